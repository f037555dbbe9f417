"""A daily log that covers only part of a month."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import median

from common.months import Month
from common.tables.row import Row
from emissions.core.records import Usage
from plantfile.core.usage.lines import day_of

# Strict, because a plant file has nobody at hand to ask: a log of deliveries can end on any day.
LEAST_DAYS, LEAST_DAYS_LEFT_OUT = 8, 10


def cut_short(read: Iterable[tuple[Row, Usage]]) -> set[Month]:
    """Months in which a point has a row on most days, and none in a long stretch that its other months cover."""
    days: dict[str, dict[Month, set[int]]] = defaultdict(lambda: defaultdict(set))
    for row, line in read:
        if day := day_of(row):
            days[line.point][line.month].add(day)
    found = set()
    for months in days.values():
        left_out = {month: _left_out(month, each) for month, each in months.items() if _is_daily(each)}
        for month, number in left_out.items():
            usual = median([other for each, other in left_out.items() if each != month] or [0])
            if number >= LEAST_DAYS_LEFT_OUT and number > usual * 2:
                found.add(month)
    return found


def _is_daily(days: set[int]) -> bool:
    return len(days) >= LEAST_DAYS and len(days) * 2 > max(days) - min(days)


def _left_out(month: Month, days: set[int]) -> int:
    return max(min(days) - 1, month.last_day.day - max(days))
