"""The figure that a limit is on, apart from any one month."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO, figure
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.doubts import Topic
from compliance.core.lacking import operation_lacking, undated_lines
from compliance.core.limits import Limit, Pollutants, in_force
from compliance.core.measures import with_unit
from compliance.core.periods import MONTH
from compliance.core.plant import Plant
from compliance.core.rule_condition import condition_for
from compliance.core.status import Standing
from emissions.core.ledger import WHOLE, Ledger, Line, Scope
from emissions.core.records import Usage
from materials.core.hap_list import Hap
from planning.core.margins import excess_ledger

_LACKS = {
    Topic.UNDATED: "not all of the latest months' usage is dated",
    Topic.OPERATION: "the latest months lack the days or hours of operation",
}


@dataclass(frozen=True)
class Total:
    """With no `limit`, it is tons emitted in 12 months."""

    name: str = "Combined HAPs"
    hap: Hap | None = None
    scope: Scope = WHOLE
    limit: Limit | None = field(default=None, repr=False)
    allowed: Decimal | None = field(default=None, repr=False, compare=False)  # as in the check that it is of

    @classmethod
    def of(cls, check: Check | None) -> "Total":
        """With no limit to follow, it is all HAPs together."""
        if not check:
            return cls()
        limit = check.limit
        return cls(
            check.name, check.hap, limit.scope, None if limit.is_on_rolling_total else limit, check.allowed
        )

    @property
    def goes_by_margin(self) -> bool:
        """Where the amount moves with what is used, a lower value may be no nearer to keeping it."""
        return self.allowed is not None

    @property
    def like(self) -> Check:
        """An empty check, to ask for the unit, the period and their words."""
        limit = self.limit or Limit(Pollutants.COMBINED, ZERO)
        return Check(limit, self.hap, ZERO, ZERO, False, ZERO, allowed=self.allowed)

    @property
    def decimals(self) -> int:
        return self.like.decimals

    def gap(self, amount: Decimal) -> str:
        """A difference between two of its values."""
        number = figure(amount, self.decimals)
        is_plain = self.like.gap_unit == self.like.unit
        return with_unit(number, self.like.limit.unit) if is_plain else f"{number} {self.like.gap_unit}"

    def value(self, plant: Plant, month: Month) -> Decimal:
        """Over the limit's period, whether or not the limit is in force in that month."""
        if not self.limit:
            return plant.ledger.rolling(month, self.scope).tons(self.hap)
        return check.value if (check := self.checks(plant, month).get(self.hap)) else ZERO

    def checks(self, plant: Plant, month: Month) -> dict[Hap | None, Check]:
        """Of every figure that its limit has in that month."""
        return {each.hap: each for each in self._condition(plant, month).checks_on_record}

    def pressure(self, plant: Plant, month: Month) -> Decimal:
        """What is to be kept down: the value, less the amount where that moves too."""
        if not self.goes_by_margin:
            return self.value(plant, month)
        return -check.room if (check := self.checks(plant, month).get(self.hap)) else ZERO

    def groups(self, plant: Plant, month: Month) -> list[Hap | None]:
        """That each of the month's lines is in, under a rule's test."""
        lines = self._condition(plant, month).meter.counted.lines(month)
        return [next(iter(line.emitted.by_hap), None) for line in lines]

    def is_known(self, plant: Plant, month: Month) -> bool:
        """Not where the dates, days or hours that it goes by are lacking: its value then is too low."""
        if not self.limit:
            return True
        meter = self._condition(plant, month).meter
        return not [*undated_lines(meter), *operation_lacking(meter, plant.worst)]

    def in_month(self, plant: Plant, month: Month) -> Decimal:
        """Of that month alone."""
        if not self.limit:
            return self.month_tons(plant.ledger, month)
        period = MONTH if self.limit.period.length > 1 else self.limit.period
        return replace(self, limit=replace(self.limit, period=period)).value(plant, month)

    def over(self, plant: Plant, months: Iterable[Month]) -> Decimal:
        """Their sum, or the highest where months do not add up."""
        each = [self.in_month(plant, month) for month in months]
        return sum(each, ZERO) if self.like.is_used_up else max(each)

    def counted(self, plant: Plant, usage: Usage) -> Decimal:
        """The pounds or gallons that it counts in a line."""
        if self.goes_by_margin:  # another material may be a group of its own
            return plant.ledger.work_out(usage).emitted.pounds()
        ledger = self._condition(plant, usage.month).meter.counted if self.limit else plant.ledger
        return self.pounds([ledger.work_out(usage)])

    def lines(self, plant: Plant, month: Month) -> list[Line]:
        """A line's `emitted` is what it counts in that line."""
        return self._condition(plant, month).lines(month) if self.limit else plant.ledger.lines(month)

    def excess(self, plant: Plant, month: Month) -> Iterator[tuple[str, Decimal]]:
        """Under a rule's test: each line's material, and the pounds by which it is over its own limit."""
        if self.goes_by_margin and (ledger := excess_ledger(self._condition(plant, month))):
            yield from ((line.material.name, self.pounds([line])) for line in ledger.lines(month))

    def takes(self, plant: Plant, usage: Usage) -> bool:
        if not self.limit:
            return True
        gauge, rate = self._condition(plant, usage.month).gauge, plant.ledger.rate(usage)
        return gauge.rater.reaches(rate) if gauge.rater else gauge.takes(rate)

    def _condition(self, plant: Plant, month: Month) -> Condition:
        """With no doubts."""
        assert self.limit
        beside = in_force(plant.permit.limits, max(month, self.limit.from_month or month))
        return condition_for(plant, self.limit, month, beside)

    def pounds(self, lines: Iterable[Line]) -> Decimal:
        inside = (line for line in lines if not self.scope or line.point.code in self.scope)
        return sum((line.emitted.pounds(self.hap) for line in inside), ZERO)

    def month_tons(self, ledger: Ledger, month: Month) -> Decimal:
        return ledger.total(month, self.scope).tons(self.hap)

    def rolling_tons(self, standing: Standing) -> Decimal:
        return self.value(standing.plant, standing.month)


