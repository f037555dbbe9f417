"""The lines that a month is expected to have, going by the months before it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from common.months import Month, has_ended
from common.numbers import ZERO
from common.words import name_key
from emissions.core.ledger import WINDOW_MONTHS, Ledger
from emissions.core.records import Usage
from materials.core.sds import Kind

MONTHS_TO_BE_USUAL = 3
# A line stays usual for 12 months after its last use, and took three to become so.
MONTHS_LOOKED_BACK = WINDOW_MONTHS + MONTHS_TO_BE_USUAL
# A sample pail of a new resin does not stand in for the tanker that was forgotten.
LEAST_SHARE_TO_REPLACE = Decimal("0.5")
# In place of a method, so that a line which goes by its point's is still the same line after the point changes.
THE_POINTS = "; the point's"


class Place(NamedTuple):
    """What makes a line the same line from month to month."""

    point: str
    material: str
    method: str  # of resin and gelcoat
    cure: str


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
        point = self.records.points[line.point]
        method = str(line.method or point.method)
        if point.refits and line.method in (None, point.at(line.month).method):
            method = THE_POINTS
        return Place(line.point, line.material, *((method, line.cure.value) if has_method else ("", "")))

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

    def used_next(self, month: Month) -> Places:
        return self.used(month + 1) if self.ledger.is_loaded(month + 1) else frozenset()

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
        last = next(
            x for x in reversed((month - MONTHS_LOOKED_BACK).through(month - 1)) if place in self.used(x)
        )
        return max(self.entered(last)[place], key=lambda line: line.quantity)

    def worked_before(self, month: Month) -> list[Month]:
        return [each for each in (month - MONTHS_LOOKED_BACK).through(month - 1) if self.used(each)]

    def _walk_to(self, month: Month) -> Expected:
        worked = self.worked_before(month)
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
        kinds = set.intersection(*(set(map(self.sort_of, self.used(each))) for each in before))
        kinds -= set(map(self.sort_of, (*usual, *self.entered(month))))
        return {place for place in gone if self.sort_of(place) in kinds}

    def _in(self, month: Month, usual: Places, before: Sequence[Month]) -> Expected:
        unused = usual - self.used(month)
        if not unused:
            return Expected(usual)
        replaced = self._replacements(month, unused, before)
        if self.records.complete.get(month) or self.ledger.is_idle(month):
            return Expected(usual, replaced=replaced)
        # A 0 for a material speaks for each of its methods and cures, unless the month also has some of it.
        none_of = {x[:2] for x in self.entered(month)} - {x[:2] for x in self.used(month)}
        gone = unused.difference(self.entered(month), *replaced.values())
        return Expected(usual, frozenset(place for place in gone if place[:2] not in none_of), replaced)

    def _replacements(self, month: Month, gone: Places, before: Sequence[Month]) -> dict[Places, Places]:
        by_sort: dict[tuple[str, Kind], set[Place]] = defaultdict(set)
        for place in self.used(month) - self.used(before[-1]):
            alike = {x for x in gone if self.sort_of(x) == self.sort_of(place)}
            # One that has run beside an absent line before is no sign that the line has ended.
            has_run_beside = any(alike & self.used(each) for each in self.months_with(place, before))
            if not (has_run_beside or any(self._lost_its_method(month, old, place) for old in alike)):
                by_sort[self.sort_of(place)].add(place)
        found = {}
        for sort, places in by_sort.items():
            spare, replaced = self.pounds(month, places), set()
            ended = (x for x in gone if self.sort_of(x) == sort and self._may_give_way(month, x, places))
            least = {place: self.least(place, before) for place in ended}
            for place in sorted(least, key=lambda place: (-least[place], place)):
                if spare >= (needed := least[place] * LEAST_SHARE_TO_REPLACE):
                    replaced.add(place)
                    spare -= needed
            if replaced:
                found[frozenset(places)] = frozenset(replaced)
        return found

    def _may_give_way(self, month: Month, old: Place, new: set[Place]) -> bool:
        """Not if it is back beside them a month later, nor to materials that hold none of its HAPs."""
        after = self.used_next(month)
        had, has = (
            {
                x.hap
                for each in places
                for x in self.records.materials[each.material].revision_for(month).contents
            }
            for places in ([old], new)
        )
        return not (old in after and new & after) and (not had or bool(had & has))

    def _lost_its_method(self, month: Month, old: Place, new: Place) -> bool:
        """A line that falls back on its point's method may only have come from a source that names none."""
        is_other_method = old[:2] == new[:2] and old.method != new.method
        lines = self.entered(month)[new]
        # In another unit as well, it cannot be compared with the old line, and may be a slip.
        is_other_unit = old[:2] == new[:2] and self.last_line(month, old).unit not in (x.unit for x in lines)
        return is_other_unit or (is_other_method and not any(line.method for line in lines))

    def sort_of(self, place: Place) -> tuple[str, Kind]:
        return place.point, self.records.materials[place.material].kind

    def months_with(self, place: Place, months: Sequence[Month]) -> list[Month]:
        return [month for month in months if place in self.used(month)]

    def least(self, place: Place, before: Sequence[Month]) -> Decimal:
        return min(self.pounds(x, [place]) for x in self.months_with(place, before)[-MONTHS_TO_BE_USUAL:])

    def pounds(self, month: Month, places: Iterable[Place]) -> Decimal:
        lines = (line for place in places for line in self.entered(month)[place])
        return sum((self.ledger.work_out(line).throughput_lb for line in lines), ZERO)


def stays_complete(had: Sequence[Usage], has: Sequence[Usage]) -> bool:
    """Whether calling a month complete still holds: not once it loses a line, or turns out not to have been idle."""

    def lines(usage: Sequence[Usage]) -> set[tuple[object, ...]]:
        return {(name_key(x.point), name_key(x.material), x.method, x.cure) for x in usage}

    was_idle, is_idle = (not any(x.quantity for x in usage) for usage in (had, has))
    return lines(had) <= lines(has) and (is_idle or not was_idle)
