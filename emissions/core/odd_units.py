"""A line that has changed its unit, where the amount suggests that the change is a slip."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from statistics import median

from common.months import Month
from common.numbers import ONE, ZERO, grouped
from emissions.core.answers import YES, Asked, line_named
from emissions.core.records import Usage
from emissions.core.usual import MONTHS_TO_BE_USUAL, Place, UsualLines

TIMES_LESS = 3
# Low enough to catch kilograms entered as pounds in a month a third busier than usual.
CLEARLY_BETTER = Decimal("1.25")


def in_odd_units(usual: UsualLines, month: Month) -> Iterator[tuple[Place, Month]]:
    """Each such line, with the nearest month in which it was believable. A slip that is carried forward stays one."""
    before = usual.worked_before(month)
    for place in sorted(usual.used(month)):
        earlier = usual.months_with(place, before)
        believed = earlier[:1]
        for each in [*earlier, month][1:]:
            believed += [] if _is_odd(usual, place, each, believed) else [each]
        if earlier and month not in believed:
            yield place, believed[-1]
        # A line's first month has only the next to go by.
        elif not earlier and place in usual.used_next(month) and _is_odd(usual, place, month, [month + 1]):
            yield place, month + 1


def _is_odd(usual: UsualLines, place: Place, month: Month, believed: Sequence[Month]) -> bool:
    if unit_words(usual.entered(month)[place]) == unit_words(usual.entered(believed[-1])[place]):
        return False
    if usual.records.answers.get((Asked.UNIT, line_named(month, *place[:2]))) == YES:
        return False
    pounds = usual.pounds(month, [place])
    # A first month may be a sample pail, and is not odd for being small.
    if believed[-1] < month and pounds * TIMES_LESS < usual.least(place, believed):
        return True
    times = times_in_former_unit(usual, place, month, believed)
    if times < 1 and len(believed) < MONTHS_TO_BE_USUAL:
        return False  # the slip is as likely in the few months before
    as_entered, reread = (_misfit(usual, place, each, believed) for each in (pounds, pounds * times))
    return reread <= TIMES_LESS and reread * CLEARLY_BETTER < as_entered


def times_in_former_unit(usual: UsualLines, place: Place, month: Month, believed: Sequence[Month]) -> Decimal:
    """By what the month's pounds would be multiplied, were its numbers in the unit or container of before."""
    now, then = usual.entered(month)[place], usual.entered(believed[-1])[place]
    pounds, former = usual.pounds(month, [place]), usual.pounds(believed[-1], [place])
    if not (pounds and former):
        return ONE
    readings = (former * number(now) / number(then) for number in (_amount, _count))
    return min(readings, key=lambda each: _misfit(usual, place, each, believed)) / pounds


def _amount(lines: Iterable[Usage]) -> Decimal:
    return sum((line.entered[0] for line in lines), ZERO)


def _count(lines: Iterable[Usage]) -> Decimal:
    return sum((line.entered[0] / (line.stock.size if line.stock else ONE) for line in lines), ZERO)


def _misfit(usual: UsualLines, place: Place, pounds: Decimal, believed: Sequence[Month]) -> Decimal:
    """How many times more or less than in the line's recent months."""
    recent = median(usual.pounds(each, [place]) for each in believed[-MONTHS_TO_BE_USUAL:])
    return max(pounds / recent, recent / pounds) if pounds and recent else ONE


def container_words(line: Usage) -> str:
    return (
        f"{line.stock.container}s of {grouped(line.stock.size)} "
        if line.stock and line.stock.container
        else ""
    )


def unit_words(lines: Iterable[Usage]) -> str:
    return " and ".join(sorted({container_words(x) + x.entered[1].name for x in lines if x.quantity}))
