"""A plant's materials as TRI counts them, for the ordinary ledger to work out."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal

from annual.core.tri.listing import Listing, listing_of
from common.numbers import HUNDRED, ZERO
from emissions.core.records import Records
from emissions.core.substances import Substance
from materials.core.blends import with_blends_remade
from materials.core.counting import Counting, OfRange
from materials.core.ingredients import Ingredient
from materials.core.sds import Material, Revision

_ALL = Decimal("Infinity")
_SECRET = re.compile(r"proprietary|secret|confidential|withheld|non-?\s?hazard|\bothers?\b", re.IGNORECASE)


def recounted(
    records: Records, names: Collection[str], of_range: OfRange, with_de_minimis: bool
) -> dict[str, Material]:
    """The named materials. De minimis is judged on the supplier's sheet, so a blend is made again from that."""
    resins = {blend.resin for name in names if (blend := records.materials[name].blend)}

    def sheet(material: Material, sds: Revision) -> Revision:
        sds = replace(sds, ingredients=tuple(_tracked(each, material, records) for each in sds.ingredients))
        exempt = _under_de_minimis(sds, records) if with_de_minimis else []
        return Counting(of_range, lambda each: _ALL if each in exempt else ZERO).recounted(sds)

    supplied = {
        name: each if each.blend else replace(each, revisions=tuple(sheet(each, x) for x in each.revisions))
        for name, each in records.materials.items()
        if name in names or name in resins
    }
    return with_blends_remade(supplied)


def _tracked(each: Ingredient, material: Material, records: Records) -> Ingredient:
    """The ledger follows only HAPs, so any other row that TRI may list is given to it as a substance."""
    if each.identity.haps or (listing := listing_of(each, None, {})).is_listed is False:
        return each
    if not listing.number and _SECRET.search(each.chemical):
        each = replace(each, chemical=f"{each.chemical} ({material.name})")  # no other sheet's secret
    owned = (x.pollutant for method in records.own_methods for x in method.factors)
    substance = next((x for x in owned if isinstance(x, Substance) and x.is_row(each)), None)
    substance = substance or Substance(each.chemical or each.cas, listing.cas)
    return replace(each, identity=replace(each.identity, haps=(substance,)))


def _under_de_minimis(sds: Revision, records: Records) -> list[Ingredient]:
    """A chemical's rows are added up first: two xylenes at 0.6% are not exempt."""
    tops: dict[Listing, Decimal] = defaultdict(Decimal)
    rows = [(x, [listing_of(x, hap, records.answers) for hap in x.identity.haps]) for x in sds.ingredients]
    for each, listings in rows:
        for listing in listings:
            tops[listing] += HUNDRED if each.percent is None else each.percent
    return [each for each, listings in rows if listings and all(tops[x] < x.de_minimis for x in listings)]
