"""Doubts that a month holds all that was used in it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from common.months import Month, has_ended, month_runs
from common.words import listed
from compliance.core.doubts.doubt import Doubt, Reach
from compliance.core.doubts.worst import Worst
from emissions.core.ledger import Scope, window
from emissions.core.tally import Tally
from emissions.core.topics import Topic
from emissions.core.usual import Place

MOST_MATERIALS_NAMED = 4
# A month that has ended with most of it unknown may have been the plant's busiest yet.
BUSIEST_YET = Decimal("1.25")


def month_doubts(worst: Worst, months: Sequence[Month], reach: Reach) -> Iterator[Doubt]:
    usual = worst.usual
    entered = [month for month in months if usual.entered(month)]
    unfinished = [month for month in entered if usual.is_unfinished(month)]
    if ended := [month for month in unfinished if has_ended(month)]:
        yield Doubt(
            Topic.UNFINISHED, (), _unfinished(worst, ended), tuple(ended), _shortfall(worst, ended, reach)
        )
    absent: dict[Place, list[Month]] = defaultdict(list)
    for month in entered:
        for place in () if month in unfinished else sorted(usual.expected(month).absent):
            absent[place].append(month)
    for place, lacking in absent.items():
        question = (
            f"{month_runs(lacking)} {'has' if len(lacking) == 1 else 'have'} no line for {place[1]} at "
            f"{place[0]}, which is usually used there. How much was used?"
        )
        parts = ((place[0], _at_most(worst, month, place)) for month in lacking)
        yield Doubt(Topic.ABSENT_LINE, place, question, tuple(lacking), reach.spread(parts))
    if running := [month for month in unfinished if month not in ended]:
        question = f"{month_runs(running)} has not ended."
        yield Doubt(Topic.RUNNING, (), question, tuple(running), _shortfall(worst, running, reach))


def _at_most(worst: Worst, month: Month, place: Place) -> Tally:
    expected, highest = worst.usual.expected(month), worst.highest(month, place)
    is_mostly_unknown = worst.usual.is_unfinished(month) or len(expected.absent) * 2 > len(expected.usual)
    return highest.times(BUSIEST_YET) if is_mostly_unknown and has_ended(month) else highest


def _unfinished(worst: Worst, months: list[Month]) -> str:
    verb, they = ("Is", "it") if len(months) == 1 else ("Are", "they")
    question = f"{verb} {month_runs(months)} complete? Nobody has said so since {they} ended."
    names = sorted({name for month in months for _, name in worst.usual.expected(month).absent})
    if len(names) > MOST_MATERIALS_NAMED:
        names[MOST_MATERIALS_NAMED - 1 :] = [f"{len(names) - MOST_MATERIALS_NAMED + 1} other usual materials"]
    return f"{question} There is no line for {listed(names, 'or')}." if names else question


def _shortfall(worst: Worst, months: list[Month], reach: Reach) -> dict[Scope, Tally]:
    each = [_short_in(worst, month, reach) for month in months]
    return {scope: Tally.of(month[scope] for month in each) for scope in reach.scopes}


def _short_in(worst: Worst, month: Month, reach: Reach) -> dict[Scope, Tally]:
    """What would bring each usual line up to its worst case."""
    expected = worst.usual.expected(month)
    if not expected.usual:
        return {scope: _short_of_any_month(worst, month, reach.of(scope)) for scope in reach.scopes}
    alone = expected.usual.difference(*expected.replaced.values())
    groups = [([place], [place]) for place in sorted(alone)]
    groups += [(sorted(new), sorted(old)) for new, old in expected.replaced.items()]
    return reach.spread(
        (
            old[0][0],
            Tally.of(_at_most(worst, month, x) for x in old).beyond(
                Tally.of(worst.at(month, x) for x in new)
            ),
        )
        for new, old in groups
    )


def _short_of_any_month(worst: Worst, month: Month, scope: Scope) -> Tally:
    """With no usual line to go by: up to the highest of the 12 months before, opening totals included.

    A plant's very first month has none before it, so the month after it stands in.
    """
    others = [*window(month - 1), *([month + 1] if month == worst.ledger.records.first_month else [])]
    return Tally.highest(worst.total(each, scope) for each in others).beyond(worst.total(month, scope))
