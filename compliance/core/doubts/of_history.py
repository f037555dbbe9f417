"""Doubts about the months before the first, which opening totals stand for."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from common.months import Month, month_runs
from common.numbers import ZERO
from common.words import listed
from compliance.core.doubts.doubt import NOTHING, Doubt, Reach
from compliance.core.doubts.worst import Worst
from emissions.core.answers import Asked, points_named
from emissions.core.ledger import WHOLE, Ledger, Scope
from emissions.core.tally import Tally
from emissions.core.topics import Topic
from emissions.core.voc import VOC
from emissions.core.volatility import is_volatile_organic
from materials.core.hap_list import Hap

_NOISE_LB = Decimal("1e-9")  # of two sums of the same divisions


def history_doubts(worst: Worst, months: Sequence[Month], reach: Reach) -> Iterator[Doubt]:
    ledger, records = worst.ledger, worst.ledger.records
    earlier = [month for month in months if month < records.first_month and not ledger.is_missing(month)]
    # A plant that has emitted something before its first month was not new in it, whatever was said.
    if earlier and not records.was_new:
        yield from _earlier_months(worst, earlier, reach)
    if carried := tuple(month for month in earlier if ledger.opening_totals(month)):
        yield from _opening_points(ledger, carried, reach)
        yield from _opening_voc(worst, months, carried, reach)


def left_out(worst: Worst, months: Sequence[Month]) -> dict[Month, list[Hap]]:
    """The HAPs that the plant emits, and for which these months before its first have no opening total."""
    emitted = [hap for hap, pounds in highest_month(worst, WHOLE).by_hap.items() if pounds]
    return {
        month: [hap for hap in emitted if hap not in worst.ledger.carried(month).by_hap] for month in months
    }


def highest_month(worst: Worst, scope: Scope) -> Tally:
    ledger, records = worst.ledger, worst.ledger.records
    months = {*ledger.months_with_usage, *(each.month for each in records.opening_totals)}
    months |= {event.month for event in records.ssm}
    return Tally.highest(
        worst.total(month, scope)
        for month in sorted(months)
        if not records.estimated_from or month < records.estimated_from
    )


def has_guide(worst: Worst) -> bool:
    """With no whole month to go by, the worst case of an earlier one is unknown, which is not zero."""
    finished = (month for month in worst.ledger.months_with_usage if not worst.usual.is_unfinished(month))
    return any(map(worst.usual.used, finished))


def _earlier_months(worst: Worst, earlier: list[Month], reach: Reach) -> Iterator[Doubt]:
    ledger, records = worst.ledger, worst.ledger.records
    highest = {scope: highest_month(worst, reach.of(scope)) for scope in reach.scopes}

    def doubt(about: str, question: str, months: Sequence[Month], is_unbounded: bool = False) -> Doubt:
        cases = {
            scope: Tally.of(_unrecorded(ledger, x, most) for x in months) for scope, most in highest.items()
        }
        return Doubt(Topic.EARLIER_MONTHS, (about,), question, tuple(months), cases, is_unbounded)

    first = records.first_month.name
    if blank := [month for month in earlier if not ledger.opening_totals(month)]:
        if records.ran_before or records.opening_totals:
            question = f"The plant ran before {first}. What did it emit in {month_runs(blank)}?"
        else:
            question = f"Did the plant run before {first}? Nothing is counted for {month_runs(blank)}."
        yield doubt("months", question, blank, _is_unguided(worst, highest[WHOLE].haps))
    if lacking := {
        month: haps for month, haps in left_out(worst, earlier).items() if haps and month not in blank
    }:
        names = listed(sorted({hap for haps in lacking.values() for hap in haps}))
        yield doubt(
            "HAPs",
            f"The opening totals leave out {names}, which the plant emits. How much was there?",
            list(lacking),
            _is_unguided(worst, [hap for haps in lacking.values() for hap in haps]),
        )


def _is_unguided(worst: Worst, haps: Sequence[Hap]) -> bool:
    """With no whole month on record, only a HAP's own opening totals say how much a month of it can be."""
    carried = {hap for each in worst.ledger.records.opening_totals if each.tons for hap in each.identity.haps}
    return not (has_guide(worst) or (haps and carried.issuperset(haps)))


def _unrecorded(ledger: Ledger, month: Month, highest: Tally) -> Tally:
    said = ledger.carried(month).by_hap
    rest = Tally.of(
        Tally.released([hap], pounds) for hap, pounds in highest.by_hap.items() if hap not in said
    )
    return rest if said else Tally(rest.by_hap, rest.combined, highest.voc)


def _opening_points(ledger: Ledger, carried: tuple[Month, ...], reach: Reach) -> Iterator[Doubt]:
    for scope in sorted(reach.scopes, key=sorted):
        named = points_named(scope)
        if not (
            ledger.takes_opening_totals(scope) or (Asked.OPENING_POINTS, named) in ledger.records.answers
        ):
            at = listed(sorted(scope))
            question = f"The opening totals name no emission point. Do they count under the limit at {at}?"
            yield Doubt(
                Topic.OPENING_POINTS,
                (named,),
                question,
                carried,
                {scope: Tally.of(map(ledger.carried, carried))},
            )


def _opening_voc(
    worst: Worst, months: Sequence[Month], carried: tuple[Month, ...], reach: Reach
) -> Iterator[Doubt]:
    records = worst.ledger.records
    if (Asked.OPENING_VOC, "") in records.answers:
        return
    since = [month for month in months if month >= records.first_month]
    cases = {
        scope: Tally.highest(_other_voc(worst.total(x, reach.of(scope))) for x in since).times(
            Decimal(len(carried))
        )
        for scope in reach.scopes
    }
    if cases[WHOLE].voc:
        question = "The opening totals hold only HAPs. How much other VOC did each of their months have?"
        yield Doubt(Topic.OPENING_VOC, (), question, carried, cases)


def _other_voc(tally: Tally) -> Tally:
    haps = sum((tally.pounds(hap) for hap in tally.by_hap if is_volatile_organic([hap])), ZERO)
    other = tally.pounds(VOC) - haps
    return Tally({}, ZERO, other) if other > _NOISE_LB else NOTHING
