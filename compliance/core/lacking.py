"""Doubts that only some limits have: the dates, days, hours or earlier months that they need and the record lacks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from common.months import Month, month_runs
from common.words import listed
from compliance.core.doubts import Doubt, Topic, Worst
from compliance.core.doubts.doubt import NOTHING
from compliance.core.doubts.of_history import has_guide, highest_month
from compliance.core.limits import Limit
from compliance.core.measures import Measure, unit_words
from compliance.core.readings import Meter
from emissions.core.answers import Asked
from emissions.core.daily import UNDATED
from emissions.core.gauges import PLAIN
from emissions.core.ledger import WINDOW_MONTHS
from emissions.core.records import Records


def earlier_named(limit: Limit, month: Month) -> str:
    """What an answer about a month before the first is kept under. A stored format."""
    counted = f"in {unit_words(limit.unit)}" if limit.measure.adds_up else f"beyond {limit.rule}"
    return f"{month}; {limit.what()}, {counted}"


def earlier_amounts(limit: Limit, months: Sequence[Month], records: Records) -> dict[Month, Decimal]:
    """In the limit's unit, for the months before the first that someone has answered for."""
    keys = {
        month: (Asked.EARLIER_AMOUNT, earlier_named(limit, month))
        for month in months
        if month < records.first_month
    }
    return {month: Decimal(records.answers[key]) for month, key in keys.items() if key in records.answers}


def unanswered_months(limit: Limit, months: Sequence[Month], records: Records) -> tuple[Month, ...]:
    """Of those before the first. Under an average or a cap, only "not beyond it" is an answer."""
    said = {
        x
        for x, amount in earlier_amounts(limit, months, records).items()
        if limit.measure.adds_up or not amount
    }
    return () if records.was_new else tuple(x for x in months if x < records.first_month and x not in said)


def earlier_months(meter: Meter, worst: Worst) -> Iterator[Doubt]:
    """Opening totals hold only HAPs, so for any other figure the months before the first are asked about apart."""
    limit, records = meter.limit, worst.ledger.records
    if worst.gauge != PLAIN and (months := unanswered_months(limit, meter.months, records)):
        asked = "How much was there then?" if limit.measure.adds_up else "Was it kept then?"
        question = (
            f"The limit “{limit.name}” also counts {month_runs(months)}, before the first month. {asked}"
        )
        cases = {limit.scope: highest_month(worst, limit.scope).times(Decimal(len(months)))}
        about = (earlier_named(limit, records.first_month),)
        yield Doubt(Topic.EARLIER_AMOUNT, about, question, months, cases, not has_guide(worst))


def undated_lines(meter: Meter) -> Iterator[Doubt]:
    if meter.limit.goes_by_dates and UNDATED in meter.days:
        cases = {meter.limit.scope: meter.days[UNDATED]}
        yield Doubt(
            Topic.UNDATED,
            (),
            undated_question(meter.months),
            (*meter.months,),
            cases,
            rates=meter.undated_rates,
        )


def undated_question(months: Sequence[Month]) -> str:
    return f"A limit goes by the day, and not all of the usage of {month_runs(months)} is dated. On which days was it?"


def operation_lacking(meter: Meter, whole: Worst) -> Iterator[Doubt]:
    limit = meter.limit
    for figure in limit.operation_figures:
        lacking = {month: codes for month in meter.months if (codes := _without(figure, meter, whole, month))}
        if lacking:
            points = sorted(set().union(*lacking.values()))
            question = operation_question(figure, points, list(lacking))
            yield Doubt(
                Topic.OPERATION, (figure, *points), question, tuple(lacking), {limit.scope: NOTHING}, True
            )


def operation_question(figure: str, points: Sequence[str], months: Sequence[Month]) -> str:
    return f"How many {figure} did {listed(points)} run in {month_runs(months)}? A limit goes by them."


def _without(figure: str, meter: Meter, whole: Worst, month: Month) -> set[str]:
    """The points that have no such figure for the month, or a 0 though they were in use."""
    limit, records = meter.limit, whole.ledger.records
    given = {x.point: getattr(x, figure) for x in records.operation if x.month == month}
    if limit.measure is Measure.HOURS:
        in_use = {place.point for place in whole.usual.used(month)}
        in_use |= {x.point for x in records.operation if x.month == month and x.hours}
        # A point can run with no material, as a grinding booth does.
        timed = limit.scope or {
            x.point for x in records.operation if x.hours and month - WINDOW_MONTHS <= x.month < month
        }
        expected = {x for x in timed if in_use and not records.points[x].retired}
    else:
        in_use = {x for x in limit.scope or records.points if meter.counts_at(x, month)}
        # The worst case of an absent line is spread over its own point's time.
        absent = whole.usual.expected(month).absent if whole.usual.entered(month) else ()
        expected = {x.point for x in absent if limit.lines.has(records.materials[x.material])}
    lacking = {x for x in in_use if not given.get(x)} | {x for x in expected if given.get(x) is None}
    return lacking & limit.scope if limit.scope else lacking


def joined(doubt: Doubt, alike: Doubt) -> Doubt:
    """One doubt as two months see it. Any but these is answered for all of its months at once."""
    months = tuple(sorted({*doubt.months, *alike.months}))
    if doubt.topic is Topic.UNDATED:
        return replace(doubt, months=months, question=undated_question(months))
    if doubt.topic is Topic.OPERATION:
        return replace(
            doubt, months=months, question=operation_question(doubt.about[0], doubt.about[1:], months)
        )
    return alike if len(alike.months) > len(doubt.months) else doubt


def is_within(doubt: Doubt, other: Doubt) -> bool:
    """Whether answering the other answers this, as when two limits lack the same hours."""
    are_alike = doubt.topic is other.topic is Topic.OPERATION
    return are_alike and set(doubt.about) < set(other.about) and set(doubt.months) <= set(other.months)
