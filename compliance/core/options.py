"""A subpart's options side by side in one month. Each is the plant's `Standing` with that option's limits in place."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import cached_property

from common.months import Month
from common.numbers import ZERO
from common.units import POUND, Unit
from compliance.core.check import Check, Status
from compliance.core.limits import Limit
from compliance.core.measures import KG, PER_MG
from compliance.core.periods import Period
from compliance.core.plant import Plant
from compliance.core.rule_condition import RuleCondition, badness
from compliance.core.rule_sets import RuleSet
from compliance.core.status import Standing
from compliance.core.subparts import Part, Subpart, federal_limits, with_option
from emissions.core.gauges import Counts
from emissions.core.ledger import window
from emissions.core.rules.placing import NOT_CONFIRMED, Exempt, place
from emissions.core.rules.rule import Figure
from emissions.core.topics import Topic
from materials.core.hap_list import Hap
from materials.core.sds import Material

_ROUNDED_UNIT = "lb/ton"  # Table 3 of subpart WWWW prints whole ones


@dataclass(frozen=True)
class Cost:
    """What one material takes from an option's margin. Below zero, it adds to it."""

    material: str
    group: Hap
    used_lb: Decimal
    over_lb: Decimal
    period: Period
    unit: Unit  # the rule's, in which it is shown

    @property
    def used(self) -> Decimal:
        return self.used_lb * self.unit.over / self.unit.times

    @property
    def over(self) -> Decimal:
        return self.over_lb * self.unit.over / self.unit.times


