"""What some usage takes from the margin of a rule's test, where each line brings its own limit with it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from common.numbers import ZERO
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.doubts import doubts_in
from compliance.core.measures import unit_named
from compliance.core.plant import Plant
from compliance.core.rule_condition import RuleCondition
from emissions.core.gauges import Counts
from emissions.core.ledger import Ledger
from emissions.core.rates import Rate
from planning.core.filling import Filling


class Draw(NamedTuple):
    """On one group of lines."""

    own: Check  # the usage's own figure against its own limit
    pounds: Decimal  # by which it is over that limit, with its doubts at their worst


def rule_conditions(filling: Filling) -> list[RuleCondition]:
    return [each for each in filling.conditions.values() if isinstance(each, RuleCondition)]


def excess_ledger(condition: Condition) -> Ledger | None:
    """In it a line emits what it is over its own limit by. None unless lines have limits of their own."""
    return condition.excess if isinstance(condition, RuleCondition) else None


def regroups(filling: Filling, rates: Sequence[Rate]) -> bool:
    """Whether the first drop moves lines on record to another option, as a resin's second method can."""
    return any(x.rater.pairing([*x.used, *rates]) != x.rater for x in rule_conditions(filling))


def draws(condition: RuleCondition, alone: Plant) -> Iterator[Draw]:
    """`alone` has used nothing else. Its lines are grouped as the whole plant's are."""
    month, limit = alone.records.first_month, condition.limit
    through = {each: alone.through(replace(condition.gauge, counts=each)) for each in Counts}
    emitted, allowed, weight = (
        through[each].ledger.total(month, limit.scope)
        for each in (Counts.EMITTED, Counts.ALLOWED, Counts.USED)
    )
    doubts = doubts_in(through[Counts.EXCESS], [month], [limit.scope], being_filled=month, widened=())
    if condition.test.is_total:  # a total in kilograms says nothing of one gallon, and a point value does
        limit = replace(limit, unit=unit_named(condition.test.rule.factor_unit) or limit.unit)
    for group in (each for each in weight.haps if weight.pounds(each)):
        added = [(x, more) for x in doubts if (more := x.under(limit.scope).pounds(group)) > 0]
        pounds = emitted.pounds(group), sum((more for _, more in added), ZERO), allowed.pounds(group)
        value, unplaced, amount = (
            x * limit.unit.over / limit.unit.times / weight.pounds(group) for x in pounds
        )
        asked = " ".join(doubt.question for doubt, _ in added)
        own = Check(limit, group, value, unplaced, False, ZERO, asked, allowed=amount)
        yield Draw(own, pounds[0] + pounds[1] - pounds[2])
