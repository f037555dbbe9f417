"""Where a line of resin or gelcoat stands in a rule's tables, and its factor there."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

from common.numbers import HUNDRED, ONE, ZERO, brief
from emissions.core.answers import YES, Answers, Asked, work_named
from emissions.core.factors import Credit, Step
from emissions.core.methods import Cure, OwnMethod
from emissions.core.rates import Rate
from emissions.core.rules.content import Share
from emissions.core.rules.equations import Power, Stepped
from emissions.core.rules.rule import Row, Rule
from emissions.core.substances import Substance
from emissions.core.suspect_case import Suspicion
from emissions.core.topics import Topic
from materials.core.classes import with_kind
from materials.core.hap_list import MMA, STYRENE
from materials.core.sds import Kind, Material

NOT_CONFIRMED = "not confirmed"
FILLER = "Filler"
LEAN_PERCENT = Decimal(25)  # of monomer: what holds no more cannot take a resin over any limit
_TITANIUM_DIOXIDE = Substance("Titanium dioxide", "13463-67-7")
_OPEN = re.compile(r"lay.?up|spray|chop|\bhand|\bopen\b|skin|before|not\b|non.?closed", re.IGNORECASE)


@dataclass(frozen=True)
class Exempt:
    """On neither side of any option."""

    material_class: str


@dataclass(frozen=True)
class Placed:
    rule: Rule
    row: Row
    method: str  # in the rule's words
    shares: tuple[Share, ...]
    curve: Power | Stepped
    credits: tuple[Credit, ...]
    filler_percent: Decimal  # that the rule credits

    @property
    def content(self) -> Decimal:
        return total_of(self.shares)

    @cached_property
    def factor(self) -> Decimal:
        """In the rule's unit."""
        factor = self.curve.branch(self.content).at(self.content)
        for credit in self.credits:
            factor *= credit.multiplier
        return factor

    @property
    def steps(self) -> list[Step]:
        rule, equation = self.rule, self.curve.branch(self.content)
        source = rule.equations.citation + f", {NOT_CONFIRMED}" * (not rule.equations.confirmed)
        factor = equation.at(self.content)
        steps = [
            content_step(rule, self.shares),
            Step(
                f"{rule.factor_name.capitalize()} for {self.method} ({source})",
                equation.written(brief(self.content)),
                f"{brief(factor)} {rule.factor_unit}",
            ),
        ]
        for credit in self.credits:
            factor *= credit.multiplier
            name = credit.name + f" (formula {NOT_CONFIRMED})" * (credit.name == FILLER)
            steps.append(
                Step(name, f"× {brief(credit.multiplier, 6)}", f"{brief(factor)} {rule.factor_unit}")
            )
        return steps


def total_of(shares: tuple[Share, ...]) -> Decimal:
    return sum((each.percent for each in shares), ZERO)


def content_step(rule: Rule, shares: tuple[Share, ...]) -> Step:
    assumed = f" (the rule's table of solvent blends, {NOT_CONFIRMED})"
    parts = " + ".join(f"{brief(x.percent)} {x.name}{assumed * x.is_assumed}" for x in shares)
    return Step(
        f"Organic HAP ({rule.content.citation})", parts or "none counts", f"{brief(total_of(shares))}%"
    )


def class_question(material: Material, rule: Rule) -> Suspicion:
    """A blend has its resin's class."""
    name = material.blend.resin if material.blend else material.name
    question = (
        f"Subpart {rule.name} goes by class, and {name} has none. Which class of {material.kind} is it?"
    )
    return Suspicion(Topic.CLASS, (name,), question, is_unbounded=True)


def not_rated(rate: Rate, why: str, remedy: str, may_be_outside: bool = False) -> Suspicion:
    material, point = rate.material.name, rate.point.code
    about = material, point, *[str(rate.process.method)] * may_be_outside
    return Suspicion(Topic.NOT_RATED, about, f"{material} at {point} cannot be rated: {why}. {remedy}", True)


def is_said_outside(question: Suspicion, answers: Answers) -> bool:
    if question.topic is not Topic.NOT_RATED or len(question.about) < 3:
        return False
    material, point, method = question.about
    return answers.get((Asked.OUTSIDE_RULE, work_named(method, point, material))) == YES


@lru_cache(maxsize=2048)
def place(rule: Rule, rate: Rate) -> Placed | Exempt | Suspicion | None:
    """None for what the rule leaves out. A suspicion for what it cannot rate, which is never left out."""
    material, process = rate.material, rate.process
    if not material.kind.has_methods:
        return _thinner(rule, rate)
    if _is_outside(rule, rate):
        return None
    method = None if isinstance(process.method, OwnMethod) else rule.methods.get(process.method)
    if not method:
        why = f"subpart {rule.name} does not know the method {process.method}"
        return not_rated(rate, why, "Correct the method, unless it is not open molding.", may_be_outside=True)
    if not material.material_class:
        return class_question(material, rule)
    its = _class_under(rule, rate)
    if method in rule.exempt.get(its, ()):
        return Exempt(material.material_class)
    if not (row := rule.row(rule.operations.get(its, ""), method)):
        by = f" by {method}" * (its in rule.operations)
        return not_rated(
            rate, f"subpart {rule.name} has no limit for {its}{by}", "Correct the class or the method."
        )
    suppressant = rate.revision.vsr_factor or ZERO
    filler = (
        (material.filler_percent or ZERO) if rule.credits_filler and material.kind is Kind.RESIN else ZERO
    )
    control = process.control_percent if rule.credits_control else ZERO
    credits = (
        rule.equations.credit(method, process.cure, suppressant),
        Credit(FILLER, ONE - filler / HUNDRED) if filler else None,
        Credit("Add-on control", ONE - control / HUNDRED) if control else None,
    )
    curve = rule.equations.curve(method, process.cure, bool(suppressant) and process.cure is Cure.OPEN)
    shares = tuple(rule.content.shares(material, rate.revision))
    return Placed(rule, row, method, shares, curve, tuple(filter(None, credits)), filler)


def _is_outside(rule: Rule, rate: Rate) -> bool:
    """Gelcoat and skin coats are open molding, whatever follows them."""
    method, material = rate.process.method, rate.material
    if material.kind is not Kind.RESIN or material.material_class == "skin coat":
        return False
    if isinstance(method, OwnMethod):
        return bool(rule.own_outside.search(method)) and not _OPEN.search(method)
    return method in rule.outside


def _thinner(rule: Rule, rate: Rate) -> Suspicion | None:
    """Monomer that goes into a resin counts in that resin's content, which a line of its own cannot show."""
    monomer = sum((x.percent for x in rate.revision.contents if x.hap in (STYRENE, MMA)), ZERO)
    if rate.material.kind not in (Kind.ADDITIVE, Kind.OTHER) or monomer <= LEAN_PERCENT:
        return None
    why = f"it is {brief(monomer)}% monomer, which subpart {rule.name} counts in the resin that it goes into"
    remedy = (
        "Add the two as a blend, and enter that in their place in each month. "
        "If it is itself a resin or gelcoat, correct its kind."
    )
    return not_rated(rate, why, remedy, may_be_outside=True)


def _class_under(rule: Rule, rate: Rate) -> str:
    """With its kind. A rule may say what is white, whatever the plant calls it."""
    its = with_kind(rate.material.material_class, rate.material.kind)
    if its != "pigmented gelcoat" or rule.white_percent is None:
        return its
    least = sum((x.bottom for x in rate.revision.ingredients if _TITANIUM_DIOXIDE.is_row(x)), ZERO)
    return "white gelcoat" if least >= rule.white_percent else its
