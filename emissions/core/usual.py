"""The lines that a month is expected to have, going by the months before it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from common.months import Month, has_ended
from common.numbers import ZERO
from emissions.core.ledger import WINDOW_MONTHS, Ledger
from emissions.core.records import Usage
from materials.core.sds import Kind

MONTHS_TO_BE_USUAL = 3
# A line stays usual for 12 months after its last use, and took three to become so.
MONTHS_LOOKED_BACK = WINDOW_MONTHS + MONTHS_TO_BE_USUAL
# A sample pail of a new resin does not stand in for the tanker that was forgotten.
LEAST_SHARE_TO_REPLACE = Decimal("0.5")
TIMES_LESS_IN_A_WRONG_UNIT = 3


class Place(NamedTuple):
    """What makes a line the same line from month to month."""

    point: str
    material: str
    method: str  # of resin and gelcoat


Places = frozenset[Place]


@dataclass(frozen=True)
class Expected:
    usual: Places = frozenset()
    absent: Places = frozenset()  # the usual ones with no line, which nothing accounts for
    replaced: dict[Places, Places] = field(default_factory=dict)  # old lines, by the new


class UsualLines:
    """Idle and missing months are passed over: they say nothing about what the plant uses when it runs."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.records = ledger, ledger.records
        self._lines: dict[Month, dict[Place, list[Usage]]] = {}
        self._used: dict[Month, Places] = {}
        self._expected: dict[Month, Expected] = {}

    def place_of(self, line: Usage) -> Place:
        has_method = self.records.materials[line.material].kind.has_methods
        method = line.method or self.records.points[line.point].method
        return Place(line.point, line.material, method.value if has_method else "")

    def entered(self, month: Month) -> dict[Place, list[Usage]]:
        if month not in self._lines:
            lines: dict[Place, list[Usage]] = {}
            for line in self.ledger.usage(month):
                lines.setdefault(self.place_of(line), []).append(line)
            self._lines[month] = lines
        return self._lines[month]

    def used(self, month: Month) -> Places:
        if month not in self._used:
            lines = self.entered(month)
            self._used[month] = frozenset(place for place in lines if any(x.quantity for x in lines[place]))
        return self._used[month]

    def is_unfinished(self, month: Month) -> bool:
        return not has_ended(month) or self.records.complete.get(month) is False

    def is_whole(self, month: Month) -> bool:
        return bool(self.entered(month)) and not (self.is_unfinished(month) or self.expected(month).absent)

    def expected(self, month: Month) -> Expected:
        if month not in self._expected:
            self._expected[month] = self._walk_to(month)
        return self._expected[month]

    def last_line(self, month: Month, place: Place) -> Usage:
        """Of a usual line, before the month."""
        last = self._months_with(place, self._worked_before(month))[-1]
        return max(self.entered(last)[place], key=lambda line: line.quantity)

    def in_odd_units(self, month: Month) -> list[Place]:
        """Usual lines in another unit than last time, which makes them far less than ever lately."""
        if self.records.complete.get(month) or not (before := self._worked_before(month)):
            return []
        then, now = self.entered(before[-1]), self.entered(month)
        return [
            place
            for place in sorted(self.used(month) & self.used(before[-1]))
            if _units(now[place]).isdisjoint(_units(then[place]))
            and place in self.expected(month).usual
            and self._pounds(month, [place]) * TIMES_LESS_IN_A_WRONG_UNIT < self._least(place, before)
        ]

    def _worked_before(self, month: Month) -> list[Month]:
        return [each for each in (month - MONTHS_LOOKED_BACK).through(month - 1) if self.used(each)]

    def _walk_to(self, month: Month) -> Expected:
        worked = self._worked_before(month)
        sees_the_first = month - MONTHS_LOOKED_BACK <= self.records.first_month
        runs: dict[Place, int] = {}  # months in a row used, or left in doubt
        last_used: dict[Place, Month] = {}
        for number, each in enumerate([*worked, month]):
            usual = {place for place, run in runs.items() if run >= MONTHS_TO_BE_USUAL}
            if number >= MONTHS_TO_BE_USUAL:
                usual |= self._of_absent_kinds(each, worked[number - MONTHS_TO_BE_USUAL : number], usual)
            elif sees_the_first:
                usual |= self._usual_so_early(each, {place for place, run in runs.items() if run >= number})
            lately = frozenset(
                place for place in usual if each.index - last_used[place].index <= WINDOW_MONTHS
            )
            found = self._in(each, lately, worked[:number])
            in_doubt = (
                lately.difference(*found.replaced.values()) if self.is_unfinished(each) else found.absent
            )
            runs = {place: runs.get(place, 0) + 1 for place in self.used(each)}
            runs |= dict.fromkeys(in_doubt.union(*found.replaced), MONTHS_TO_BE_USUAL)
            last_used |= dict.fromkeys(self.used(each), each)
        return found

    def _usual_so_early(self, month: Month, so_far: set[Place]) -> set[Place]:
        """With under three months on record: what all of them have, if anything else shows that it is a habit."""
        if self.records.ran_before or self.records.opening_totals or self.is_unfinished(month):
            return so_far
        return so_far & self.used(month + 1)

    def _of_absent_kinds(self, month: Month, before: Sequence[Month], usual: set[Place]) -> set[Place]:
        """A booth whose colors change every month has no usual gelcoat, but it usually has some."""
        gone = {x for x in self.used(before[-1]).difference(usual, self.entered(month)) if x.method}
        if not gone:
            return gone
        kinds = set.intersection(*(set(map(self._sort, self.used(each))) for each in before))
        kinds -= set(map(self._sort, (*usual, *self.entered(month))))
        return {place for place in gone if self._sort(place) in kinds}

    def _in(self, month: Month, usual: Places, before: Sequence[Month]) -> Expected:
        unused = usual - self.used(month)
        if not unused:
            return Expected(usual)
        replaced = self._replacements(month, unused, before)
        if self.records.complete.get(month) or self.ledger.is_idle(month):
            return Expected(usual, replaced=replaced)
        # A 0 for a material speaks for each of its methods, unless the month also has some of it.
        none_of = {x[:2] for x in self.entered(month)} - {x[:2] for x in self.used(month)}
        gone = unused.difference(self.entered(month), *replaced.values())
        return Expected(usual, frozenset(place for place in gone if place[:2] not in none_of), replaced)

    def _replacements(self, month: Month, gone: Places, before: Sequence[Month]) -> dict[Places, Places]:
        found: dict[Places, Places] = {}
        for new in sorted(self.used(month) - self.used(before[-1])):
            if old := frozenset(x for x in gone if self._is_other_method(month, x, new)):
                found[frozenset([new])], gone = old, gone - old
        # One that has run beside an absent line before is no sign that the line has ended.
        by_sort: dict[tuple[str, Kind], set[Place]] = defaultdict(set)
        for place in self.used(month) - self.used(before[-1]):
            alike = {x for x in gone if self._sort(x) == self._sort(place)}
            has_run_beside = any(alike & self.used(each) for each in self._months_with(place, before))
            if not (has_run_beside or any(x[:2] == place[:2] for x in alike.union(*found.values()))):
                by_sort[self._sort(place)].add(place)
        for sort, places in by_sort.items():
            spare, replaced = self._pounds(month, places), set()
            least = {place: self._least(place, before) for place in gone if self._sort(place) == sort}
            for place in sorted(least, key=lambda place: (-least[place], place)):
                if spare >= (needed := least[place] * LEAST_SHARE_TO_REPLACE):
                    replaced.add(place)
                    spare -= needed
            if replaced:
                found[frozenset(places)] = frozenset(replaced)
        return found

    def _is_other_method(self, month: Month, old: Place, new: Place) -> bool:
        """A line that names no method may only have lost it on the way in."""
        return old[:2] == new[:2] and any(line.method for line in self.entered(month)[new])

    def _sort(self, place: Place) -> tuple[str, Kind]:
        return place.point, self.records.materials[place.material].kind

    def _months_with(self, place: Place, months: Sequence[Month]) -> list[Month]:
        return [month for month in months if place in self.used(month)]

    def _least(self, place: Place, before: Sequence[Month]) -> Decimal:
        return min(self._pounds(x, [place]) for x in self._months_with(place, before)[-MONTHS_TO_BE_USUAL:])

    def _pounds(self, month: Month, places: Iterable[Place]) -> Decimal:
        lines = (line for place in places for line in self.entered(month)[place])
        return sum((self.ledger.work_out(line).throughput_lb for line in lines), ZERO)


def _units(lines: Iterable[Usage]) -> set[str]:
    return {line.entered[1].name for line in lines if line.quantity}
