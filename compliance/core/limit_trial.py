"""A limit that is not saved yet, tried on the plant: what it would count, in words, and where the plant would stand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from common.months import Month
from common.words import listed
from compliance.core.calendar import present_month
from compliance.core.condition import Condition, gauge_for
from compliance.core.limits import Comparison, Limit, Pollutants, in_force
from compliance.core.measures import Measure
from compliance.core.periods import AVERAGE_DAY, AVERAGE_HOUR, DAY
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.core.rules.rule import RuleTest
from emissions.core.substances import Substance
from materials.core.recognition import chemical_named

MOST_NAMED = 8
_MEASURES = {
    Measure.CONTENT: "Each material must keep it by itself, at the top of the range on its SDS.",
    Measure.AVERAGE_CONTENT: "The average is weighted by the pounds of each material used.",
    Measure.EMISSION_RATE: "The rate is all that is emitted, over the weight of all that is used.",
    Measure.HOURS: "Each point's hours are entered by the month, and the point that ran most counts.",
}
_PERIODS = {
    DAY: "The highest day counts, so usage needs its dates.",
    AVERAGE_DAY: "The month is divided by each point's days of operation, which you enter.",
    AVERAGE_HOUR: "The month is divided by each point's hours of operation, which you enter.",
}


@dataclass(frozen=True)
class Trial:
    plant: Plant
    limit: Limit
    others: Sequence[Limit]  # those that would stand beside it

    @cached_property
    def month(self) -> Month:
        """The latest that has something to show."""
        return min(present_month(self.plant), self.plant.last_month_with_usage)

    @property
    def applies(self) -> bool:
        return self.limit.is_current(self.month)

    @cached_property
    def _in_force(self) -> list[Limit]:
        """The limit first, as if it applied in that month."""
        beside = (x for x in in_force(self.others, self.month) if x.subject != self.limit.subject)
        return [replace(self.limit, from_month=None, to_month=None), *beside]

    @cached_property
    def condition(self) -> Condition | None:
        if not self.plant.ledger.months_with_usage:
            return None
        plant = replace(self.plant, permit=replace(self.plant.permit, limits=tuple(self._in_force)))
        return Standing(plant, self.month).condition_like(self.limit)

    @property
    def boundary(self) -> str:
        test = self.limit.test
        amount = "at the limit" if test and test.is_option else self.limit.amount_words
        is_allowed = self.limit.comparison is Comparison.AT_MOST
        return f"Exactly {amount} is {'allowed' if is_allowed else 'already an exceedance'}."

    @property
    def covers(self) -> list[str]:
        what = self._what_of_a_rule(self.limit.test) if self.limit.test else self._what()
        return [words for words in (*what, *self._when()) if words]

    @property
    def leaves_waste_in(self) -> bool:
        return self.limit.measure is Measure.USAGE and not self.plant.records.waste_credit

    def _what_of_a_rule(self, test: RuleTest) -> Iterator[str]:
        limit = self.limit
        yield test.explanation
        every = f"every {test.kind}" if test.kind else "all open molding"
        yield f"It covers {listed(limit.lines.materials) or every}{limit.where or ' at every point'}."
        others = (x for x in self._in_force[1:] if x.test and x.test.rule is test.rule and x.test.is_option)
        for other in others if test.is_option and not limit.lines else ():
            if other.lines or (other.scope and (not limit.scope or other.scope < limit.scope)):
                yield f"What falls under “{other.name}” is left to that."

    def _what(self) -> Iterator[str]:
        limit, records = self.limit, self.plant.records
        lines, pollutant = gauge_for(limit, self._in_force).lines, limit.pollutant
        where = limit.where or " at every point"
        how = f", when the method is {listed(sorted(lines.methods), 'or')}" * bool(lines.methods)
        materials = list(records.materials.values())
        if isinstance(pollutant, Substance):
            materials = [x for x in materials if any(map(pollutant.percent_in, x.revisions))]
        names = [each.name for each in materials if lines.has(each)]
        if limit.measure is Measure.HOURS:
            yield f"It covers the hours{where}."
        elif lines.materials or isinstance(pollutant, Substance):
            sorts = listed(lines.materials, "or") or "material"
            which = f"any {sorts}" if lines.sorts or not lines.names else listed(lines.materials)
            holding = f" whose SDS lists {pollutant}" if isinstance(pollutant, Substance) else ""
            yield f"It covers {which}{holding}{where}{how}."
            if names and names != lines.materials:
                yield f"Of your materials, that is {_some(names)}."
        else:
            yield f"It covers every material{where}{how}."
        if unclassed := [each.name for each in materials if lines.class_in_question(each)]:
            yield f"You will be asked for the class of {_some(unclassed)}."
        if isinstance(pollutant, Substance) and not chemical_named(self.plant.hap_list, pollutant.name):
            yield f"{pollutant} is on no list of chemicals. It counts only where an SDS has it just as typed."
        if pollutant is Pollutants.EACH:
            yield "Each HAP must keep it by itself."
        yield _MEASURES.get(limit.measure, "")
        if records.waste_credit and limit.measure in (Measure.USAGE, Measure.EMISSIONS):
            yield "Waste shipped off site is subtracted."

    def _when(self) -> Iterator[str]:
        limit, period = self.limit, self.limit.period
        if period.is_calendar:
            yield f"The count starts afresh with each {period}."
        elif period.is_rolling:
            yield f"Each month is checked together with the {period.length - 1} before it."
        yield _PERIODS.get(period, "")
        for other in in_force(self.others, limit.from_month) if limit.from_month else ():
            if other.subject == limit.subject and other.from_month != limit.from_month:
                yield f"From its first month it takes the place of “{other.name}, {other.rule}”."


def _some(names: Sequence[str]) -> str:
    more = len(names) - MOST_NAMED
    return listed([*names[:MOST_NAMED], f"{more} more"] if more > 1 else names)
