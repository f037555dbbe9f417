"""A month's lines as the columns of a daily log, and the lines that an edited log comes to."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from common.faults import Problem
from common.months import Month
from common.numbers import ZERO, grouped
from common.units import Unit
from emissions.core.days import days_of, undated
from emissions.core.methods import AnyMethod, Cure
from emissions.core.records import Days, Usage


class Heading(NamedTuple):
    """Lines alike, such as a program's tickets, share a column. Each stock count has its own."""

    point: str
    material: str
    unit: Unit
    method: AnyMethod | None = None
    cure: Cure = Cure.OPEN
    stock_count: int = 0


class Rest(StrEnum):
    """What newly typed days mean for a quantity that was on record with no date."""

    WITHIN = "within"  # they are part of it
    BESIDE = "beside"  # they are further usage
    DROPPED = "dropped"  # they are all that was used


@dataclass(frozen=True)
class Column:
    month: Month
    heading: Heading
    lines: tuple[Usage, ...] = ()

    @cached_property
    def days(self) -> dict[int, Decimal]:
        return dict(days_of(day for line in self.lines for day in line.days))

    @property
    def total(self) -> Decimal:
        return sum((line.quantity for line in self.lines), ZERO)

    @property
    def rest(self) -> Decimal:
        return sum(map(undated, self.lines), ZERO)

    @property
    def is_counted(self) -> bool:
        """Then the stock count gives its total, whatever the days say."""
        return any(line.stock for line in self.lines)

    def with_days(self, typed: Days, rest: Rest) -> "Column":
        """A line is left as it is unless one of its days changes, so that a ticket keeps its key."""
        days, dated = dict(typed), sum((quantity for _, quantity in typed), ZERO)
        if self.is_counted:
            if dated > self.total:
                unit = self.heading.unit
                cause = f"The days add up to {grouped(dated)} {unit}, but the stock count gives {grouped(self.total)}."
                raise Problem(cause, "Correct the days, or the count on the month's page.")
            return replace(self, lines=(replace(self.lines[0], days=typed),))
        left = {Rest.WITHIN: max(self.total - dated, ZERO), Rest.BESIDE: self.rest, Rest.DROPPED: ZERO}[rest]
        left = left if self.rest else ZERO
        if days == self.days and left == self.rest:
            return self
        lines = self._with_host()
        rests = _shared(left, [undated(line) for line in lines])
        edited = [
            replace(line, quantity=sum(own.values(), own_rest), days=days_of(own.items()))
            for line, own, own_rest in zip(lines, self._spread(lines, days), rests, strict=True)
        ]
        kept = [
            new
            for old, new in zip(lines, edited, strict=True)
            if new.quantity or (new == old and old in self.lines)
        ]
        return replace(self, lines=tuple(kept or edited[:1]))

    def _with_host(self) -> list[Usage]:
        """The last one takes any new day: a line that is no single ticket, or else a new one."""
        hosts = [x for x in self.lines if undated(x) or len(x.days) != 1 or len(self.lines) == 1]
        point, material, unit, method, cure, _ = self.heading
        host = hosts[0] if hosts else Usage(self.month, point, material, ZERO, unit, method, cure)
        return [*(line for line in self.lines if line is not host), host]

    def _spread(self, lines: Sequence[Usage], days: Mapping[int, Decimal]) -> list[dict[int, Decimal]]:
        spread = [{day: x for day, x in line.days if days.get(day) == self.days[day]} for line in lines]
        for day, quantity in days.items():
            if quantity != self.days.get(day):
                holder = next((at for at, line in enumerate(lines) if day in dict(line.days)), -1)
                spread[holder][day] = quantity
        return spread


def _shared(amount: Decimal, had: Sequence[Decimal]) -> list[Decimal]:
    """Each keeps what it had while there is any, and the last takes what is over."""
    shares: list[Decimal] = []
    for each in had[:-1]:
        shares.append(min(each, amount - sum(shares, ZERO)))
    return [*shares, amount - sum(shares, ZERO)]


def _headings(lines: Iterable[Usage]) -> list[Heading | None]:
    """None for a percent of the resin, which has the resin's days."""
    counts, found = Counter[Heading](), list[Heading | None]()
    for line in lines:
        heading = Heading(line.point, line.material, line.unit, line.method, line.cure)
        if line.stock:
            counts[heading] += 1
            heading = heading._replace(stock_count=counts[heading])
        found.append(heading if line.percent_of_resin is None else None)
    return found


def columns_of(month: Month, lines: Sequence[Usage]) -> dict[Heading, Column]:
    grouped_lines: dict[Heading, list[Usage]] = {}
    for heading, line in zip(_headings(lines), lines, strict=True):
        if heading:
            grouped_lines.setdefault(heading, []).append(line)
    return {heading: Column(month, heading, tuple(each)) for heading, each in grouped_lines.items()}


def with_columns(lines: Sequence[Usage], edited: Iterable[Column]) -> list[Usage]:
    """The month's lines in their order, each edited column where its first line was, and then the new ones."""
    waiting = {column.heading: column.lines for column in edited}
    changed, found = set(waiting), list[Usage]()
    for heading, line in zip(_headings(lines), lines, strict=True):
        found += waiting.pop(heading, ()) if heading in changed else [line]
    return found + [line for each in waiting.values() for line in each]
