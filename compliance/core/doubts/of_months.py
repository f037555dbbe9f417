"""Doubts that a month holds all that was used in it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from common.months import Month, has_ended, month_runs
from common.words import listed
from compliance.core.doubts.doubt import Doubt, Reach
from compliance.core.doubts.worst import Worst
from emissions.core.ledger import Scope, window
from emissions.core.methods import Cure
from emissions.core.odd_units import Slip, unit_words
from emissions.core.tally import Tally
from emissions.core.topics import Topic
from emissions.core.usual import THE_POINTS, Place

MOST_MATERIALS_NAMED = 4
# A month that has ended with most of it unknown may have been the plant's busiest yet.
BUSIEST_YET = Decimal("1.25")


def month_doubts(worst: Worst, months: Sequence[Month], reach: Reach) -> Iterator[Doubt]:
    usual = worst.usual
    entered = [month for month in months if usual.entered(month)]
    unfinished = [month for month in entered if usual.is_unfinished(month)]
    if ended := [month for month in unfinished if has_ended(month)]:
        doubt = _not_whole(Topic.UNFINISHED, _unfinished(worst, ended), worst, ended, reach, months)
        yield replace(doubt, is_unbounded=not _has_whole_month(worst, months))
    others = [month for month in entered if month not in unfinished]
    yield from _absent_lines(worst, others, reach)
    yield from _odd_units(worst, others, reach)
    if running := [month for month in unfinished if month not in ended]:
        question = f"{month_runs(running)} has not ended."
        yield _not_whole(Topic.RUNNING, question, worst, running, reach)


def _is_whole(worst: Worst, month: Month) -> bool:
    usual = worst.usual
    return not usual.is_unfinished(month) and bool(usual.used(month) or worst.ledger.carried(month).combined)


def _has_whole_month(worst: Worst, months: Sequence[Month]) -> bool:
    """Months that are all unfinished cannot say how much one of them lacks."""
    usual, near = worst.usual, [*window(months[0] - 1), *months]
    is_whole = (_is_whole(worst, each) for each in near)
    return any(is_whole) or bool(usual.used_next(months[-1]) and not usual.is_unfinished(months[-1] + 1))


def _not_whole(
    topic: Topic, question: str, worst: Worst, months: list[Month], reach: Reach, period: Sequence[Month] = ()
) -> Doubt:
    rates = tuple(rate for month in months for rate in worst.rates(month, _still_usual(worst, month)))
    return Doubt(topic, (), question, tuple(months), _shortfall(worst, months, reach, period), rates=rates)


def _still_usual(worst: Worst, month: Month) -> frozenset[Place]:
    expected = worst.usual.expected(month)
    return expected.usual.difference(*expected.replaced.values())


def _absent_lines(worst: Worst, months: Sequence[Month], reach: Reach) -> Iterator[Doubt]:
    absent: dict[Place, list[Month]] = defaultdict(list)
    for month in months:
        for place in sorted(worst.usual.expected(month).absent):
            absent[place].append(month)
    for place, lacking in absent.items():
        has_other = any(x[:2] == place[:2] for month in lacking for x in worst.usual.used(month))
        how = _how(worst, place) if has_other else ""
        question = (
            f"{month_runs(lacking)} {'has' if len(lacking) == 1 else 'have'} no line for {place.material} at "
            f"{place.point}{how}, which is usually used there. How much {'more ' * has_other}was used?"
        )
        parts = ((place.point, _at_most(worst, month, place)) for month in lacking)
        rates = tuple(rate for month in lacking for rate in worst.rates(month, [place]))
        yield Doubt(Topic.ABSENT_LINE, place, question, tuple(lacking), reach.spread(parts), rates=rates)


def _how(worst: Worst, place: Place) -> str:
    cure = "open to the air" if place.cure == Cure.OPEN else place.cure
    if place.method == THE_POINTS:
        return f" (the point's own method, {cure})"
    return f" ({worst.ledger.records.methods.parse(place.method).shop_name.lower()}, {cure})"


def _odd_units(worst: Worst, months: Sequence[Month], reach: Reach) -> Iterator[Doubt]:
    odd: dict[tuple[Place, Place, Month], dict[Month, Slip]] = defaultdict(dict)
    for month in months:
        for slip in worst.in_odd_units(month):
            odd[slip.place, slip.like, slip.believed][month] = slip
    usual = worst.usual
    for (place, like, believed), slips in odd.items():
        first = min(slips)
        now, then = unit_words(usual.entered(first)[place]), unit_words(usual.entered(believed)[like])
        is_less = like != place or usual.pounds(first, [place]) < usual.pounds(believed, [place])
        when = "before" if believed < first else f"in {believed.name}"
        if like.material != place.material:
            when = f"{like.material} was {when}"
        elif like.point != place.point:
            when = f"at {like.point} {when}"
        question = (
            f"{place.material} at {place.point} is in {now} for {month_runs(list(slips))}, not in {then} as {when}, "
            f"which makes it far {'less' if is_less else 'more'} than usual. Is the unit right?"
        )
        parts = ((place.point, _lost_by_unit(worst, month, slip)) for month, slip in slips.items())
        about = (*place, *(like if like != place else ()), str(believed))
        yield Doubt(Topic.UNIT, about, question, tuple(slips), reach.spread(parts))


def _lost_by_unit(worst: Worst, month: Month, slip: Slip) -> Tally:
    """Up to the line's highest month, or to its own numbers in the former unit if that is more."""
    before = worst.usual.months_with(slip.place, worst.usual.worked_before(month))
    held = worst.at(month, slip.place)
    return Tally.highest([held.times(slip.times), *(worst.at(x, slip.place) for x in before)]).beyond(held)


