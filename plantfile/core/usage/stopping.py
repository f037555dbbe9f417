"""A dated log that covers only part of a month."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from statistics import median

from common.months import Month
from common.tables.row import Row
from emissions.core.records import Usage
from materials.core.sds import Kind, Material
from plantfile.core.usage.lines import day_of

# Strict, because a plant file has nobody at hand to ask: a log of deliveries can end on any day.
LEAST_DAYS, LEAST_DAYS_LEFT_OUT = 8, 10
# A rhythm shows in three months, and a weekend with a holiday or a longer month shifts it by a few days.
LEAST_MONTHS, DAYS_OF_PLAY = 3, 4


def cut_short(read: Iterable[tuple[Row, Usage]], materials: Mapping[str, Material]) -> set[Month]:
    """Months in which a point's log of one kind of material has no row for a long stretch, unlike its other months."""
    days: dict[tuple[str, Kind], dict[Month, set[int]]] = defaultdict(lambda: defaultdict(set))
    for row, line in read:
        if line.quantity and (day := day_of(row)):
            days[line.point, materials[line.material].kind][line.month].add(day)
    return {month for (_, kind), months in days.items() for month in days_left_out(months, kind)}


def days_left_out(months: Mapping[Month, set[int]], kind: Kind) -> dict[Month, range]:
    """Of one log, given the days on which it has a row: each odd month's longest stretch with none."""
    stretches = {month: _longest_gap(month, each) for month, each in months.items()}
    gaps = {month: len(each) for month, each in stretches.items()}
    odd = {*_off_the_rhythm(months, gaps), *(_short_of_daily(months, gaps) if kind.has_methods else ())}
    return {month: stretches[month] for month in odd if gaps[month] >= LEAST_DAYS_LEFT_OUT}


def _short_of_daily(months: Mapping[Month, set[int]], gaps: Mapping[Month, int]) -> Iterator[Month]:
    """Resin that is logged day after day shows its rhythm within one month."""
    daily = [month for month, each in months.items() if _is_daily(each)]
    for month in months if len(daily) * 2 >= len(months) else daily:
        if gaps[month] > median([gaps[other] for other in daily if other != month] or [0]) * 2:
            yield month


def _off_the_rhythm(months: Mapping[Month, set[int]], gaps: Mapping[Month, int]) -> list[Month]:
    """A log has a rhythm if its longest gap is much the same in three months out of four."""
    usual, rows = median(gaps.values()), median(map(len, months.values()))
    steady = [gap for gap in gaps.values() if abs(gap - usual) <= DAYS_OF_PLAY]
    if len(months) < LEAST_MONTHS or len(months) - len(steady) > max(1, len(months) // 4):
        return []
    return [month for month, gap in gaps.items() if gap * 2 > max(steady) * 3 and len(months[month]) < rows]


def _is_daily(days: set[int]) -> bool:
    return len(days) >= LEAST_DAYS and len(days) * 2 > max(days) - min(days)


def _longest_gap(month: Month, days: set[int]) -> range:
    ends = pairwise([0, *sorted(days), month.last_day.day + 1])
    return max((range(earlier + 1, later) for earlier, later in ends), key=len)
