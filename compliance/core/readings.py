"""A limit's value in a month, on record and with its doubts at their worst."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from common.months import Month, long_date
from common.numbers import ONE, ZERO
from compliance.core.doubts import Doubt, Topic
from compliance.core.limits import Limit
from compliance.core.measures import Measure
from compliance.core.periods import DAY, DIVIDED_BY
from emissions.core.daily import UNDATED, by_day, dated_parts
from emissions.core.ledger import Ledger
from emissions.core.rates import Rate
from emissions.core.tally import Tally
from materials.core.hap_list import Hap

_Pair = tuple[Decimal, Decimal]  # pounds, and the pounds of material that they are in


class Reading(NamedTuple):
    """In pounds, gallons, hours, or pounds per pound or gallon."""

    value: Decimal
    worst: Decimal
    raised_by: Sequence[Doubt]
    source: str = ""  # the material, day or point that sets it


@dataclass(frozen=True)
class Meter:
    """The ledgers that a limit is read from: what it counts, and for an average the weight that is over."""

    limit: Limit
    months: Sequence[Month]
    counted: Ledger
    weighed: Ledger

    @cached_property
    def total(self) -> Tally:
        return self.counted.over(self.months, self.limit.scope)

    @cached_property
    def days(self) -> dict[int, Tally]:
        return by_day(self.counted, self.months[-1], self.limit.scope)

    @cached_property
    def rates(self) -> list[Rate]:
        """Of the lines under the limit that have any usage."""
        amounts = (each for month in self.months for each in self.counted.amounts(month))
        return list(
            {rate: None for quantity, rate in amounts if quantity and rate.emits and self.is_at(rate)}
        )

    @cached_property
    def divisors(self) -> dict[str, Decimal]:
        """Each point's days or hours in the month, where the limit is on an average day or hour."""
        figure, month = DIVIDED_BY[self.limit.period], self.months[-1]
        rows = (each for each in self.counted.records.operation if each.month == month)
        return {each.point: number for each in rows if (number := getattr(each, figure))}

    def is_at(self, rate: Rate) -> bool:
        return not self.limit.scope or rate.point.code in self.limit.scope

    def counts_at(self, code: str, month: Month) -> bool:
        """Whether the point adds anything to the limit in the month."""
        total = self.counted.total(month, frozenset([code]))
        return any(total.pounds(hap) for hap in self.limit.totals_among(total.haps))

    def read(self, hap: Hap | None, doubts: Sequence[Doubt] = (), weights: Sequence[Doubt] = ()) -> Reading:
        """`weights` are the same doubts in the weighed ledger."""
        limit = self.limit
        if limit.period.is_part_of_a_month:  # the days still to come are other days
            doubts = [each for each in doubts if each.topic is not Topic.RUNNING]
        if limit.measure is Measure.CONTENT:
            return self._highest_content(hap, doubts)
        if limit.measure.is_average:
            return self._average(
                hap, doubts, {each.key: each.under(limit.scope).pounds() for each in weights}
            )
        if limit.measure is Measure.HOURS:
            return self._longest_running(doubts)
        added = self._added(hap, doubts)
        if limit.period == DAY:
            return self._highest_day(hap, added)
        if limit.period in DIVIDED_BY:
            return self._per_operation(hap, added)
        value = self.total.pounds(hap)
        worst = Tally.of(each.under(limit.scope) for each in doubts).pounds(hap)
        return Reading(value, value + worst, [doubt for doubt, _ in added])

    def _added(self, hap: Hap | None, doubts: Iterable[Doubt]) -> list[tuple[Doubt, Decimal]]:
        return [(each, more) for each in doubts if (more := each.under(self.limit.scope).pounds(hap))]

    def _highest_day(self, hap: Hap | None, added: list[tuple[Doubt, Decimal]]) -> Reading:
        """Whatever has no date may all belong to that day."""
        dated = {day: tally.pounds(hap) for day, tally in self.days.items() if day != UNDATED}
        day = max(dated, key=dated.__getitem__, default=None)
        value = dated[day] if day else ZERO
        return Reading(
            value, value + _sum(added), [doubt for doubt, _ in added], self._named(day) if value else ""
        )

    def _named(self, day: int | None) -> str:
        return long_date(self.months[-1].first_day.replace(day=day)) if day else ""

    def _per_operation(self, hap: Hap | None, added: list[tuple[Doubt, Decimal]]) -> Reading:
        month, scope = self.months[-1], self.limit.scope
        at = {code: number for code, number in self.divisors.items() if not scope or code in scope}
        value = sum((self.counted.total(month, frozenset([x])).pounds(hap) / n for x, n in at.items()), ZERO)
        return Reading(
            value, value + _sum(added) / min(at.values(), default=ONE), [doubt for doubt, _ in added]
        )

    def _longest_running(self, doubts: Sequence[Doubt]) -> Reading:
        def most(tally: Tally) -> tuple[Decimal, str]:
            hours = {point.name: each for point, each in tally.by_hap.items()}
            if self.limit.period in DIVIDED_BY:
                hours = {code: hours[code] / days for code, days in self.divisors.items() if code in hours}
            return max(((each, code) for code, each in hours.items()), default=(ZERO, ""))

        cases = [(each, each.under(self.limit.scope)) for each in doubts]
        value, point = most(self.total)
        worst, _ = most(self.total + Tally.of(tally for _, tally in cases))
        return Reading(value, worst, [doubt for doubt, tally in cases if tally.by_hap], point)

    def content(self, rate: Rate, hap: Hap | None) -> Decimal:
        """Of a rate from the counted ledger, per pound or per gallon."""
        per = (rate.revision.lb_per_gal or ZERO) if self.limit.unit.is_volume else ONE
        return Tally.used([(ONE, rate)]).pounds(hap) / rate.pounds * per

    def _highest_content(self, hap: Hap | None, doubts: Sequence[Doubt]) -> Reading:
        def most(rates: Iterable[Rate]) -> tuple[Decimal, str]:
            return max(((self.content(rate, hap), rate.material.name) for rate in rates), default=(ZERO, ""))

        value, material = most(self.rates)
        cases = [
            (x, most(r for r in x.rates if self.is_at(r) or x.topic is Topic.OUTSIDE_LIMITS)[0])
            for x in doubts
        ]
        higher = [(doubt, content) for doubt, content in cases if content > value]
        return Reading(
            value, max([value, *(content for _, content in higher)]), [x for x, _ in higher], material
        )

    def _average(self, hap: Hap | None, doubts: Sequence[Doubt], weights: dict[str, Decimal]) -> Reading:
        scope = self.limit.scope
        cases: list[tuple[Doubt, _Pair]] = [
            (x, (more, weights.get(x.key, ZERO))) for x, more in self._added(hap, doubts)
        ]
        if self.limit.period != DAY:
            pair = self.total.pounds(hap), self.weighed.over(self.months, scope).pounds()
            return Reading(_ratio(pair), *_at_worst(pair, cases))
        weighed = by_day(self.weighed, self.months[-1], scope)
        dated = {
            day: (self.days[day].pounds(hap), x.pounds()) for day, x in weighed.items() if day != UNDATED
        }
        day = max(dated, key=lambda day: _ratio(dated[day]), default=None)
        value = _ratio(dated[day]) if day else ZERO
        # A line in doubt may have had a day to itself.
        alone = [
            (x, max((self.content(r, hap) for r in x.rates if self.is_at(r)), default=ZERO)) for x in doubts
        ]
        higher = [(doubt, ratio) for doubt, ratio in alone if ratio > value]
        return Reading(value, max([value, *(x for _, x in higher)]), [x for x, _ in higher], self._named(day))

    @cached_property
    def undated_rates(self) -> tuple[Rate, ...]:
        month = self.months[-1]
        lines = zip(self.counted.lines(month), self.counted.amounts(month), strict=True)
        return tuple(rate for line, (_, rate) in lines if UNDATED in dict(dated_parts(self.counted, line)))


def _sum(added: Iterable[tuple[Doubt, Decimal]]) -> Decimal:
    return sum((more for _, more in added), ZERO)


def _ratio(pair: _Pair) -> Decimal:
    return pair[0] / pair[1] if pair[1] else ZERO


def _at_worst(pair: _Pair, cases: list[tuple[Doubt, _Pair]]) -> tuple[Decimal, list[Doubt]]:
    """Only the doubts that raise an average count: those that add no weight first, then the richest."""
    raised_by = []
    for doubt, (pounds, weight) in sorted(cases, key=lambda case: (bool(case[1][1]), -_ratio(case[1]))):
        if not weight or _ratio((pounds, weight)) > _ratio(pair):
            pair = pair[0] + pounds, pair[1] + weight
            raised_by.append(doubt)
    return _ratio(pair), raised_by
