"""How much VOC a rolling total may lack, and why. Both an estimate and an opening total know only HAPs."""

from dataclasses import dataclass
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO
from common.units import LB_PER_TON
from common.words import listed
from emissions.core.ledger import WHOLE, Ledger, Line, Scope, window
from emissions.core.volatility import is_volatile_organic


@dataclass(frozen=True)
class VocDoubt:
    tons: Decimal
    condition: str  # finishes "would break its limit if …"


def voc_doubts(ledger: Ledger, month: Month, scope: Scope = WHOLE) -> list[VocDoubt]:
    by_month = [
        [
            line
            for line in ledger.lines(each)
            if line.throughput_lb and (not scope or line.point.code in scope)
        ]
        for each in window(month)
    ]
    unsure = [line for lines in by_month for line in lines if line.voc.left_out_lb_per_lb]
    carried_months = sum(1 for each in window(month) if ledger.opening_totals(each))
    highest = max(sum(map(_beyond_haps, lines), ZERO) for lines in by_month) if carried_months else ZERO
    names = listed(sorted({line.material.name for line in unsure}))
    doubts = [
        VocDoubt(
            sum((line.throughput_lb * line.voc.left_out_lb_per_lb for line in unsure), ZERO) / LB_PER_TON,
            f"the other ingredients of {names} are VOC (enter the VOC content from section 9 of the SDS)",
        ),
        VocDoubt(
            carried_months * highest / LB_PER_TON,
            "the months of the opening totals, which hold only HAPs, had as much other VOC as the highest since",
        ),
    ]
    return [doubt for doubt in doubts if doubt.tons]


def estimated_materials(ledger: Ledger, months: list[Month]) -> list[str]:
    lines = (line for month in months for line in ledger.lines(month))
    return sorted({line.material.name for line in lines if line.emitted.voc_is_estimate})


def _beyond_haps(line: Line) -> Decimal:
    emitted = line.emitted
    haps = sum((pounds for hap, pounds in emitted.by_hap.items() if is_volatile_organic([hap])), ZERO)
    return max(emitted.voc - haps, ZERO) + line.throughput_lb * line.voc.left_out_lb_per_lb
