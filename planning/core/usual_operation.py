"""The days and hours that each point runs in a usual month, for a month that has none on record."""

from collections.abc import Callable
from decimal import Decimal
from functools import cached_property

from common.months import Month
from common.numbers import ONE, ZERO
from emissions.core.records import Operation
from planning.core.mix import Mix

_Figure = Decimal | None


def possible(month: Month, point: str, days: _Figure, hours: _Figure) -> Operation:
    """Cut down to what the month and its days can hold."""
    most = Decimal(month.last_day.day)
    days = None if days is None else min(days, most)
    return Operation(month, point, days, hours and min(hours, 24 * (most if days is None else days)))


class UsualOperation:
    def __init__(self, mix: Mix) -> None:
        self.mix = mix
        self.on_record = {(each.month, each.point): each for each in mix.ledger.records.operation}

    def where_lacking(self, month: Month) -> list[Operation]:
        """What the month has on record, and else the usual."""
        return self._with(month, ONE, lambda recorded, usual: recorded or usual)

    def estimated(self, month: Month, busy: Decimal) -> list[Operation]:
        """The usual days, and hours in step with production. A running month keeps what it has already."""
        return self._with(month, busy, lambda recorded, usual: max(recorded, usual))

    def _with(
        self, month: Month, busy: Decimal, chosen: Callable[[Decimal, Decimal], Decimal]
    ) -> list[Operation]:
        def figure(recorded: _Figure, usual: _Figure, times: Decimal) -> _Figure:
            return recorded if usual is None else chosen(recorded or ZERO, usual * times)

        found = []
        for point, (days, hours) in self._usual.items():
            held = self.on_record.get((month, point), Operation(month, point))
            days, hours = figure(held.days, days, ONE if busy else ZERO), figure(held.hours, hours, busy)
            found.append(possible(month, point, days, hours))
        return found

    @cached_property
    def _usual(self) -> dict[str, tuple[_Figure, _Figure]]:
        points = dict.fromkeys(point for _, point in self.on_record)
        return {point: (self._average(point, "days"), self._average(point, "hours")) for point in points}

    def _average(self, point: str, figure: str) -> _Figure:
        """A month in which the point used nothing counts as 0, as it does in the usual usage."""
        given = {x: getattr(self.on_record.get((x, point)), figure, None) for x in self.mix.months}
        if all(each is None for each in given.values()):
            return None
        in_use = {line.usage.month for line in self.mix.lines if line.point.code == point}
        known = [each or ZERO for month, each in given.items() if each or month not in in_use]
        return sum(known, ZERO) / len(known) if known else None
