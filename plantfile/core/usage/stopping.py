"""A daily log that stops well before its month ends."""

from collections.abc import Iterable

from common.months import Month
from common.tables.row import Row
from emissions.core.records import Usage
from plantfile.core.usage.lines import day_of

# Strict, because a plant file has nobody at hand to ask: a log of deliveries can end on any day.
LEAST_DAYS, LEAST_DAYS_LEFT = 8, 10


def cut_short(read: Iterable[tuple[Row, Usage]]) -> Month | None:
    """The last month, if it has a row on most days and then none."""
    dated = [(line.month, day_of(row)) for row, line in read]
    last = max((month for month, _ in dated), default=None)
    days = {day for month, day in dated if month == last and day}
    is_daily = len(days) >= LEAST_DAYS and len(days) * 2 > max(days)
    return last if last and is_daily and last.last_day.day - max(days) >= LEAST_DAYS_LEFT else None
