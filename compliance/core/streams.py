"""What a rule's test was applied to, gathered for showing: each material, by each way that it was used."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from common.months import Month
from common.numbers import HUNDRED, ZERO, brief
from common.words import listed
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.rule_condition import RuleCondition
from emissions.core.ledger import Ledger
from emissions.core.methods import Cure
from emissions.core.rates import Rate
from emissions.core.rules.placing import NOT_CONFIRMED, Exempt, place, total_of
from emissions.core.rules.rater import Rating
from emissions.core.rules.rule import Figure, Group, RuleTest
from materials.core.classes import with_kind


def stream_key(rate: Rate) -> object:
    """All that a rating goes by. The unit in which a line was entered is no part of it."""
    return rate.point.code, rate.material.name, rate.revision.effective, rate.process


@dataclass(eq=False)
class Stream:
    """One material under one SDS, at one point, applied one way."""

    rate: Rate
    by_month: dict[Month, Decimal] = field(default_factory=dict)  # neat pounds, with no waste taken off

    @property
    def key(self) -> object:
        return stream_key(self.rate)

    @property
    def order(self) -> tuple[str, str, str, Month]:
        return (
            self.rate.point.code,
            self.rate.material.name,
            self.rate.process.method.value,
            min(self.by_month),
        )

    @property
    def pounds(self) -> Decimal:
        return sum(self.by_month.values(), ZERO)

    @property
    def material(self) -> str:
        material = self.rate.material
        return material.name + f" ({self.rate.revision.label})" * (len(material.revisions) > 1)

    @property
    def method(self) -> str:
        process = self.rate.process
        control = f", {brief(process.control_percent)}% control" * bool(process.control_percent)
        return process.method.value + f", {process.cure}" * (process.cure is not Cure.OPEN) + control

    @property
    def name(self) -> str:
        return f"{self.material} at {self.rate.point.code}, {self.method}"


def streams_in(ledger: Ledger, months: Iterable[Month]) -> list[Stream]:
    found: dict[object, Stream] = {}
    for month in months:
        for quantity, rate in ledger.amounts(month):
            if quantity:
                by_month = found.setdefault(stream_key(rate), Stream(rate)).by_month
                by_month[month] = by_month.get(month, ZERO) + quantity * rate.pounds
    return sorted(found.values(), key=lambda each: each.order)


@dataclass(frozen=True)
class Rated:
    """A stream under one test. Its figure and its limit are in `unit`."""

    stream: Stream
    rating: Rating
    test: RuleTest

    @property
    def weight(self) -> Decimal:
        return self.stream.pounds * self.rating.weight

    @property
    def content(self) -> Decimal:
        """A share's rating goes by weight alone, and has none."""
        rate = self.stream.rate
        return total_of(
            self.rating.shares or tuple(self.test.rule.content.shares(rate.material, rate.revision))
        )

    @property
    def figure(self) -> Decimal:
        return self.rating.figure * figure_per(self.test)

    @property
    def limit(self) -> Decimal:
        return self.rating.allowed * figure_per(self.test)

    @property
    def held_to(self) -> str:
        """The row of the rule's table that its limit is from."""
        placed, group = self.rating.placed, self.rating.group.name
        if not placed:
            return self.test.name
        return group if self.test.group is Group.PAIR else placed.row.name

    @property
    def unit(self) -> str:
        return self.test.rule.factor_unit if self.test.figure is Figure.FACTOR else "%"


def figure_per(test: RuleTest) -> Decimal:
    """The pounds of material for which a line's figure is in pounds."""
    return test.rule.factor_per if test.figure is Figure.FACTOR else HUNDRED


def rated_under(condition: RuleCondition, check: Check | None = None) -> list[Rated]:
    """In the check's group, or in any."""
    streams = streams_in(condition.plant.ledger, condition.months)
    every = (Rated(x, rating, condition.test) for x in streams if (rating := condition.ratings.get(x.rate)))
    return [each for each in every if check is None or each.rating.group == check.hap]


def left_out(condition: RuleCondition) -> Iterator[tuple[Stream, str]]:
    """What the limit names and yet does not count, and why."""
    test, rater, said_outside = condition.test, condition.rater, set(condition.said_outside)
    for stream in streams_in(condition.plant.ledger, condition.months):
        rate = stream.rate
        if question := condition.unrated.get(rate):
            yield stream, f"Not rated. {question.question}"
        elif rate in said_outside:
            yield stream, f"The plant has answered that subpart {test.rule.name} does not cover this work."
        elif test.is_option and rate not in condition.ratings and rater.reaches(rate):
            placed = place(test.rule, rate)
            if takers := [x.test.name for x in rater.yields_to if x.rating(rate)]:
                yield stream, f"Counted under {listed(dict.fromkeys(takers))}."
            elif isinstance(placed, Exempt):
                yield stream, f"Exempt as {with_kind(placed.material_class, rate.material.kind)}."
            elif not placed and rate.material.kind.has_methods:
                yield stream, f"Subpart {test.rule.name} sets no limit on this method."


def is_idle(condition: Condition) -> bool:
    """Of a rule's test under which nothing counts, and nothing waits to be rated."""
    return isinstance(condition, RuleCondition) and not (condition.checks or condition.unrated)


def not_confirmed(*conditions: Condition, check: Check | None = None) -> str:
    """The sentence that goes with values which rest on such figures."""
    found: list[str] = []
    for condition in (each for each in conditions if isinstance(each, RuleCondition)):
        equations = condition.test.rule.equations
        ratings = [x for x in condition.ratings.values() if check is None or x.group == check.hap]
        if ratings and condition.test.figure is Figure.FACTOR:
            found += [f"the equations of {equations.citation}"] * (not equations.confirmed)
            found += ["the formula for filled resin"] * any(each.weight != 1 for each in ratings)
        found += ["the HAP assumed in a solvent blend"] * any(s.is_assumed for x in ratings for s in x.shares)
    return f"Uses {listed(dict.fromkeys(found))}: {NOT_CONFIRMED}." if found else ""


def unsaid_by_citation(condition: Condition, check: Check | None = None) -> str:
    """That sentence, unless the citation beside it already warns of all that it would."""
    said, test = not_confirmed(condition, check=check), condition.limit.test
    is_of_equations = (
        test and said == f"Uses the equations of {test.rule.equations.citation}: {NOT_CONFIRMED}."
    )
    return "" if is_of_equations and NOT_CONFIRMED in condition.limit.citation else said
