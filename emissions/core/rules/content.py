"""The total organic HAP in a material, as a rule counts it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from common.numbers import HUNDRED, ZERO
from emissions.core.odd_percents import hidden_hap
from emissions.core.volatility import is_organic
from materials.core.counting import Counting, OfRange
from materials.core.ingredients import Ingredient
from materials.core.mixtures import mixture_named
from materials.core.sds import Material, Revision


@dataclass(frozen=True)
class Share:
    name: str
    percent: Decimal
    is_assumed: bool = False  # from the rule's table of solvent blends, which is not confirmed


@dataclass(frozen=True)
class OrganicHap:
    citation: str
    of_range: OfRange
    cut_off: Decimal
    carcinogen_cut_off: Decimal
    not_carcinogens: frozenset[str]
    solvent_blends: bool

    def shares(self, material: Material, sds: Revision) -> Iterator[Share]:
        blend = material.blend

        def cut_off(each: Ingredient) -> Decimal:
            """It is of the resin as supplied, so thinning hides nothing."""
            is_plain = self.not_carcinogens.issuperset(hap.name for hap in each.identity.haps)
            percent = self.cut_off if is_plain else self.carcinogen_cut_off
            return percent * blend.resin_lb / blend.neat_lb if blend else percent

        counting = Counting(self.of_range, cut_off)
        # A trace under its cut-off does not say what a solvent blend holds.
        counted = replace(sds, ingredients=tuple(x for x in sds.ingredients if counting.percent(x, sds)))
        for each in sds.ingredients:
            name = each.chemical or each.cas
            if is_organic(each.identity.haps):
                if percent := counting.percent(each, sds):
                    yield Share(name, percent)
            elif (
                self.solvent_blends
                and mixture_named(each.chemical, each.cas)
                and (held := hidden_hap(each, counted))
            ):
                rest = HUNDRED - sum((x.bottom for x in sds.ingredients if x is not each), ZERO)
                most = rest if each.percent is None else min(each.percent, HUNDRED)
                yield Share(f"{held[0]} in {name}", most * held[1] / HUNDRED, is_assumed=True)
