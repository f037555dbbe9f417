"""What a plant's limits need each month beside its quantities. A plant is shown no box that none of them reads."""

from collections.abc import Iterable

from compliance.core.limits import Limit
from compliance.core.measures import Measure
from compliance.core.periods import DAY


def needs_dates(limits: Iterable[Limit]) -> bool:
    """A content is the same on any day."""
    return any(each.period == DAY and each.measure is not Measure.CONTENT for each in limits)
