"""How a limit's value comes about: the method in a sentence, the sums, and the lines behind them."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from common.months import long_date
from common.numbers import HUNDRED, ZERO, brief, figure
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.measures import Measure
from compliance.core.periods import DAY, DIVIDED_BY
from emissions.core.daily import UNDATED, by_day
from emissions.core.ledger import Line
from emissions.core.sources import OPENING_TOTALS, SSM

EARLIER_MONTHS = "Before the first month"


@dataclass(frozen=True)
class Part:
    """A line under the limit."""

    line: Line
    value: Decimal  # what it adds, or its own content or rate, in the limit's unit


@dataclass(frozen=True)
class Sums:
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]


class Working:
    def __init__(self, condition: Condition, check: Check) -> None:
        self.condition, self.check, self.limit, self.meter = (
            condition,
            check,
            condition.limit,
            condition.meter,
        )

    @cached_property
    def parts(self) -> list[Part]:
        if self.limit.measure is Measure.HOURS:
            return []
        lines = (
            x for month in self.condition.months for x in self.condition.lines(month) if x.usage.quantity
        )
        parts = [Part(line, self.condition.in_unit(self._own_figure(line))) for line in lines]
        return [each for each in parts if each.value or not self.limit.measure.adds_up]

    def _own_figure(self, line: Line) -> Decimal:
        if self.limit.measure.adds_up:
            return line.emitted.pounds(self.check.hap)
        return self.meter.content(self.meter.counted.rate(line.usage), self.check.hap)

    def shares(self, by: Callable[[Line], str]) -> list[tuple[str, Decimal, Decimal]]:
        """Of a limit that adds up, largest first: a name, its percent and what it adds."""
        groups: dict[str, Decimal] = defaultdict(Decimal)
        for part in self.parts if self.limit.measure.adds_up else ():
            groups[by(part.line)] += part.value
        if self.limit.measure.adds_up and (earlier := self._before_the_first()):
            groups[EARLIER_MONTHS] += earlier
        whole = sum(groups.values(), ZERO)
        return sorted(
            ((name, each * HUNDRED / whole, each) for name, each in groups.items()), key=lambda x: -x[2]
        )

    def _before_the_first(self) -> Decimal:
        """What was answered for those months, or is in their opening totals."""
        condition, ledger = self.condition, self.meter.counted
        months = [each for each in condition.months if each < ledger.records.first_month]
        opening = sum((ledger.total(x, self.limit.scope).pounds(self.check.hap) for x in months), ZERO)
        return sum(condition.earlier.values(), condition.in_unit(opening))

    @property
    def method(self) -> str:
        limit = self.limit
        if limit.measure is Measure.CONTENT:
            return "It is the highest content among the materials used, each at the top of its SDS's range."
        if limit.measure.is_average:
            what = "emitted by" if limit.measure is Measure.EMISSION_RATE else "in"
            return f"It is the pounds {what} the materials, over the pounds of them used."
        if limit.period in DIVIDED_BY:
            then = "The highest counts." if limit.measure is Measure.HOURS else "Those are added up."
            return f"Each point's month is divided by its {DIVIDED_BY[limit.period]} of operation. {then}"
        if limit.measure is Measure.HOURS:
            return "It is the hours of the point that ran most."
        return "The highest day counts." if limit.period == DAY else "The months are added up."

    @property
    def sums(self) -> Sums | None:
        limit, unit = self.limit, self.check.unit
        if limit.measure is Measure.CONTENT:
            return None
        if limit.period in DIVIDED_BY:
            per = DIVIDED_BY[limit.period]
            headings = (
                "Point",
                f"The month, {unit}",
                per.capitalize(),
                f"Each {per.removesuffix('s')}, {unit}",
            )
            return Sums(headings, list(self._by_point()))
        if limit.measure is Measure.HOURS:
            return self._hours()
        first = "Day" if limit.period == DAY else "Month"
        if limit.measure.is_average:
            what = "Emitted, lb" if limit.measure is Measure.EMISSION_RATE else "Contained, lb"
            return Sums((first, what, "Used, lb", f"Average, {unit}"), list(self._averages()))
        return Sums((first, unit.capitalize() if unit == "tons" else unit), list(self._totals()))

    def _shown(self, value: Decimal) -> str:
        return figure(value, self.check.decimals + 1)

    def _amount(self, pounds: Decimal) -> str:
        return self._shown(self.condition.in_unit(pounds))

    def _day(self, day: int) -> str:
        return "Not dated" if day == UNDATED else long_date(self.condition.month.first_day.replace(day=day))

    def _totals(self) -> Iterator[tuple[str, ...]]:
        condition, hap, ledger = self.condition, self.check.hap, self.meter.counted
        if self.limit.period == DAY:
            yield from ((self._day(day), self._amount(x.pounds(hap))) for day, x in self.meter.days.items())
            return
        for month in condition.months:
            total, name = ledger.total(month, self.limit.scope).pounds(hap), month.name
            if month in condition.missing_months:
                yield name, "missing"
            elif month in condition.earlier:
                yield f"{name}, as answered", self._shown(condition.earlier[month])
            elif month >= ledger.records.first_month:
                has_event = ledger.from_ssm(month, self.limit.scope).pounds(hap)
                yield name + f", with {SSM}" * bool(has_event), self._amount(total)
            elif total:
                yield f"{name}, {OPENING_TOTALS.lower()}", self._amount(total)
        yield "In all", self._shown(self.check.value)

    def _averages(self) -> Iterator[tuple[str, ...]]:
        def row(name: str, pounds: Decimal, weight: Decimal) -> tuple[str, ...]:
            return (
                name,
                figure(pounds, 1),
                figure(weight, 1),
                self._amount(pounds / weight) if weight else "—",
            )

        meter, hap, scope = self.meter, self.check.hap, self.limit.scope
        if self.limit.period == DAY:
            for day, weight in by_day(meter.weighed, self.condition.month, scope).items():
                yield row(self._day(day), meter.days[day].pounds(hap), weight.pounds())
            return
        for month in meter.months:
            if month in self.condition.missing_months:
                yield month.name, "missing", "", ""
            elif month >= meter.counted.records.first_month:
                pounds, weight = (each.total(month, scope) for each in (meter.counted, meter.weighed))
                yield row(month.name, pounds.pounds(hap), weight.pounds())
        yield row("In all", meter.total.pounds(hap), meter.weighed.over(meter.months, scope).pounds())

    def _by_point(self) -> Iterator[tuple[str, ...]]:
        ledger, month = self.meter.counted, self.condition.month
        for code in sorted(self.limit.scope or ledger.records.points):
            total, by = ledger.total(month, frozenset([code])), self.meter.divisors.get(code)
            amount = (
                sum(total.by_hap.values(), ZERO)
                if self.limit.measure is Measure.HOURS
                else total.pounds(self.check.hap)
            )
            if amount:
                yield (
                    code,
                    self._amount(amount),
                    *((brief(by), self._amount(amount / by)) if by else ("missing", "")),
                )

    def _hours(self) -> Sums:
        records, months = self.meter.counted.records, self.condition.months
        hours = {
            (x.month, x.point): x.hours
            for x in records.operation
            if x.month in months and x.hours is not None
        }
        codes = sorted(self.limit.scope or {code for _, code in hours})
        rows = [
            (month.name, *(brief(hours[month, code]) if (month, code) in hours else "—" for code in codes))
            for month in months
            if month >= records.first_month
        ]
        earlier = sum(self.condition.earlier.values(), ZERO)
        if self.condition.earlier:
            rows.insert(0, ("Earlier months, as answered", *[brief(earlier)] * len(codes)))
        totals = (sum((hours.get((month, code), ZERO) for month in months), earlier) for code in codes)
        return Sums(("Month", *codes), [*rows, ("In all", *map(brief, totals))])
