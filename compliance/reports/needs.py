"""The records that only some limits go by, which the form shows and a signature vouches for only then."""

from compliance.core.limits import Limit
from compliance.core.measures import Measure
from compliance.core.periods import DAY, DIVIDED_BY


def goes_by_dates(limit: Limit) -> bool:
    return limit.period == DAY and limit.measure is not Measure.CONTENT


def goes_by_operation(limit: Limit) -> bool:
    return limit.measure is Measure.HOURS or limit.period in DIVIDED_BY
