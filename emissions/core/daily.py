"""A month's total, day by day."""

from collections import defaultdict
from decimal import Decimal

from common.months import Month
from common.numbers import HUNDRED, ZERO
from emissions.core.days import days_of, undated
from emissions.core.ledger import WHOLE, Ledger, Line, Scope, ssm_tally
from emissions.core.records import Days
from emissions.core.tally import Tally

UNDATED = 0


def dated_parts(ledger: Ledger, line: Line) -> Days:
    """The line's quantity by day, with the rest under UNDATED. A percent of the resin has the resin's days."""
    usage = line.usage
    if usage.percent_of_resin is None:
        return days_of([(UNDATED, undated(usage)), *usage.days])
    resins = (
        x for x in ledger.lines(usage.month) if x.material.kind.has_methods and x.point.code == usage.point
    )
    return days_of(
        (day, resin.throughput_lb * quantity / resin.usage.quantity * usage.percent_of_resin / HUNDRED)
        for resin in resins
        for day, quantity in dated_parts(ledger, resin)
    )


def by_day(ledger: Ledger, month: Month, scope: Scope = WHOLE) -> dict[int, Tally]:
    amounts = defaultdict(list)
    for line, (_, rate) in zip(ledger.lines(month), ledger.amounts(month), strict=True):
        for day, quantity in (
            dated_parts(ledger, line) if rate.emits and (not scope or line.point.code in scope) else ()
        ):
            amounts[day].append((quantity * (Decimal(1) - line.waste_share), rate))
    days = {day: Tally.used(each) for day, each in amounts.items()}
    for event in ledger.ssm(month):
        if not scope or event.point in scope:
            days[event.date.day] = days.get(event.date.day, Tally({}, ZERO)) + ssm_tally(event)
    return dict(sorted(days.items()))
