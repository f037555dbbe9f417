"""A line that has changed its unit, where the amount suggests that the change is a slip."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import median
from typing import NamedTuple

from common.months import Month
from common.numbers import ONE, ZERO, grouped
from emissions.core.answers import YES, Asked, line_named
from emissions.core.records import Usage
from emissions.core.usual import MONTHS_TO_BE_USUAL, Place, Places, UsualLines

TIMES_LESS = 3
# Low enough to catch kilograms entered as pounds in a month a third busier than usual.
CLEARLY_BETTER = Decimal("1.25")


class Slip(NamedTuple):
    place: Place
    like: Place  # whose unit it may be in: itself, or a line that it took over from
    believed: Month  # the nearest month in which that line was believable
    times: Decimal  # what its pounds would be multiplied by, in that unit


@dataclass(frozen=True)
class Habit:
    """What some lines together came to in believable months. A month of one of them is held against it."""

    usual: UsualLines
    places: Places
    months: Sequence[Month]

    @property
    def like(self) -> Place:
        last = self.months[-1]
        return max(sorted(self.places & self.usual.used(last)), key=lambda x: self.usual.pounds(last, [x]))

    def has_other_unit(self, place: Place, month: Month) -> bool:
        now, then = self.usual.entered(month)[place], self.usual.entered(self.months[-1])[self.like]
        return unit_words(now) != unit_words(then)

    def slip(self, place: Place, month: Month) -> Slip:
        like, last = self.like, self.months[-1]
        now, then = self.usual.entered(month)[place], self.usual.entered(last)[like]
        pounds, former = self.usual.pounds(month, [place]), self.usual.pounds(last, [like])
        if not (pounds and former):
            return Slip(place, like, last, ONE)
        readings = (former * number(now) / number(then) for number in (_amount, _count))
        others = self._pounds(month) - pounds
        return Slip(place, like, last, min(readings, key=lambda each: self._misfit(others + each)) / pounds)

    def is_far_less(self, month: Month) -> bool:
        return self._pounds(month) * TIMES_LESS < min(self._recent())

    def fits_better(self, slip: Slip, month: Month) -> bool:
        as_entered, reread = self._misfits(slip, month)
        return reread <= TIMES_LESS and reread * CLEARLY_BETTER < as_entered

    def fits_worse(self, slip: Slip, month: Month) -> bool:
        as_entered, reread = self._misfits(slip, month)
        return as_entered * CLEARLY_BETTER < reread

    def _misfits(self, slip: Slip, month: Month) -> tuple[Decimal, Decimal]:
        pounds, more = self._pounds(month), self.usual.pounds(month, [slip.place]) * (slip.times - 1)
        return self._misfit(pounds), self._misfit(pounds + more)

    def _misfit(self, pounds: Decimal) -> Decimal:
        """How many times more or less than in the recent months."""
        recent = median(self._recent())
        return max(pounds / recent, recent / pounds) if pounds and recent else ONE

    def _recent(self) -> list[Decimal]:
        return [self._pounds(each) for each in self.months[-MONTHS_TO_BE_USUAL:]]

    def _pounds(self, month: Month) -> Decimal:
        return self.usual.pounds(month, self.places & self.usual.used(month))


def in_odd_units(usual: UsualLines, month: Month) -> Iterator[Slip]:
    """A slip that is carried forward stays one."""
    worked = [*usual.worked_before(month), month]
    for place in sorted(usual.used(month)):
        slips = _against_forerunners(usual, place, worked)
        sound = [each for each in usual.months_with(place, worked) if each not in slips]
        believed = sound[:1]
        for each in sound[1:]:
            if slip := _against_itself(usual, place, each, believed):
                slips[each] = slip
            else:
                believed.append(each)
        if month in slips:
            yield slips[month]
        # A line's first month has only the next to go by.
        elif sound == [month] and place in usual.used_next(month):
            yield from filter(None, [_against_itself(usual, place, month, [month + 1])])


def _against_itself(usual: UsualLines, place: Place, month: Month, believed: Sequence[Month]) -> Slip | None:
    habit = Habit(usual, frozenset([place]), believed)
    if not habit.has_other_unit(place, month) or _is_confirmed(usual, place, month):
        return None
    slip = habit.slip(place, month)
    # A first month may be a sample pail, and is not odd for being small.
    if believed[-1] < month and habit.is_far_less(month):
        return slip
    if slip.times < 1 and len(believed) < MONTHS_TO_BE_USUAL:
        return None  # the slip is as likely in the few months before
    return slip if habit.fits_better(slip, month) else None


def _against_forerunners(usual: UsualLines, place: Place, worked: Sequence[Month]) -> dict[Month, Slip]:
    """A new line has no past of its own, so it goes by that of the lines which gave way to it."""
    start = len(worked) - 1
    while start and usual.months_with(place, worked[max(start - MONTHS_TO_BE_USUAL, 0) : start]):
        start -= 1
    earlier, slips = worked[:start], dict[Month, Slip]()
    for number, month in enumerate(usual.months_with(place, worked[start:]) if earlier else ()):
        # One that began in a month's last days shows its size only later.
        if _is_confirmed(usual, place, month) or (number >= MONTHS_TO_BE_USUAL and not slips):
            break
        for habit in _forerunners(usual, place, month, earlier):
            slip = habit.slip(place, month)
            # Another material may be a sample pail.
            is_far_less = slip.like.material == place.material and habit.is_far_less(month)
            if slip.times > 1 and (is_far_less or habit.fits_better(slip, month)):
                slips[month] = slip
                break
            if habit.fits_worse(slip, month):
                return slips
    return slips


def _forerunners(usual: UsualLines, place: Place, month: Month, earlier: Sequence[Month]) -> Iterator[Habit]:
    """In another unit: the same material anywhere, and then others of its kind at its point."""
    words, before = unit_words(usual.entered(month)[place]), earlier[-MONTHS_TO_BE_USUAL:]
    units = [(x, unit_words(usual.entered(each)[x])) for each in before for x in usual.used(each)]
    near = usual.used(month).union(x for x, _ in units)
    families = [{x for x in near if x.material == place.material}]
    if not _is_its_own_unit(usual, place.material, words, earlier):
        families.append({place} | {x for x in near - families[0] if usual.sort_of(x) == usual.sort_of(place)})
    for family in families:
        if any(x in family and unit != words for x, unit in units):
            changed = frozenset(x for x in family if not _is_steady(usual, x, month, before))
            habit = Habit(usual, changed, [each for each in before if changed & usual.used(each)])
            if habit.months and habit.has_other_unit(place, month):
                yield habit


def _is_its_own_unit(usual: UsualLines, material: str, words: str, months: Sequence[Month]) -> bool:
    """Colors that take turns may each be bought in their own unit. One month may only have been a trial."""
    lines = ((each, x) for each in months for x in usual.used(each) if x.material == material)
    return len({each for each, x in lines if unit_words(usual.entered(each)[x]) == words}) > 1


def _is_steady(usual: UsualLines, place: Place, month: Month, before: Sequence[Month]) -> bool:
    """A line that goes on as it did has handed nothing over, and would only hide a smaller one that has."""
    *then, now = (usual.pounds(each, usual.used(each) & {place}) for each in (*before, month))
    return all(then) and min(then) / CLEARLY_BETTER <= now <= max(then) * CLEARLY_BETTER


def _is_confirmed(usual: UsualLines, place: Place, month: Month) -> bool:
    return usual.records.answers.get((Asked.UNIT, line_named(month, *place[:2]))) == YES


def _amount(lines: Iterable[Usage]) -> Decimal:
    return sum((line.entered[0] for line in lines), ZERO)


def _count(lines: Iterable[Usage]) -> Decimal:
    return sum((line.entered[0] / (line.stock.size if line.stock else ONE) for line in lines), ZERO)


def container_words(line: Usage) -> str:
    return (
        f"{line.stock.container}s of {grouped(line.stock.size)} "
        if line.stock and line.stock.container
        else ""
    )


def unit_words(lines: Iterable[Usage]) -> str:
    return " and ".join(sorted({container_words(x) + x.entered[1].name for x in lines if x.quantity}))
