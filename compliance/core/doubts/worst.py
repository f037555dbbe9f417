"""Recorded months with every suspicion at its worst. Other doubts start from these, so that they compound."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal

from common.faults import Problem
from common.months import Month
from emissions.core.gauges import PLAIN, gauge_of
from emissions.core.ledger import WINDOW_MONTHS, Ledger, Scope
from emissions.core.odd_units import Slip, in_odd_units
from emissions.core.rates import Rate
from emissions.core.records import Usage
from emissions.core.suspicions import Suspected, suspicions
from emissions.core.tally import Tally
from emissions.core.usual import Place, UsualLines

Rated = tuple[Usage, Rate]


class Worst:
    """Each month is looked at once, however many windows it is in."""

    def __init__(self, ledger: Ledger, usual: UsualLines | None = None) -> None:
        self.ledger, self.usual, self.gauge = ledger, usual or UsualLines(ledger), gauge_of(ledger)
        self._of_rate: dict[Rate, list[Suspected]] = {}
        self._suspected: dict[Month, list[Suspected]] = {}
        self._places: dict[Month, dict[Place, list[Rated]]] = {}
        self._odd: dict[Month, list[Slip]] = {}
        self._tallies: dict[tuple[Month, Place], Tally] = {}
        self._highest: dict[tuple[Month, Place], Tally] = {}

    def suspected(self, month: Month) -> list[Suspected]:
        """What each suspicion adds to each line of the month."""
        if month not in self._suspected:
            self._suspected[month] = [
                Suspected(each.suspicion, each.adds.times(usage.quantity), each.rate)
                for usage, rate in self._rated(month)
                for each in self._suspicions(usage, rate)
            ]
        return self._suspected[month]

    def in_odd_units(self, month: Month) -> list[Slip]:
        if month not in self._odd:
            self._odd[month] = list(in_odd_units(self.usual, month))
        return self._odd[month]

    def total(self, month: Month, scope: Scope) -> Tally:
        """Of a month on record, or of its opening totals wherever they may count."""
        if month < self.ledger.records.first_month:
            return self.ledger.carried(month)
        added = (x.adds for x in self.suspected(month) if not scope or x.rate.point.code in scope)
        return self.ledger.total(month, scope) + Tally.of(added)

    def without_events(self, month: Month, scope: Scope) -> Tally:
        return self.total(month, scope).beyond(self.ledger.from_ssm(month, scope))

    def at(self, month: Month, place: Place) -> Tally:
        if (month, place) not in self._tallies:
            self._tallies[month, place] = self._tally(self.lines(month, place))
        return self._tallies[month, place]

    def highest(self, month: Month, place: Place) -> Tally:
        """The line's highest month of the 12 before: as it was then, and by this month's SDS."""
        if (month, place) not in self._highest:
            before = [x for x in (month - WINDOW_MONTHS).through(month - 1) if place in self.usual.used(x)]
            tallies = [self.at(each, place) for each in before]
            for lines in (self.lines(each, place) for each in before):
                if month.index not in lines[0][1].months:
                    with suppress(Problem):  # the newer SDS has no density
                        moved = [self.ledger.records.moved(usage, month) for usage, _ in lines]
                        tallies.append(self._tally([(x, self.ledger.rate(x)) for x in moved]))
            self._highest[month, place] = Tally.highest(tallies)
        return self._highest[month, place]

    def rates(self, month: Month, places: Iterable[Place]) -> tuple[Rate, ...]:
        """Of usual lines, were they used in the month. Only a gauge looks at single lines."""
        found = []
        for place in sorted(places) if self.gauge != PLAIN else ():
            usage = self.usual.last_line(month, place)
            with suppress(Problem):  # the newer SDS has no density
                self.ledger.rate(moved := self.ledger.records.moved(usage, month))
                usage = moved
            found += [rate := self.ledger.rate(usage), *(x.rate for x in self._suspicions(usage, rate))]
        return tuple(found)

    def lines(self, month: Month, place: Place) -> list[Rated]:
        if month not in self._places:
            self._places[month] = defaultdict(list)
            for usage, rate in self._rated(month):
                self._places[month][self.usual.place_of(usage)].append((usage, rate))
        return self._places[month].get(place, [])

    def _rated(self, month: Month) -> Iterable[Rated]:
        pairs = zip(self.ledger.usage(month), self.ledger.amounts(month), strict=True)
        return ((usage, rate) for usage, (quantity, rate) in pairs if quantity)

    def _suspicions(self, usage: Usage, rate: Rate) -> list[Suspected]:
        if (found := self._of_rate.get(rate)) is None:
            found = self._of_rate[rate] = suspicions(self.ledger.records, usage, rate, self.gauge)
        return found

    def _tally(self, lines: list[Rated]) -> Tally:
        amounts: list[tuple[Decimal, Rate]] = [(usage.quantity, rate) for usage, rate in lines]
        added = (each.adds.times(x.quantity) for x, rate in lines for each in self._suspicions(x, rate))
        return Tally.of([Tally.used(amounts), *added])
