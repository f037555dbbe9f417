"""On which days a usual month's usage falls, for a limit that goes by the day."""

from collections import defaultdict
from decimal import Decimal
from functools import cached_property

from common.months import Month
from common.numbers import ONE, ZERO
from compliance.core.periods import DAY
from compliance.core.plant import Plant
from emissions.core.daily import UNDATED, dated_parts
from emissions.core.days import days_of
from emissions.core.records import Usage
from planning.core.mix import Mix, blank_line, with_days

# A line's share of its month on the plant's busiest day (1), on its second busiest (2), … and under UNDATED.
_Shares = dict[int, Decimal]


class UsualDays:
    """One month is the pattern, since an average of several would flatten the highest day."""

    def __init__(self, plant: Plant, mix: Mix) -> None:
        self.ledger, self.mix = plant.ledger, mix
        self.are_needed = any(limit.period == DAY for limit in plant.permit.limits)
        self._free: dict[Month, list[int]] = {}

    def on_one_day(self, usage: Usage) -> Usage:
        return with_days(usage, ((self.free(usage.month)[0], usage.quantity),)) if self.are_needed else usage

    def as_usual(self, usage: Usage, whole: Decimal | None = None) -> Usage:
        """On days that have nothing yet. If it is only the rest of a `whole` month, it takes the busiest days."""
        if not (self.are_needed and usage.quantity):
            return usage
        shares, free = self._shares[blank_line(usage, self.mix.months[0])], self.free(usage.month)
        without_date = usage.quantity * shares.get(UNDATED, ZERO)
        left = dated = usage.quantity - without_date
        parts = []
        for day, share in ((day, shares[rank]) for rank, day in enumerate(free, 1) if rank in shares):
            parts.append((day, part := min((whole or usage.quantity) * share, left)))
            left -= part
        # A shorter month loses the quietest days, and the others share what those held.
        placed = dated - left
        days = [(day, part * dated / placed) for day, part in parts] if placed else [(free[-1], dated)]
        return with_days(usage, days_of(days), without_date)

    def free(self, month: Month) -> list[int]:
        if month not in self._free:
            taken = {day for usage in self.ledger.usage(month) for day, _ in usage.days}
            taken |= {event.date.day for event in self.ledger.ssm(month)}
            last = month.last_day.day
            self._free[month] = [day for day in range(1, last + 1) if day not in taken] or [last]
        return self._free[month]

    @cached_property
    def _shares(self) -> dict[Usage, _Shares]:
        """From the best dated of the usual months, and of those the most uneven. The others fill in for it."""
        months = sorted(map(self._in, self.mix.months), key=lambda month: month[0])
        return {line: shares for _, lines in reversed(months) for line, shares in lines.items()}

    def _in(self, month: Month) -> tuple[tuple[Decimal, Decimal], dict[Usage, _Shares]]:
        pounds: dict[int, Decimal] = defaultdict(Decimal)
        lines: dict[Usage, list[tuple[int, Decimal]]] = defaultdict(list)
        for line in (each for each in self.ledger.lines(month) if each.usage.quantity):
            for day, quantity in dated_parts(self.ledger, line):
                pounds[day] += line.throughput_lb * quantity / line.usage.quantity
                lines[blank_line(line.usage, self.mix.months[0])].append((day, quantity))
        total, without_date = sum(pounds.values(), ZERO) or ONE, pounds.pop(UNDATED, ZERO)
        ranks = {day: rank for rank, day in enumerate(sorted(pounds, key=lambda day: -pounds[day]), 1)}
        shares = {}
        for blank, parts in lines.items():
            whole = sum((quantity for _, quantity in parts), ZERO)
            shares[blank] = {ranks.get(day, UNDATED): quantity / whole for day, quantity in days_of(parts)}
        return (without_date / total, -max(pounds.values(), default=ZERO) / total), shares
