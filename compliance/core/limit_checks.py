"""What makes a limit impossible to hold a plant to, or hard to believe. Files, forms and rule sets all meet these."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from common.faults import Problem, in_field, quoted
from common.months import Month
from common.numbers import HUNDRED, at_most
from common.words import Vocabulary, listed
from compliance.core.limits import NAME_A_POLLUTANT, Limit, Pollutants
from compliance.core.measures import PERCENT, Measure, check_unit
from compliance.core.periods import AVERAGE_HOUR, DAY, DIVIDED_BY
from emissions.core.ledger import Line
from emissions.core.methods import AnyMethod
from emissions.core.substances import Substance
from materials.core.hap_list import Hap
from materials.core.sds import Material

MOST_LIKELY_TONS = 250  # of HAPs in a year, ten times what makes a major source


def parse_methods(text: str, methods: Vocabulary[AnyMethod]) -> frozenset[str]:
    with in_field("methods"):
        return frozenset(methods.parse(word.strip()).value for word in re.split(";", text) if word.strip())


def check_limit(limit: Limit) -> Limit:
    """That its parts fit each other."""
    measure, period = limit.measure, limit.period
    if not limit.test:
        check_unit(limit.unit, measure)
    if limit.unit == PERCENT:
        with in_field("amount"):
            at_most(limit.amount, HUNDRED, "percent")
    if measure.needs_pollutant and limit.pollutant is None:
        raise Problem(
            f"The pollutant is blank, and a limit on {measure} needs one.", NAME_A_POLLUTANT, "pollutant"
        )
    if measure is Measure.HOURS and (limit.pollutant or limit.lines):
        field = "pollutant" if limit.pollutant else "methods" if limit.lines.methods else "materials"
        raise Problem("Hours are a point's, whatever is used there.", f"Leave the {field} blank.", field)
    if measure is Measure.USAGE and limit.pollutant and limit.unit.is_volume:
        cause = f"An ingredient is on record by weight, so its usage cannot be in {limit.unit}."
        raise Problem(cause, "Give a weight, or leave the pollutant blank and name the materials.", "unit")
    if (period in DIVIDED_BY and not measure.adds_up) or (
        measure is Measure.HOURS and period in (DAY, AVERAGE_HOUR)
    ):
        cause = f"The period {quoted(period)} does not fit the measure {measure}."
        raise Problem(cause, "Use month, or a longer one.", "period")
    if limit.from_month and limit.to_month and limit.to_month < limit.from_month:
        raise Problem("The limit ends before it starts.", "Correct one of the two months.", "to_month")
    return limit


def matches_nothing(limit: Limit, materials: Iterable[Material]) -> Problem | None:
    """Of a limit that every month would keep, since none of the plant's materials can count under it."""
    lines = limit.lines
    chosen = [each for each in materials if lines.has(each) or lines.class_in_question(each)]
    if lines.sorts and not chosen:
        cause = (
            f"The limit {quoted(limit.name)} matches no material: none is {listed(lines.materials, 'or')}."
        )
        return Problem(
            cause, "Correct the limit, or the kind or class of the material that it is for.", "materials"
        )
    pollutant = limit.pollutant
    if isinstance(pollutant, Substance) and not any(
        pollutant.percent_in(x) for m in chosen for x in m.revisions
    ):
        cause = f"The limit {quoted(limit.name)} matches no material: no SDS under it lists {pollutant}."
        return Problem(cause, "Correct the limit, or add that ingredient to its material.", "pollutant")
    return None


def idle_limits(limits: Iterable[Limit], materials: Collection[Material]) -> Iterator[str]:
    """A cap on a class that the plant lacks is ordinary. A total that nothing can add to may be a slip."""
    for limit in limits if materials else ():
        if limit.measure.adds_up and (problem := matches_nothing(limit, materials)):
            yield problem.cause


def cautions(
    every: Sequence[Limit], in_force: Sequence[Limit], month: Month, lines: Iterable[Line]
) -> Iterator[str]:
    for limit in in_force:
        is_of_haps = limit.pollutant in (Pollutants.EACH, Pollutants.COMBINED) or type(limit.pollutant) is Hap
        if limit.is_on_rolling_total and is_of_haps and limit.amount > MOST_LIKELY_TONS:
            yield f"The limit “{limit.name}, {limit.rule}” is very high. Does the permit say pounds?"
    subjects = {limit.subject for limit in in_force}
    for limit in every:
        if limit.from_month and limit.from_month > month + 12 and limit.subject not in subjects:
            yield f"The limit “{limit.name}” is not checked until {limit.from_month.name}. Is that year right?"
        if (
            limit.to_month
            and limit.to_month < month <= limit.to_month + 12
            and not any(_succeeds(each, limit) for each in every)
        ):
            yield f"The limit “{limit.name}” ended in {limit.to_month.name}, and none took its place. Is that right?"
    caps = [x for x in in_force if x.measure is Measure.CONTENT and (x.lines.classes or x.lines.methods)]
    for line in lines if caps else ():
        material, method = line.material, line.process.method
        of_its_kind = [
            x.lines.beside(y.lines for y in caps)
            for x in caps
            if any(material.kind in s for s in x.lines.sorts)
        ]
        is_capped = any(x.takes(material, method) or x.class_in_question(material) for x in of_its_kind)
        if line.usage.quantity and of_its_kind and not is_capped:
            what = f"{material.material_class} {material.kind}".strip()
            yield f"No cap on content covers {material.name} ({what}, {method}). Does the permit have one?"


def _succeeds(other: Limit, ended: Limit) -> bool:
    """A new permit's limits start as the old one's end, whatever they are on."""
    after = (ended.to_month or Month(0, 1)) + 1
    if ended.test and other.test and ended.test.is_option and other.test.is_option:
        return other.is_current(after)  # an option takes what another leaves
    return other.from_month == after or (other.subject == ended.subject and other.is_current(after))
