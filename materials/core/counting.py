"""How a rule counts what an SDS prints. It gives another sheet, which goes through the same path as any."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from common.numbers import HUNDRED, ZERO
from materials.core.ingredients import Ingredient
from materials.core.percent import parse_range
from materials.core.sds import Revision


class OfRange(StrEnum):
    TOP = "top"
    MIDPOINT = "midpoint"


@dataclass(frozen=True)
class Counting:
    of_range: OfRange = OfRange.TOP
    # The percent under which a row is left out. A range that reaches it counts.
    cut_off: Callable[[Ingredient], Decimal] = lambda each: ZERO

    def percent(self, each: Ingredient, sds: Revision) -> Decimal | None:
        """Of a row on a supplier's sheet. None where the row does not say."""
        if each.percent is None:
            if self.of_range is OfRange.TOP or not each.bottom:
                return None
            rest = HUNDRED - sum((x.bottom for x in sds.ingredients if x is not each), ZERO)
            return (each.bottom + max(rest, each.bottom)) / 2
        if each.percent < self.cut_off(each):
            return ZERO
        has_both_ends = each.bottom or parse_range(each.printed).has_bottom
        is_middle = self.of_range is OfRange.MIDPOINT and has_both_ends and not each.certificate
        return (each.bottom + each.percent) / 2 if is_middle else each.percent

    def recounted(self, sds: Revision) -> Revision:
        """Of a supplier's sheet. A blend is made again from its resin's."""
        rows = tuple(replace(each, percent=self.percent(each, sds)) for each in sds.ingredients)
        return sds if rows == sds.ingredients else replace(sds, ingredients=rows)
