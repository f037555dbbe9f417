"""The lines that a month is expected to have, going by the months before it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from common.months import Month, has_ended
from common.numbers import ZERO
from emissions.core.ledger import WINDOW_MONTHS, Ledger

Place = tuple[str, str]  # a point and a material

MONTHS_TO_BE_USUAL = 3
# A line stays usual for 12 months after its last use, and took three to become so.
MONTHS_LOOKED_BACK = WINDOW_MONTHS + MONTHS_TO_BE_USUAL
# A sample pail of a new resin does not stand in for the tanker that was forgotten.
LEAST_SHARE_TO_REPLACE = Decimal("0.5")


@dataclass(frozen=True)
class Expected:
    usual: frozenset[Place] = frozenset()
    absent: frozenset[Place] = frozenset()  # the usual ones with no line, which nothing accounts for
    replaced: dict[frozenset[Place], frozenset[Place]] = field(default_factory=dict)  # old lines, by the new


class UsualLines:
    """Idle and missing months are passed over: they say nothing about what the plant uses when it runs."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.records = ledger, ledger.records
        self._places: dict[Month, tuple[frozenset[Place], frozenset[Place]]] = {}
        self._expected: dict[Month, Expected] = {}

    def entered(self, month: Month) -> frozenset[Place]:
        return self._places_in(month)[0]

    def used(self, month: Month) -> frozenset[Place]:
        return self._places_in(month)[1]

    def is_unfinished(self, month: Month) -> bool:
        return not has_ended(month) or self.records.complete.get(month) is False

    def is_whole(self, month: Month) -> bool:
        return bool(self.entered(month)) and not (self.is_unfinished(month) or self.expected(month).absent)

    def expected(self, month: Month) -> Expected:
        if month not in self._expected:
            self._expected[month] = self._walk_to(month)
        return self._expected[month]

    def _places_in(self, month: Month) -> tuple[frozenset[Place], frozenset[Place]]:
        if month not in self._places:
            lines = self.ledger.usage(month)
            self._places[month] = (
                frozenset((line.point, line.material) for line in lines),
                frozenset((line.point, line.material) for line in lines if line.quantity),
            )
        return self._places[month]

    def _walk_to(self, month: Month) -> Expected:
        start = month - MONTHS_LOOKED_BACK
        worked = [each for each in start.through(month - 1) if self.used(each)]
        runs: dict[Place, int] = {}  # months in a row used, or left in doubt
        last_used: dict[Place, Month] = {}
        for number, each in enumerate([*worked, month]):
            usual = {
                place
                for place, run in runs.items()
                if run >= MONTHS_TO_BE_USUAL and each.since(last_used[place]) <= WINDOW_MONTHS
            }
            if number < MONTHS_TO_BE_USUAL and start <= self.records.first_month:
                usual |= self._usual_so_early(each, {place for place, run in runs.items() if run >= number})
            found = self._in(each, frozenset(usual), worked[:number])
            in_doubt = (
                found.usual.difference(*found.replaced.values()) if self.is_unfinished(each) else found.absent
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

    def _in(self, month: Month, usual: frozenset[Place], before: Sequence[Month]) -> Expected:
        gone = usual - self.entered(month)
        replaced = self._replacements(month, usual - self.used(month), before)
        is_vouched_for = self.records.complete.get(month) or self.ledger.is_idle(month)
        return Expected(
            usual, frozenset() if is_vouched_for else gone.difference(*replaced.values()), replaced
        )

    def _replacements(
        self, month: Month, gone: frozenset[Place], before: Sequence[Month]
    ) -> dict[frozenset[Place], frozenset[Place]]:
        if not gone:
            return {}
        new: dict[object, set[Place]] = defaultdict(set)
        for place in self.used(month).difference(*map(self.used, before[-MONTHS_TO_BE_USUAL:])):
            new[self._sort(place)].add(place)
        found = {}
        for sort, places in new.items():
            spare, replaced = sum((self._pounds(month, each) for each in places), ZERO), set()
            least = {old: self._least(old, before) for old in gone if self._sort(old) == sort}
            for old in sorted(least, key=lambda old: (-least[old], old)):
                if spare >= (needed := least[old] * LEAST_SHARE_TO_REPLACE):
                    replaced.add(old)
                    spare -= needed
            if replaced:
                found[frozenset(places)] = frozenset(replaced)
        return found

    def _sort(self, place: Place) -> object:
        return place[0], self.records.materials[place[1]].kind

    def _least(self, place: Place, before: Sequence[Month]) -> Decimal:
        lately = [month for month in before if place in self.used(month)][-MONTHS_TO_BE_USUAL:]
        return min(self._pounds(month, place) for month in lately)

    def _pounds(self, month: Month, place: Place) -> Decimal:
        lines = self.ledger.lines(month)
        return sum((x.throughput_lb for x in lines if (x.usage.point, x.usage.material) == place), ZERO)
