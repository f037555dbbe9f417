"""Where a line of resin or gelcoat stands in a rule's tables, and its factor there."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache

from common.numbers import HUNDRED, ONE, ZERO, brief
from emissions.core.factors import Credit, Step
from emissions.core.methods import Cure, OwnMethod
from emissions.core.rates import Rate
from emissions.core.rules.content import Share
from emissions.core.rules.equations import Power, Stepped
from emissions.core.rules.rule import Row, Rule
from emissions.core.suspect_case import Suspicion
from emissions.core.topics import Topic
from materials.core.classes import with_kind
from materials.core.sds import Kind, Material

NOT_CONFIRMED = "not confirmed"
FILLER = "Filler"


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


def not_rated(rate: Rate, why: str, remedy: str) -> Suspicion:
    about = rate.material.name, rate.point.code
    return Suspicion(
        Topic.NOT_RATED, about, f"{about[0]} at {about[1]} cannot be rated: {why}. {remedy}", True
    )


@lru_cache(maxsize=2048)
def place(rule: Rule, rate: Rate) -> Placed | Exempt | Suspicion | None:
    """None for what the rule leaves out. A suspicion for what it cannot rate, which is never left out."""
    material, process = rate.material, rate.process
    if not material.kind.has_methods or _is_outside(rule, rate):
        return None
    method = None if isinstance(process.method, OwnMethod) else rule.methods.get(process.method)
    leave_out = "If the rule does not cover that work, name the other points in its limits."
    if not method:
        why = f"subpart {rule.name} does not know the method {process.method}"
        return not_rated(
            rate, why, f"Correct the method, or the kind if it is a putty or adhesive. {leave_out}"
        )
    if not material.material_class:
        return class_question(material, rule)
    its = with_kind(material.material_class, material.kind)
    if method in rule.exempt.get(its, ()):
        return Exempt(material.material_class)
    if not (row := rule.row(rule.operations.get(its, ""), method)):
        by = f" by {method}" * (its in rule.operations)
        return not_rated(
            rate, f"subpart {rule.name} has no limit for {its}{by}", f"Correct the class. {leave_out}"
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
    return bool(rule.own_outside.search(method)) if isinstance(method, OwnMethod) else method in rule.outside
