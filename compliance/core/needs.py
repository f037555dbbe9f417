"""What a plant's limits need each month beside its quantities. A plant is shown no box that none of them reads."""

from collections.abc import Iterable, Sequence

from common.months import Month
from compliance.core.condition import Condition
from compliance.core.limits import Limit
from compliance.core.measures import Measure
from compliance.core.status import Standing
from emissions.core.operation import FIGURES, operation_in
from emissions.core.records import Records


def needs_dates(limits: Iterable[Limit]) -> bool:
    return any(each.goes_by_dates for each in limits)


def keeps_daily_log(standing: Standing) -> bool:
    return needs_dates(standing.limits) or any(x.days for x in standing.plant.ledger.usage(standing.month))


def keeps_waste(records: Records) -> bool:
    return records.waste_credit or bool(records.waste)


def figures_needed(standing: Standing, like: Month | None) -> dict[str, list[str]]:
    """By point: "days", "hours" or both. `like` is the month that this one is expected to resemble."""
    records, months = standing.plant.records, [standing.month, *filter(None, [like])]
    stored = operation_in(records, standing.month)
    wanted = {(code, x) for code, row in stored.items() for x in FIGURES if getattr(row, x) is not None}
    if any(limit.operation_figures for limit in standing.limits):
        wanted |= {
            (code, figure)
            for condition in standing.conditions
            for figure in condition.limit.operation_figures
            for code in condition.limit.scope or records.points
            if _may_count(condition, code, months)
        }
    found = {code: [x for x in FIGURES if (code, x) in wanted] for code in records.points}
    return {code: figures for code, figures in found.items() if figures}


def _may_count(condition: Condition, code: str, months: Sequence[Month]) -> bool:
    """Not a point whose materials are all outside the limit, such as a wash station under one on styrene."""
    ledger, limit = condition.plant.ledger, condition.limit
    used = [x for x in months if any(line.quantity and line.point == code for line in ledger.usage(x))]
    if ledger.records.points[code].retired and condition.month not in used:
        return False
    if limit.measure is Measure.HOURS or not used:
        return True
    return any(condition.meter.counts_at(code, month) for month in months)
