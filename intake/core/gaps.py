"""The stretches of a month that an imported log leaves out."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from common.months import Month
from common.words import listed
from emissions.core.ledger import WINDOW_MONTHS
from intake.core.lines import key_of
from intake.core.plan import Plan
from materials.core.sds import Kind
from plantfile.core.usage.stopping import days_left_out

# The days on which each material of one kind at one point has a row.
Logs = Mapping[Month, Mapping[str, set[int]]]


class Gap(NamedTuple):
    month: Month
    point: str
    materials: list[str]
    days: range

    def __str__(self) -> str:
        first = self.month.first_day
        return f"{listed(self.materials)} at {self.point}, {first:%B} {self.days[0]} to {self.days[-1]}, {first.year}"


def gaps_in(plan: Plan, months: Collection[Month]) -> list[Gap]:
    """In the lines that the file dates. The year before, as it is on record, helps to show their rhythm."""
    if not months:
        return []
    records, since, until = plan.after.records, min(months) - WINDOW_MONTHS, max(months)
    logs: dict[tuple[str, Kind], dict[Month, dict[str, set[int]]]] = defaultdict(lambda: defaultdict(dict))
    for line in records.usage:
        if line.quantity and since <= line.month <= until:
            days = {day for day, _ in line.days} | {each.day for each in plan.days.get(key_of(line), ())}
            if days:
                log = logs[line.point, records.materials[line.material].kind]
                log[line.month].setdefault(line.material, set()).update(days)
    found = (gap for (point, kind), log in logs.items() for gap in _gaps(point, kind, log))
    return sorted(
        (
            gap
            for gap in found
            if gap.month in months and any(plan.days.get((gap.month, gap.point, x)) for x in gap.materials)
        ),
        key=lambda gap: gap[:3],
    )


def _gaps(point: str, kind: Kind, log: Logs) -> Iterator[Gap]:
    of_all = days_left_out({month: set[int]().union(*each.values()) for month, each in log.items()}, kind)
    for month, days in of_all.items():
        yield Gap(month, point, sorted(log[month]), days)
    for name in {name for each in log.values() if len(each) > 1 for name in each}:
        own = {month: each[name] for month, each in log.items() if name in each}
        for month, days in days_left_out(own, kind).items():
            others = [each for other, each in log[month].items() if other != name]
            # Materials that take turns leave nothing out. One that ran beside it has not taken its place.
            is_beside = (len(each.difference(days)) * 2 >= len(own[month]) for each in others)
            if month not in of_all and others and all(is_beside):
                yield Gap(month, point, [name], days)