def most_pressing(standings: Iterable[Standing]) -> Check | None:
    """The figure that is first over a limit; if none is, the one that comes closest."""
    closest = []
    for standing in standings:
        if standing.broken:
            return max(standing.broken, key=lambda check: check.percent)
        closest += standing.tightest
    return max(closest, key=_pressing, default=None)


def every_one_over(standings: Iterable[Standing]) -> list[Check]:
    """Each figure once, as it is when first over. The most pressing is first."""
    found: dict[str, Check] = {}
    for standing in standings:
        for check in sorted(standing.broken, key=lambda each: -each.percent):
            found.setdefault(check.name, check)
    return list(found.values())


def by_closeness(standings: Iterable[Standing]) -> list[Check]:
    """Each limit's tightest figure once, as it is at its closest. The closest is first."""
    found: dict[str, Check] = {}
    for check in sorted((x for each in standings for x in each.tightest), key=_pressing, reverse=True):
        found.setdefault(check.name, check)
    return list(found.values())


def _pressing(check: Check) -> tuple[bool, bool, Decimal]:
    """A rule's average has a margin that gets used up, as a total's room does."""
    test = check.limit.test
    return check.is_near, check.is_used_up or bool(test and test.is_averaged), check.percent


def by_limit(standings: Iterable[Standing]) -> dict[Limit, list[Condition]]:
    """Each limit in the months in which it is in force."""
    found: dict[Limit, list[Condition]] = {}
    for condition in (each for standing in standings for each in standing.conditions):
        found.setdefault(condition.limit, []).append(condition)
    return found


def is_idle(conditions: Iterable[Condition]) -> bool:
    """Of a rule's test on something that the plant does not use, such as a skin coat."""
    return all(each.limit.test and not each.checks for each in conditions)


def doubts_about(standings: Sequence[Standing]) -> list[str]:
    """Why months that keep their limits may still go over: every gap, and the first month that doubts put at risk."""
    found, at_risk = [gap for standing in standings for gap in standing.gaps], list[str]()
    for standing in standings:
        lacking = _not_estimated(standing)
        found += [why for _, why in lacking]
        if not at_risk and set(standing.doubts).difference(standing.gaps, (asked for asked, _ in lacking)):
            at_risk = [f"In {standing.month.name}: {standing.doubt_summary}"]
    return list(dict.fromkeys(found)) + at_risk


def _not_estimated(standing: Standing) -> list[tuple[str, str]]:
    """Nobody can be asked for the dates or hours of a month to come. Each such question, and what to say for it."""
    start = standing.plant.records.estimated_from
    return [
        (doubt.question, f"The limit “{condition.limit.name}” cannot be estimated: {_LACKS[doubt.topic]}.")
        for condition in standing.conditions
        for doubt in condition.doubts
        if start and doubt.topic in _LACKS and doubt.months[-1] >= start
    ]
