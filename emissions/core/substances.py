"""An ingredient that a permit names though it is no HAP, such as acetone."""

import re
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from typing import ClassVar

from common.faults import Problem, quoted
from common.numbers import HUNDRED, ZERO
from common.words import did_you_mean, listed, nearest, squashed
from emissions.core.volatility import listed_name
from materials.core.cas import parse_cas
from materials.core.hap_list import Hap, HapList
from materials.core.ingredients import Ingredient
from materials.core.recognition import chemical_named, recognise
from materials.core.sds import Material, Revision


class Substance(Hap):
    """Asks a tally for its pounds as a HAP would, and is never in a total of HAPs."""

    _made: ClassVar[dict[tuple[str, str | None], Hap]] = {}

    def is_row(self, each: Ingredient) -> bool:
        with suppress(Problem):
            if self.cas and parse_cas(each.cas) == self.cas:
                return True
        if squashed(self.name) in (squashed(each.chemical), squashed(listed_name(each))):
            return True
        is_unknown = not (each.identity.known or each.cas)
        return is_unknown and bool(nearest(each.chemical, [self.name], cutoff=0.85))  # misspelt

    def percent_in(self, sds: Revision) -> Decimal:
        """Only a HAP must have a top. Any other row with none may be all that the rest leave."""
        rows = [each for each in sds.ingredients if self.is_row(each)]
        if any(each.percent is None for each in rows):
            return max(HUNDRED - sum((x.bottom for x in sds.ingredients if x not in rows), ZERO), ZERO)
        return sum((each.percent or ZERO for each in rows), ZERO)


def ingredient_names(materials: Iterable[Material]) -> list[str]:
    rows = (each for material in materials for sds in material.revisions for each in sds.ingredients)
    return list(dict.fromkeys(each.chemical for each in rows if each.chemical))


def parse_chemical(hap_list: HapList, text: str, ingredients: Iterable[str] | None, remedy: str) -> Hap:
    """One HAP, or any other chemical. A name on no list must be among the `ingredients`, unless that is None."""
    cas = parse_cas(text) if re.fullmatch(r"[\d\s-]+", text) else None
    identity = recognise(hap_list, "", text) if cas else recognise(hap_list, text, "")
    if identity.known and len(identity.haps) == 1:
        return identity.haps[0]
    if identity.haps:
        raise Problem(
            f"{quoted(text)} is not one listed HAP.", f"Name its group: {listed(identity.haps, 'or')}."
        )
    if known := hap_list.numbered(cas) if cas else chemical_named(hap_list, text):
        return Substance(known.name, next(iter(known.numbers), None))
    names = [text] if ingredients is None else list(ingredients)
    if name := cas or next((each for each in names if text and squashed(each) == squashed(text)), None):
        return Substance(name, cas)
    if not text:
        raise Problem("The pollutant is blank.", remedy)
    question = did_you_mean(text, [*map(str, hap_list.haps), *names, "each HAP", "combined HAP"])
    raise Problem(
        f"{quoted(text)} is not one listed HAP, nor an ingredient of any material.", question + remedy
    )