def _at_most(worst: Worst, month: Month, place: Place) -> Tally:
    expected, highest = worst.usual.expected(month), worst.highest(month, place)
    is_mostly_unknown = worst.usual.is_unfinished(month) or len(expected.absent) * 2 > len(expected.usual)
    return highest.times(BUSIEST_YET) if is_mostly_unknown and has_ended(month) else highest


def _unfinished(worst: Worst, months: list[Month]) -> str:
    verb, they = ("Is", "it") if len(months) == 1 else ("Are", "they")
    question = f"{verb} {month_runs(months)} complete? Nobody has said so since {they} ended."
    names = sorted({x.material for month in months for x in worst.usual.expected(month).absent})
    if len(names) > MOST_MATERIALS_NAMED:
        names[MOST_MATERIALS_NAMED - 1 :] = [f"{len(names) - MOST_MATERIALS_NAMED + 1} other usual materials"]
    return f"{question} There is no line for {listed(names, 'or')}." if names else question


def _shortfall(
    worst: Worst, months: list[Month], reach: Reach, period: Sequence[Month]
) -> dict[Scope, Tally]:
    each = [_short_in(worst, month, reach, period) for month in months]
    return {scope: Tally.of(month[scope] for month in each) for scope in reach.scopes}


def _short_in(worst: Worst, month: Month, reach: Reach, period: Sequence[Month]) -> dict[Scope, Tally]:
    """What would bring each usual line up to its worst case, and the whole month up to the highest before it."""
    expected = worst.usual.expected(month)
    groups = [([place], [place]) for place in sorted(_still_usual(worst, month))]
    groups += [(sorted(new), sorted(old)) for new, old in expected.replaced.items()]
    parts = []
    for new, old in groups:
        most, held = (
            Tally.of(_at_most(worst, month, x) for x in old),
            Tally.of(worst.at(month, x) for x in new),
        )
        parts.append((old[0].point, most.beyond(held)))
    # With no whole month before it, the later ones stand in.
    others = [*window(month - 1), *([month + 1] if month == worst.ledger.records.first_month else [])]
    if not any(_is_whole(worst, each) for each in window(month - 1)):
        others += [each for each in period if each > month]
    short = {}
    for scope, by_line in reach.spread(parts).items():
        highest = Tally.highest(worst.without_events(each, reach.of(scope)) for each in others)
        short[scope] = Tally.highest([by_line, highest.beyond(worst.without_events(month, reach.of(scope)))])
    return short
