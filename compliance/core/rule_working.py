"""How one group's value under a rule's test comes about, and the limit that it is held to."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property

from common.numbers import ONE, figure
from compliance.core.check import Check
from compliance.core.rule_condition import RuleCondition
from compliance.core.streams import Rated, Stream, left_out, not_confirmed, rated_under, stream_key
from compliance.core.working import Sums
from emissions.core.factors import Step
from emissions.core.ledger import Line
from emissions.core.rules.rule import Figure


class RuleWorking:
    def __init__(self, condition: RuleCondition, check: Check) -> None:
        self.condition, self.check, self.test = condition, check, condition.test
        self.method = self.test.explanation
        self.not_confirmed = not_confirmed(condition, check=check)

    @cached_property
    def rated(self) -> list[Rated]:
        """Heaviest first."""
        return sorted(rated_under(self.condition, self.check), key=lambda each: -each.weight)

    @property
    def steps(self) -> list[tuple[Rated, list[Step]]]:
        return [(x, steps) for x in self.rated if (steps := self.condition.rater.steps(x.rating))]

    @property
    def lines(self) -> Iterator[tuple[Line, Rated]]:
        ledger, rated = self.condition.plant.ledger, {each.stream.key: each for each in self.rated}
        for month in self.condition.months:
            for line, (quantity, rate) in zip(ledger.lines(month), ledger.amounts(month), strict=True):
                if quantity and (each := rated.get(stream_key(rate))):
                    yield line, each

    @property
    def left_out(self) -> list[tuple[Stream, str]]:
        return list(left_out(self.condition))

    @property
    def sums(self) -> Sums:
        """An average's two sums are in pounds, and its last row has them over the weight."""
        condition, check, test = self.condition, self.check, self.test
        if not self.rated:
            return Sums((), [])
        what = {Figure.FACTOR: "HAP by the rule", Figure.CONTENT: "Organic HAP", Figure.SHARE: "Exempt"}
        unit, times = (check.unit, condition.in_unit(ONE)) if test.is_total else ("lb", ONE)
        ledgers, scope = (
            (condition.meter.weighed, condition.meter.counted, condition.allowing),
            check.limit.scope,
        )

        def row(name: str, weight: Decimal, *sides: Decimal) -> tuple[str, ...]:
            return name, figure(weight, 0), *(figure(each * times, 1) for each in sides)

        rows: list[tuple[str, ...]] = []
        for month in condition.months:
            if month in condition.missing_months:
                rows.append((month.name, "missing", "", ""))
            elif month >= condition.plant.records.first_month:
                rows.append(row(month.name, *(x.total(month, scope).pounds(check.hap) for x in ledgers)))
        if len(rows) > 1:
            rows.append(row("In all", *(x.over(condition.months, scope).pounds(check.hap) for x in ledgers)))
        if not test.is_total:
            rows.append((f"Over the weight, {check.unit}", "", check.shown_value, check.shown_amount))
        return Sums(("Month", "Weight, lb", f"{what[test.figure]}, {unit}", f"Allowed, {unit}"), rows)
