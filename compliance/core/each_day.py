"""Every day's value under a limit that goes by the day."""

from dataclasses import replace

from common.numbers import ONE, ZERO
from compliance.core.check import Check
from compliance.core.condition import Condition
from emissions.core.daily import by_day


def checks_by_day(condition: Condition) -> dict[int, Check]:
    """Of the days that have any, and under UNDATED of the rest. Under a limit on each HAP, the day's highest."""
    limit, meter = condition.limit, condition.meter
    weights = by_day(meter.weighed, condition.month, limit.scope) if limit.measure.is_average else {}
    blank = Check(limit, None, ZERO, ZERO, False, condition.plant.permit.warn_percent)
    found = {}
    for day, tally in meter.days.items():
        hap = max(limit.totals_among(tally.haps), key=tally.pounds, default=None)
        over = weights[day].pounds() if day in weights else ZERO if limit.measure.is_average else ONE
        if over:
            found[day] = replace(blank, hap=hap, value=condition.in_unit(tally.pounds(hap) / over))
    return found
