"""Entries that are possible but look like slips. Each is a question, and none stops a save."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from statistics import median

from common.months import Month
from common.numbers import ZERO, brief, grouped
from common.words import listed
from emissions.core.ledger import Ledger, Line, window
from emissions.core.records import Point
from emissions.core.usual import UsualLines

FAR_FROM_USUAL = 3  # times the usual amount, or that fraction of it
MONTHS_TO_KNOW_THE_USUAL = 3
FAR_WITH_FEWER_MONTHS = 6  # which still catches a digit too many or too few
LINES_TO_SUSPECT_A_COPY = 3


class Questions:
    """About one month's lines, typed or stored, in the light of the twelve months before it."""

    def __init__(self, ledger: Ledger, month: Month, lines: Sequence[Line] | None = None) -> None:
        self._ledger, self.month = ledger, month
        self.lines = ledger.lines(month) if lines is None else lines
        self._before = ledger.lines(month - 1)
        self._repeats = {id(line) for line, _ in repeats(self.lines)}
        self._now = _by_place(self.lines)
        self._earlier = [_by_place(ledger.lines(each)) for each in reversed(window(month - 1))]

    def about(self, line: Line) -> list[str]:
        place = line.point.code, line.material.name
        alike = self._now[place]
        earlier = [
            used
            for month in self._earlier
            if (used := [each for each in month.get(place, ()) if each.usage.quantity])
        ]
        found = list(self._about_stock(line))
        if line.usage.quantity:
            if line is next(each for each in alike if each.usage.quantity):
                found += _about_amount(line, _pounds(alike), [_pounds(each) for each in earlier])
            found += _about_change(line, earlier[0], self._ledger.records.points[place[0]]) if earlier else ()
            if id(line) in self._repeats:
                found.append(
                    "Another line has the very same amount. Is this one a duplicate? Both are counted."
                )
        return found

    @property
    def about_the_month(self) -> list[str]:
        absent = UsualLines(self._ledger).expected(self.month).absent if self._now else ()
        names = listed(sorted({place.material for place in absent if place[:2] not in self._now}))
        lacks = [f"{self.month.name} has no line for {names}, used every month lately. Was none used?"]
        return self._about_copying() + (lacks if names else [])

    def _about_copying(self) -> list[str]:
        now, before = (
            Counter(_entry(each) for each in lines if each.usage.quantity)
            for lines in (self.lines, self._before)
        )
        found = []
        if now == before and now.total() >= LINES_TO_SUSPECT_A_COPY:
            found.append(
                f"Every amount in {self.month.name} is the same as in {(self.month - 1).name}. Was it copied?"
            )
        return found

    @property
    def all(self) -> list[str]:
        return self.about_the_month + self.placed(self.lines)

    @property
    def slips(self) -> list[str]:
        """For beside the month's doubts, which ask about its absent lines."""
        return self._about_copying() + self.placed(self.lines)

    def placed(self, lines: Sequence[Line]) -> list[str]:
        return [
            f"{line.material.name} at {line.point.code} in {self.month.name}: {question}"
            for line in lines
            for question in self.about(line)
        ]

    def _about_stock(self, line: Line) -> Iterator[str]:
        place, stock = (line.point.code, line.material.name), line.usage.stock
        closings = [
            each.usage.stock.closing_stock * each.usage.stock.size
            for each in self._earlier[0].get(place, ())
            if each.usage.stock and each.usage.unit == line.usage.unit
        ]
        if stock and closings and stock.opening_stock * stock.size not in closings:
            yield (
                f"{(self.month - 1).name} closed with {grouped(closings[0])} {line.usage.unit} in stock, and this "
                f"opens with {grouped(stock.opening_stock * stock.size)}. Where did the difference go?"
            )


def repeats(lines: Sequence[Line]) -> list[tuple[Line, int]]:
    """The last of each set of lines that differ only in their notes, and how many there are."""
    last, times = {_entry(line): line for line in lines}, Counter(map(_entry, lines))
    return [(line, times[entry]) for entry, line in last.items() if times[entry] > 1]


def _by_place(lines: Sequence[Line]) -> dict[tuple[str, str], list[Line]]:
    places: dict[tuple[str, str], list[Line]] = {}
    for line in lines:
        places.setdefault((line.point.code, line.material.name), []).append(line)
    return places


def _pounds(lines: Sequence[Line]) -> Decimal:
    return sum((line.throughput_lb for line in lines), ZERO)


def _entry(line: Line) -> tuple[object, ...]:
    usage = line.usage
    return usage.point, usage.material, usage.quantity, usage.unit.name, line.process.method, usage.cure


def _about_amount(line: Line, pounds: Decimal, earlier: list[Decimal]) -> Iterator[str]:
    """An amount that the plant has been near before, as in its busy season, is not asked about."""
    if not (earlier and (usual := median(earlier))):
        return
    far = FAR_FROM_USUAL if len(earlier) >= MONTHS_TO_KNOW_THE_USUAL else FAR_WITH_FEWER_MONTHS
    is_high = pounds > usual * far and pounds > max(earlier) * Decimal("1.5")
    is_low = pounds < usual / far and pounds < min(earlier) / Decimal("1.5")
    if is_high or is_low:
        in_unit = f"{brief(usual * line.usage.quantity / line.throughput_lb, 1)} {line.usage.unit}"
        compared = (
            f"{brief(pounds / usual, 1)} times" if is_high else f"only {brief(pounds * 100 / usual, 0)}% of"
        )
        yield f"This is {compared} the usual {in_unit} a month. Is it right?"


def _about_change(line: Line, last: list[Line], point: Point) -> Iterator[str]:
    unit, when = line.usage.entered[1], last[0].usage.month.name
    if unit not in [each.usage.entered[1] for each in last]:
        yield f"This is in {unit}, and in {when} it was in {last[0].usage.entered[1]}. Is the unit right?"
    was_refitted = point.at(last[0].usage.month).method != point.at(line.usage.month).method
    if was_refitted and any(each.usage.method is None for each in last):
        return
    if line.usage.method is None and line.process.method not in [each.process.method for each in last]:
        now, then = line.process.method, last[0].process.method
        yield f"This goes by the point's method, {now}; in {when} it was {then}. Is that right?"
