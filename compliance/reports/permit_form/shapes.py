"""Which working each limit has. It follows `Meter.read`, whose arithmetic the formulas repeat."""

from compliance.core.limits import Limit
from compliance.core.measures import Measure
from compliance.core.periods import DAY, DIVIDED_BY
from compliance.reports.permit_form.by_day import HighestDailyAverage, HighestDay, PerOperation
from compliance.reports.permit_form.by_month import Average, HighestContent, Hours, Total
from compliance.reports.permit_form.working import Working


def shape_of(limit: Limit) -> type[Working]:
    if limit.measure is Measure.CONTENT:
        return HighestContent
    if limit.measure.is_average:
        return HighestDailyAverage if limit.period == DAY else Average
    if limit.period in DIVIDED_BY:
        return PerOperation
    if limit.measure is Measure.HOURS:
        return Hours
    return HighestDay if limit.period == DAY else Total
