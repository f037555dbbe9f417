"""Everything that the record of some months cannot vouch for, each as a `Doubt`."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from common.months import Month
from compliance.core.doubts.doubt import Doubt, Reach
from compliance.core.doubts.of_history import history_doubts
from compliance.core.doubts.of_months import month_doubts
from compliance.core.doubts.worst import Worst
from emissions.core.gauges import PLAIN
from emissions.core.ledger import WHOLE, Scope
from emissions.core.suspicions import Suspected, Suspicion
from emissions.core.tally import Tally
from emissions.core.topics import Topic
from materials.core.sds import Kind

__all__ = ["Doubt", "Topic", "Worst", "doubts_in"]


def doubts_in(
    worst: Worst,
    months: Sequence[Month],
    scopes: Iterable[Scope] = (),
    with_voc: bool = False,
    being_filled: Month | None = None,
    widened: Iterable[Scope] | None = None,
    covered: Iterable[Scope] = (),
) -> list[Doubt]:
    """Months from `being_filled` on are not asked to be whole, nor are estimates.

    `scopes` are those of the limits. `widened` are those that may have left a point out: all, unless it is given.
    A point that one of `covered` names has not been left out.
    """
    named = frozenset(filter(None, scopes))
    widened = named if widened is None else frozenset(widened)
    outside = _outside(worst, months, widened.union(covered)) if named & widened else {}
    reach = Reach(named | {WHOLE}, frozenset(outside), widened)
    until = min(filter(None, [being_filled, worst.ledger.records.estimated_from]), default=None)
    found = [
        *month_doubts(worst, [month for month in months if not until or month < until], reach),
        *(history_doubts(worst, months, reach) if worst.gauge == PLAIN else ()),
        *_of_figures(worst, months, reach),
        *(_of_point(worst, code, in_use, named & widened) for code, in_use in outside.items()),
    ]
    return [doubt for doubt in found if with_voc or not _needs_voc_limit(doubt)]


def _needs_voc_limit(doubt: Doubt) -> bool:
    """A catalyst's SDS leaves its barely volatile phthalate out of its VOC, and only a limit on VOC minds."""
    if doubt.topic is Topic.LOW_VOC:
        return all(rate.material.kind is Kind.CATALYST for rate in doubt.rates)
    return doubt.topic.is_about_voc


def _of_figures(worst: Worst, months: Sequence[Month], reach: Reach) -> Iterator[Doubt]:
    found: dict[Suspicion, list[tuple[Month, Suspected]]] = defaultdict(list)
    for month in months:
        for suspected in worst.suspected(month):
            found[suspected.suspicion].append((month, suspected))
    for each, parts in found.items():
        touched = tuple(dict.fromkeys(month for month, _ in parts))
        cases = reach.spread((x.rate.point.code, x.adds) for _, x in parts)
        rates = tuple(dict.fromkeys(x.rate for _, x in parts))
        yield Doubt(each.topic, each.about, each.question, touched, cases, each.is_unbounded, rates)


def _outside(worst: Worst, months: Sequence[Month], named: frozenset[Scope]) -> dict[str, list[Month]]:
    """The months in use of each point that no limit names, where some limit names points."""
    found: dict[str, list[Month]] = defaultdict(list)
    points = worst.ledger.records.points
    for month in months if named else ():
        places = worst.usual.used(month)
        if worst.usual.entered(month):
            expected = worst.usual.expected(month)
            places |= expected.usual if worst.usual.is_unfinished(month) else expected.absent
        in_use = {place.point for place in places} | {event.point for event in worst.ledger.ssm(month)}
        for code in sorted(in_use.difference(*named)):
            if not points[code].outside_limits:
                found[code].append(month)
    return found


def _of_point(worst: Worst, code: str, months: list[Month], named: frozenset[Scope]) -> Doubt:
    ledger, at = worst.ledger, frozenset([code])
    there = Tally.of(ledger.from_usage(month, at) + ledger.from_ssm(month, at) for month in months)
    rates = tuple(
        {rate: None for x in months for used, rate in ledger.amounts(x) if used and rate.point.code == code}
    )
    cases = dict.fromkeys(named, there)
    question = f"{code} is in use, but is not among the points that any limit names. Does one of those limits cover it?"
    return Doubt(Topic.OUTSIDE_LIMITS, (code,), question, tuple(months), cases, rates=rates)
