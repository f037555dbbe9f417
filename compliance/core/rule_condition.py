"""A federal rule's test in one month. Both its value and its amount come from the lines that were used."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property

from common.months import Month
from common.numbers import HUNDRED, ONE, ZERO
from compliance.core.check import Check
from compliance.core.condition import Condition, DoubtsIn, gauge_for
from compliance.core.doubts import Doubt, Topic
from compliance.core.lacking import unanswered_months
from compliance.core.limits import Limit
from compliance.core.plant import Plant
from compliance.core.rule_doubts import as_doubts, new_plant, uncapped, under_no_option, used_rates
from emissions.core.gauges import Counts
from emissions.core.rates import Rate
from emissions.core.rules.placing import is_said_outside
from emissions.core.rules.rater import Rater, Rating
from emissions.core.rules.rule import Figure, Group
from emissions.core.suspect_case import Suspicion
from materials.core.hap_list import Hap


def condition_for(
    plant: Plant,
    limit: Limit,
    month: Month,
    beside: Sequence[Limit],
    missing: Sequence[Month] = (),
    doubts_in: DoubtsIn = lambda *_: [],
) -> Condition:
    """`beside` are the limits in force with it. With no `doubts_in`, it is only what is on record."""
    if limit.test:
        return RuleCondition(plant, limit, month, beside, missing, doubts_in)
    return Condition(plant, limit, month, gauge_for(limit, beside), missing, doubts_in)


def badness(check: Check) -> tuple[bool, bool, Decimal]:
    """To order groups by, since each has a limit of its own."""
    return check.is_broken, check.could_break, check.percent


def _rater(plant: Plant, limit: Limit, month: Month) -> Rater:
    assert limit.test
    rater = Rater(limit.test, limit.lines, limit.scope)
    is_paired = limit.test.group is Group.PAIR
    return rater.pairing(used_rates(plant.ledger, limit.period.months(month))) if is_paired else rater


class RuleCondition(Condition):
    """Options may be mixed: one that names no lines takes those that the others leave."""

    def __init__(
        self,
        plant: Plant,
        limit: Limit,
        month: Month,
        beside: Sequence[Limit],
        missing: Sequence[Month],
        doubts_in: DoubtsIn,
    ) -> None:
        rater = _rater(plant, limit, month)
        self.test = test = rater.test
        others = (x for x in beside if x.test and x.test.is_option and x.subject != limit.subject)
        self._other_options = [_rater(plant, x, month) for x in others] if test.is_option else []
        if test.is_option and test.group is not Group.PAIR:
            rater = replace(rater, yields_to=tuple(x for x in self._other_options if self._yields(rater, x)))
        self.rater, self._beside = rater, beside
        super().__init__(
            plant, limit, month, replace(gauge_for(limit, beside), rater=rater), missing, doubts_in
        )
        self.allowing = plant.through(replace(self.gauge, counts=Counts.ALLOWED)).ledger
        # A line that may be missing counts by what it would be over its limit, so a lean one earns nothing.
        self._doubted = plant.through(replace(self.gauge, counts=Counts.EXCESS))
        self.excess = self._doubted.ledger

    @staticmethod
    def _yields(rater: Rater, other: Rater) -> bool:
        """Only to a narrower one, so that no two leave a line to each other."""
        if other.test.rule is not rater.test.rule:
            return False
        if other.test.group is Group.PAIR:
            return True
        is_at_fewer_points = bool(other.scope) and (not rater.scope or other.scope < rater.scope)
        return not rater.lines and (bool(other.lines) or is_at_fewer_points)

    @cached_property
    def used(self) -> dict[Rate, list[Month]]:
        """Every rate of the period, whether or not it is under the test."""
        return used_rates(self.plant.ledger, self.months)

    @cached_property
    def ratings(self) -> dict[Rate, Rating]:
        return {rate: rating for rate in self.used if (rating := self.rater.rating(rate))}

    @cached_property
    def unrated(self) -> dict[Rate, Suspicion]:
        return {rate: question for rate in self.used if (question := self._question(rate))}

    def _question(self, rate: Rate) -> Suspicion | None:
        question = self.rater.question(rate)
        return None if question and is_said_outside(question, self.plant.records.answers) else question

    @property
    def said_outside(self) -> list[Rate]:
        """What it cannot rate, and someone has said that the rule does not cover."""
        return [rate for rate in self.used if rate not in self.unrated and self.rater.question(rate)]

    def weight(self, hap: Hap | None) -> Decimal:
        return self.meter.weighed.over(self.months, self.limit.scope).pounds(hap)

    def divisor(self, hap: Hap | None) -> Decimal:
        return ONE if self.test.is_total else self.weight(hap)

    @cached_property
    def _lacks_earlier_months(self) -> bool:
        """Nobody is asked about the earlier months of an exemption that the plant does not use."""
        is_used = self.test.is_option or any(each.figure for each in self.ratings.values())
        return is_used and bool(unanswered_months(self.limit, self.months, self.plant.records))

    @cached_property
    def _doubts(self) -> list[Doubt]:
        """Months that pass say nothing of what was used before them, so those have no worst case."""
        return [
            replace(x, is_unbounded=True) if x.topic is Topic.EARLIER_AMOUNT else x
            for x in super()._doubts
            if self._lacks_earlier_months or x.topic is not Topic.EARLIER_AMOUNT
        ]

    def _lacking(self, found: Sequence[Doubt]) -> list[Doubt]:
        asked: list[tuple[Suspicion, Sequence[Month]]] = [
            (question, self.used[rate]) for rate, question in self.unrated.items()
        ]
        absent = (x for x in found if x.topic in (Topic.ABSENT_LINE, Topic.UNFINISHED))
        asked += [(q, list(x.months)) for x in absent for rate in x.rates if (q := self._question(rate))]
        if not self.test.is_option:
            return as_doubts(asked)
        asked += under_no_option(self.test.rule, [self.rater, *self._other_options], self.used)
        caps = [_rater(self.plant, x, self.month) for x in self._beside if x.test and not x.test.is_option]
        asked += uncapped(self.test.rule, caps, self.used)
        return [*as_doubts(asked), *new_plant(self.test.rule, self.plant.ledger, self.month)]

    def _may_dilute(self, doubt: Doubt) -> bool:
        """A wrong weight or kind can flatter an average, by more than any line can add."""
        if doubt.topic not in (Topic.DENSITY, Topic.MIX_DENSITY, Topic.UNIT, Topic.KIND):
            return False
        material = self.plant.records.materials[doubt.about[doubt.topic is Topic.UNIT]]
        if doubt.topic is Topic.KIND:
            return self.test.is_option or self.test.figure is Figure.SHARE
        return self.test.is_averaged and material.kind.has_methods and self.test.concerns(material.kind)

    @cached_property
    def _weights(self) -> list[Doubt]:
        return []

    @property
    def check(self) -> Check:
        """The one that stands worst against its own limit."""
        closest = max(self.checks, key=badness, default=None)
        return closest or self.check_of(None)

    @property
    def worst(self) -> Decimal:
        return self.check.worst

    def _brought_in(self, doubts: Sequence[Doubt]) -> Iterator[tuple[Doubt, Rating]]:
        return ((x, rating) for x in doubts for rate in x.rates if (rating := self.rater.rating(rate)))

    def _figures(self, doubts: Sequence[Doubt]) -> Sequence[Hap | None]:
        ratings = [*self.ratings.values(), *(rating for _, rating in self._brought_in(doubts))]
        return sorted({each.group for each in ratings if each.figure or self.test.is_option})

    def _check(self, hap: Hap | None, doubts: Sequence[Doubt], weights: Sequence[Doubt]) -> Check:
        if not self.limit.period.is_rolling:  # what the month has yet to use is not yet a fault
            doubts = [each for each in doubts if each.topic is not Topic.RUNNING]
        value, allowed, more = ZERO, self.test.percent / HUNDRED, ZERO
        if hap and self.weight(hap):
            by = self.divisor(hap)
            value = self.meter.total.pounds(hap) / by
            allowed = self.allowing.over(self.months, self.limit.scope).pounds(hap) / by
            added = [(x, pounds) for x in doubts if (pounds := x.under(self.limit.scope).pounds(hap)) > 0]
            more, raised_by = sum((pounds for _, pounds in added), ZERO) / by, [x for x, _ in added]
        else:
            alone = [(x, each) for x, each in self._brought_in(doubts) if each.group == hap]
            worst = max((each for _, each in alone), key=lambda x: x.figure - x.allowed, default=None)
            if worst and (worst.figure > worst.allowed or not self.test.is_total):
                more, allowed = worst.figure, worst.allowed
            raised_by = list({x.key: x for x, each in alone if each.figure}.values())
        return Check(
            self.limit,
            hap,
            self.in_unit(value),
            self.in_unit(value + more) - self.in_unit(value),
            bool(self.missing_months or self.unrated) or any(each.is_unbounded for each in doubts),
            self.plant.permit.warn_percent,
            " ".join(doubt.question for doubt in raised_by),
            raised_by=frozenset(doubt.key for doubt in raised_by),
            may_fall=self._may_fall(hap),
            allowed=self.in_unit(allowed),
        )

    def _may_fall(self, hap: Hap | None) -> bool:
        """An average may yet take in a month that it lacks, or a lean line that it cannot rate."""
        if not self.test.is_averaged:
            return False
        if self.month in self.missing_months or self._lacks_earlier_months:
            return True
        kinds = {rate.material.kind for rate, rating in self.ratings.items() if rating.group == hap}
        unrated = {rate.material.kind for rate in self.unrated if rate.material.kind.has_methods}
        return bool(unrated if self.test.group is Group.ALL else unrated & kinds)