@dataclass(frozen=True)
class Outcome:
    """Of one of a subpart's tests."""

    condition: RuleCondition

    @cached_property
    def checks(self) -> list[Check]:
        used = (x for x in self.condition.checks if x.value or x.could_break)
        return sorted(used, key=badness, reverse=True)

    @cached_property
    def costs(self) -> list[Cost]:
        """The costliest first."""
        condition = self.condition
        pounds: dict[tuple[str, Hap], dict[Counts, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
        for counts, ledger in ((Counts.USED, condition.meter.weighed), (Counts.EXCESS, condition.excess)):
            for quantity, rate in (each for month in condition.months for each in ledger.amounts(month)):
                for group, per_unit in rate.emits if quantity else ():
                    assert group
                    pounds[rate.material.name, group][counts] += quantity * per_unit
        costs = (
            Cost(*key, each[Counts.USED], each[Counts.EXCESS], condition.limit.period, self.unit)
            for key, each in pounds.items()
        )
        return sorted(costs, key=lambda cost: cost.over_lb, reverse=True)

    @property
    def unit(self) -> Unit:
        return KG if self.condition.test.rule.factor_unit == PER_MG.name else POUND

    @property
    def exempted(self) -> list[Material]:
        """Under a cap on an exemption, the materials whose class claims it. A blend has its resin's class."""
        if self.condition.test.figure is not Figure.SHARE:
            return []
        used = (rate.material for rate, rating in self.condition.ratings.items() if rating.figure)
        names = {each.blend.resin if each.blend else each.name for each in used}
        return [self.condition.plant.records.materials[name] for name in sorted(names)]

    @property
    def is_of_content(self) -> bool:
        return self.condition.test.figure is Figure.CONTENT

    @property
    def unconfirmed(self) -> Iterator[str]:
        """Only what these lines rest on."""
        equations = self.condition.test.rule.equations
        for rating in self.condition.ratings.values():
            if self.condition.test.figure is Figure.FACTOR and not equations.confirmed:
                yield f"the equations of {equations.citation}"
            if rating.placed and rating.placed.filler_percent:
                yield "the formula for filled resin"
            if any(share.is_assumed for share in rating.shares):
                yield "the HAP content of solvent blends"
            if NOT_CONFIRMED in rating.group.name:
                yield "a limit of Table 7"


def passes_rounded(check: Check) -> bool:
    """Of a value that is over its limit unrounded."""
    test = check.limit.test
    value, amount = (each.to_integral_value(ROUND_HALF_UP) for each in (check.value, check.amount))
    return bool(test and test.unit == _ROUNDED_UNIT) and check.is_over and value <= amount


@dataclass(frozen=True)
class Option:
    plant: Plant
    month: Month
    subpart: Subpart
    limits: Sequence[Limit]  # the plant's federal ones, were this its option in every month
    rules: RuleSet | None  # None for the plant's own mix
    is_own: bool

    @property
    def name(self) -> str:
        return self.rules.option if self.rules else "Your mix of options"

    def _outcomes(self, month: Month, of_options: bool = True) -> list[Outcome]:
        return [
            Outcome(each)
            for each in Standing(self.plant, month, self.limits).conditions
            if isinstance(each, RuleCondition)
            and each.test.rule is self.subpart.rule
            and each.test.is_option == of_options
        ]

    @cached_property
    def outcomes(self) -> list[Outcome]:
        return self._outcomes(self.month)

    @cached_property
    def caps(self) -> list[Outcome]:
        """Those that hold under any option, and under which something is used or in question."""
        found = self._outcomes(self.month, of_options=False)
        return [each for each in found if each.checks or each.condition.unrated]

    @property
    def status(self) -> Status:
        return _status(self.outcomes)

    @cached_property
    def strip(self) -> list[tuple[Month, Status]]:
        months = (x for x in window(self.month) if x >= self.plant.records.first_month)
        return [(x, self.status if x == self.month else _status(self._outcomes(x))) for x in months]

    @property
    def checks(self) -> list[Check]:
        """The worst first."""
        return sorted((x for each in self.outcomes for x in each.checks), key=badness, reverse=True)

    @property
    def costliest(self) -> Cost | None:
        """Where it can be, of the group that stands worst."""
        worst = next((x.hap for x in self.checks), None)
        over = (cost for each in self.outcomes for cost in each.costs if cost.over_lb > 0)
        return max(over, key=lambda cost: (cost.group == worst, cost.over_lb), default=None)

    @property
    def passes_rounded(self) -> bool:
        over = [check for check in self.checks if check.is_over]
        return bool(over) and all(map(passes_rounded, over))

    @property
    def unconfirmed(self) -> list[str]:
        return list(dict.fromkeys(words for each in self.outcomes for words in each.unconfirmed))

    @property
    def lacks_classes(self) -> bool:
        return any(x.topic is Topic.CLASS for each in self.outcomes for x in each.condition.unrated.values())

    @property
    def unknowns(self) -> list[str]:
        """Why it cannot be said to pass."""
        at_risk = {key for check in self.checks if check.could_break for key in check.raised_by}
        doubts = (x for each in self.outcomes for x in each.condition.doubts)
        questions = (x.question for x in doubts if x.is_unbounded or x.key in at_risk)
        return [*Standing(self.plant, self.month, self.limits).gaps, *dict.fromkeys(questions)]


def _status(outcomes: Sequence[Outcome]) -> Status:
    return min((each.condition.status for each in outcomes), key=list(Status).index)


def options_of(plant: Plant, month: Month, subpart: Subpart, offered: Sequence[RuleSet]) -> list[Option]:
    """Each for all that the subpart covers at the plant. Where the plant mixes them, its mix comes first."""
    own = federal_limits(plant.permit.limits, month)

    def subjects(limits: Sequence[Limit]) -> set[object]:
        return {limit.subject for limit in subpart.options_among(limits)}

    options = []
    for rules in offered:
        limits = with_option(own, rules.limits)
        options.append(Option(plant, month, subpart, limits, rules, subjects(limits) == subjects(own)))
    if subjects(own) and not any(each.is_own for each in options):
        options.insert(0, Option(plant, month, subpart, own, None, True))
    return options


@dataclass(frozen=True)
class Exemption:
    material: str
    why: str
    used_lb: Decimal


def exemptions(option: Option) -> list[Exemption]:
    """The resin and gelcoat of the 12 months that is on neither side of any option."""
    subpart, pounds = option.subpart, defaultdict[tuple[str, str], Decimal](lambda: ZERO)
    scope = Part.under(subpart.options_among(option.limits)).scope
    for quantity, rate in (x for month in window(option.month) for x in option.plant.ledger.amounts(month)):
        is_covered = quantity and rate.material.kind.has_methods and (not scope or rate.point.code in scope)
        if is_covered and isinstance(placed := place(subpart.rule, rate), Exempt | None):
            why = subpart.exemptions[placed.material_class if placed else "outside"]
            pounds[rate.material.name, why] += quantity * rate.pounds
    return [Exemption(*key, used) for key, used in sorted(pounds.items())]
