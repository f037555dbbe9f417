"""Doubts that only a federal rule's tests have. None has a worst case."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO, figure
from common.units import LB_PER_TON
from compliance.core.doubts import Doubt, Topic
from emissions.core.answers import NO, YES, Asked
from emissions.core.ledger import Ledger, window
from emissions.core.rates import Rate
from emissions.core.rules.placing import Exempt, not_rated, place
from emissions.core.rules.rater import Rater
from emissions.core.rules.rule import Figure, Rule, rule_tests
from emissions.core.suspect_case import Suspicion

_Asked = tuple[Suspicion, Sequence[Month]]


def used_rates(ledger: Ledger, months: Iterable[Month]) -> dict[Rate, list[Month]]:
    used: dict[Rate, list[Month]] = defaultdict(list)
    for month in months:
        for rate in {rate: None for quantity, rate in ledger.amounts(month) if quantity}:
            used[rate].append(month)
    return dict(used)


def as_doubts(asked: Iterable[_Asked]) -> list[Doubt]:
    found: dict[Suspicion, set[Month]] = defaultdict(set)
    for question, months in asked:
        found[question].update(months)
    return [
        Doubt(x.topic, x.about, x.question, tuple(sorted(months)), {}, True) for x, months in found.items()
    ]


def under_no_option(
    rule: Rule, options: Sequence[Rater], used: Mapping[Rate, list[Month]]
) -> Iterator[_Asked]:
    """Open molding that no option in force takes, of this rule or the other."""
    for rate, months in used.items():
        if not rate.material.kind.has_methods:
            continue
        placed, code = place(rule, rate), rate.point.code
        if (
            not placed
            or isinstance(placed, Exempt)
            or any(x.rating(rate) or x.question(rate) for x in options)
        ):
            continue
        if any(x.reaches(rate) and isinstance(place(x.test.rule, rate), Exempt | None) for x in options):
            continue
        if any(not x.scope or code in x.scope for x in options):
            why = f"none of the plant's subpart {rule.name} limits covers it"
            yield not_rated(rate, why, "Name it in one, or add an option that takes the rest."), months
        elif not rate.point.outside_limits:
            question = f"{code} does open molding, but no subpart {rule.name} limit names it. Does the rule cover it?"
            yield Suspicion(Topic.OUTSIDE_LIMITS, (code,), question, True), months


def uncapped(rule: Rule, caps: Sequence[Rater], used: Mapping[Rate, list[Month]]) -> Iterator[_Asked]:
    """An exemption with a cap holds only while a limit checks that cap."""
    shares = [x for x in rule_tests() if x.rule is rule and x.figure is Figure.SHARE]
    for rate, months in used.items():
        for test in shares if isinstance(place(rule, rate), Exempt) else ():
            is_its = test.kind is rate.material.kind and rate.material.material_class in test.classes
            if is_its and not any(x.test == test and x.rating(rate) for x in caps):
                why = f"it is exempt only up to {test.percent}%, and no limit checks that"
                yield not_rated(rate, why, f"Add the limit “{test.name}”, or correct the class."), months


def tons_before_controls(ledger: Ledger, month: Month) -> Decimal:
    """Of all the plant's HAPs in 12 months, which errs high: the rule leaves some operations out."""
    captured = (
        quantity * rate.pounds * (factor.uncontrolled - factor.lb_per_lb)
        for each in window(month)
        for quantity, rate in ledger.amounts(each)
        if rate.process.control_percent
        for factor in rate.factors
    )
    return ledger.rolling(month).tons() + sum(captured, ZERO) / LB_PER_TON


def new_plant(rule: Rule, ledger: Ledger, month: Month) -> Iterator[Doubt]:
    said = ledger.records.answers.get((Asked.EXISTING_PLANT, ""))
    if (
        not rule.new_plant_tons
        or said == YES
        or (tons := tons_before_controls(ledger, month)) < rule.new_plant_tons
    ):
        return
    question = (
        f"Before controls, the plant's HAPs came to {figure(tons, 1)} tons in 12 months. From {rule.new_plant_tons} "
        "tons, a plant begun after August 2, 2001 must cut them by 95% or meet Table 5, "
        "which HAP Ledger does not check. "
    )
    question += "Ask the agency which limits apply." if said == NO else "When was the plant begun?"
    yield Doubt(Topic.NEW_PLANT, (), question, (month,), {}, True)
