"""Where a rolling total of VOC is an estimate, and how much it may lack."""

from dataclasses import dataclass
from decimal import Decimal

from common.months import Month
from compliance.core.doubts import Worst, doubts_in
from emissions.core.ledger import WHOLE, Ledger, Scope, window
from emissions.core.voc import VOC


@dataclass(frozen=True)
class VocDoubt:
    tons: Decimal
    condition: str  # the doubt's question


def voc_doubts(ledger: Ledger, month: Month, scope: Scope = WHOLE) -> list[VocDoubt]:
    """The window's doubts that are about VOC alone."""
    found = doubts_in(Worst(ledger), window(month), [scope], with_voc=True)
    doubts = [VocDoubt(x.under(scope).tons(VOC), x.question) for x in found if x.topic.is_about_voc]
    return [doubt for doubt in doubts if doubt.tons]


def estimated_materials(ledger: Ledger, months: list[Month]) -> list[str]:
    lines = (line for month in months for line in ledger.lines(month))
    return sorted({line.material.name for line in lines if line.emitted.voc_is_estimate})
