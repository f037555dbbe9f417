"""How a material would stand under a federal rule's tests, known before any of it is used."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from common.months import Month
from common.numbers import ONE, brief, decimals_for
from common.units import POUND
from common.words import listed
from compliance.core.limits import Limit
from compliance.core.measures import PERCENT, unit_named, with_unit
from compliance.core.plant import Permit, Plant
from compliance.core.rule_condition import RuleCondition
from compliance.core.status import Standing
from emissions.core.methods import Basis, Method
from emissions.core.rates import Rate, rate_at
from emissions.core.records import Point, Records, Usage
from emissions.core.rules.placing import FILLER, NOT_CONFIRMED
from emissions.core.rules.rater import Rating
from emissions.core.rules.rule import Figure
from emissions.core.topics import Topic
from materials.core.sds import Material


def rule_warnings(
    limits: Sequence[Limit], material: Material, month: Month, methods: Collection[str] = ()
) -> list[str]:
    """By the plant's `methods`; where none of those fits the material, by every one that does."""
    tests = tuple(each for each in limits if each.test and each.test.figure is not Figure.SHARE)
    plant = Plant(Permit("", "", "", tests), Records(month, {}, {}, ran_before=False))
    found: dict[Limit, list[str]] = {}
    for each in sorted({month, *(x.from_month for x in tests if x.from_month and x.from_month > month)}):
        for condition in Standing(plant, each).conditions:
            if isinstance(condition, RuleCondition) and condition.limit not in found:
                named = f"“{condition.limit.name}”" + f", from {each.name}" * (each > month)
                rates = _rates(condition, material, methods)
                tell = _under_option if condition.test.is_option else _under_cap
                found[condition.limit] = list(tell(condition, rates, named))
    return list(dict.fromkeys(each for of_limit in found.values() for each in of_limit))


def _rates(condition: RuleCondition, material: Material, methods: Collection[str]) -> list[Rate]:
    """Of a pound by each method, cured open and with no control."""
    fitting = [x for x in Method if x in condition.test.rule.methods and x.fits(material.kind)]
    ways = [x for x in fitting if x in methods] or fitting
    if not material.kind.has_methods:
        ways = [Method.MASS_BALANCE]
    code = min(condition.limit.scope, default="")
    pound = Usage(condition.month, code, material.name, ONE, POUND)
    return [rate_at(Point(code, "", way), material, Basis.EQUATION, pound) for way in ways]


def _figures(condition: RuleCondition, rating: Rating) -> tuple[str, str]:
    """Its own, and its limit."""
    test = condition.test
    unit = unit_named(test.rule.factor_unit) if test.figure is Figure.FACTOR else PERCENT
    assert unit
    value, amount = (each * unit.over / unit.times for each in (rating.figure, rating.allowed))
    return with_unit(brief(value, decimals_for(value, 2, [amount])), unit), with_unit(brief(amount), unit)


def _under_cap(condition: RuleCondition, rates: Sequence[Rate], named: str) -> Iterator[str]:
    rate, test = rates[0], condition.test
    material, lead, verb = rate.material, "", "is"
    if condition.rater.question(rate):
        rate = replace(rate, material=replace(material, material_class=test.classes[0]))
        lead, verb = f"It has no class yet. If it is for {listed(test.classes, 'or')}, ", "would be"
    if (rating := condition.rater.rating(rate)) and rating.figure > rating.allowed:
        value, amount = _figures(condition, rating)
        assumed = f" The HAP in its solvent blend is from the rule's table, {NOT_CONFIRMED}."
        yield (
            f"{lead}{value} organic HAP {verb} over the cap of {amount} under {named}."
            + assumed * any(each.is_assumed for each in rating.shares)
        )


def _under_option(condition: RuleCondition, rates: Sequence[Rate], named: str) -> Iterator[str]:
    test, rater = condition.test, condition.rater
    if any((question := rater.question(rate)) and question.topic is Topic.CLASS for rate in rates):
        yield f"It has no class yet, so it cannot be checked against subpart {test.rule.name}."
    rated = {x.placed.method: x for rate in rates if (x := rater.rating(rate)) and x.placed}
    over = {method: each for method, each in rated.items() if each.figure > each.allowed}
    if not over:
        return
    ways = listed(
        "{} against {} ({})".format(*_figures(condition, each), method) for method, each in over.items()
    )
    if test.is_averaged:
        words = f"It uses up margin under {named}, which leaner materials must make up: {ways}."
    else:
        words = f"It is over its limit under {named}: {ways}."
    if kept := [method for method in rated if method not in over]:
        words += f" It keeps its limit by {listed(kept, 'or')} application."
    if test.figure is Figure.FACTOR:
        credits = [each for x in over.values() if x.placed for each in x.placed.credits]
        if test.rule.credits_control:
            words += " That is cured open, with no add-on control."
        if not test.rule.equations.confirmed or any(each.name == FILLER for each in credits):
            words += f" The formula is {NOT_CONFIRMED}."
    yield words
