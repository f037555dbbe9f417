"""A daily log that covers only part of a month."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise
from statistics import median

from common.months import Month
from common.tables.row import Row
from emissions.core.records import Usage
from materials.core.sds import Material
from plantfile.core.usage.lines import day_of

# Strict, because a plant file has nobody at hand to ask: a log of deliveries can end on any day.
LEAST_DAYS, LEAST_DAYS_LEFT_OUT = 8, 10


def cut_short(read: Iterable[tuple[Row, Usage]], materials: Mapping[str, Material]) -> set[Month]:
    """Months in which a point's daily resin or gelcoat has no row for a long stretch, unlike in its other months."""
    days: dict[object, dict[Month, set[int]]] = defaultdict(lambda: defaultdict(set))
    for row, line in read:
        if (kind := materials[line.material].kind).has_methods and line.quantity and (day := day_of(row)):
            days[line.point, kind][line.month].add(day)
    found = set()
    for months in days.values():
        daily = [month for month, each in months.items() if _is_daily(each)]
        gaps = {month: _longest_gap(month, each) for month, each in months.items()}
        for month in months if len(daily) * 2 >= len(months) else daily:
            usual = median([gaps[other] for other in daily if other != month] or [0])
            if gaps[month] >= LEAST_DAYS_LEFT_OUT and gaps[month] > usual * 2:
                found.add(month)
    return found


def _is_daily(days: set[int]) -> bool:
    return len(days) >= LEAST_DAYS and len(days) * 2 > max(days) - min(days)


def _longest_gap(month: Month, days: set[int]) -> int:
    return max(later - earlier - 1 for earlier, later in pairwise([0, *sorted(days), month.last_day.day + 1]))
