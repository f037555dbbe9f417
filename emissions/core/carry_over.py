"""The lines that a month not yet entered starts with."""

from dataclasses import dataclass, replace
from decimal import Decimal

from common.months import Month, has_ended
from common.units import Unit
from emissions.core.ledger import Ledger
from emissions.core.methods import AnyMethod, Cure, Method
from emissions.core.records import Usage
from emissions.core.usual import Place, UsualLines

# More lines than this of one material at one point are a log's tickets, and their number says nothing.
MOST_TANKS = 4


@dataclass(frozen=True)
class Suggestion:
    material: str
    point: str | None
    unit: Unit | None = None
    method: AnyMethod | None = None
    cure: Cure = Cure.OPEN
    quantity: Decimal | None = None  # only a catalyst's percent, which is a recipe and not a measurement
    by_stock: bool = False
    opening_stock: Decimal | None = None
    container: str = ""
    container_size: Decimal | None = None
    may_wait: bool = False  # left blank, it holds up no save, and stays an open question


def month_to_follow(ledger: Ledger, month: Month) -> Month | None:
    """The nearest earlier month in which the plant ran; for a month filled in afterwards, the nearest later."""
    entered = [each for each in ledger.months_with_usage if ledger.is_loaded(each)]
    nearest_first = [
        *(each for each in reversed(entered) if each < month),
        *(each for each in entered if each > month),
    ]
    return next((each for each in nearest_first if not ledger.is_idle(each)), None)


def suggestions(ledger: Ledger, month: Month) -> list[Suggestion]:
    """The followed month's lines, each material that has never been used, and the usual lines that it lacks."""
    records, followed = ledger.records, month_to_follow(ledger, month)
    lines = (
        [line for line in ledger.lines(followed) if not (line.point.retired or line.material.retired)]
        if followed
        else []
    )
    found = [_like(line.usage, ledger, month) for line in lines]
    offered = {_line_of(each, ledger, month) for each in found}
    seen = {line.material for line in found} | {usage.material for usage in records.usage if usage.quantity}
    seen |= records.elsewhere.materials
    for material in records.materials.values():
        if material.name not in seen and not material.retired:
            found.append(Suggestion(material.name, _only_point_for(ledger, material.name, month)))
    return found + [
        each for each in still_wanted(ledger, month) if _line_of(each, ledger, month) not in offered
    ]


def still_to_come(ledger: Ledger, month: Month) -> list[Suggestion]:
    """For a month that has lines: the usual ones that it lacks and, if unfinished, any of the followed month."""
    usual, followed = UsualLines(ledger), month_to_follow(ledger, month)
    found = still_wanted(ledger, month)
    if not (followed and usual.is_unfinished(month)) or ledger.is_idle(month):
        return found
    records, expected = ledger.records, usual.expected(month)
    replaced = frozenset[Place]().union(*expected.replaced.values())
    for place, lines in usual.entered(followed).items():
        if (
            place in replaced
            or records.points[place.point].retired
            or records.materials[place.material].retired
        ):
            continue
        spare = [_like(line, ledger, month) for line in (lines if len(lines) <= MOST_TANKS else lines[:1])]
        for line in usual.entered(month).get(place, [])[: len(spare)]:
            opening = line.stock.opening_stock if line.stock else None
            spare.remove(next((each for each in spare if each.opening_stock == opening), spare[0]))
        if place in expected.absent:
            if len(spare) == 1:
                continue
            found = [each for each in found if each not in map(_waiting, spare)]
        # No question would stay open about these, so the month is not finished with one blank.
        found += spare if has_ended(month) else map(_waiting, spare)
    return found


def still_wanted(ledger: Ledger, month: Month) -> list[Suggestion]:
    """The usual lines that the month lacks, however long ago they were last entered."""
    records, usual = ledger.records, UsualLines(ledger)
    return [
        _waiting(_like(usual.last_line(month, place), ledger, month))
        for place in sorted(usual.expected(month).absent)
        if not (records.points[place.point].retired or records.materials[place.material].retired)
    ]


def _waiting(each: Suggestion) -> Suggestion:
    return replace(each, may_wait=True)


def _line_of(each: Suggestion, ledger: Ledger, month: Month) -> tuple[object, ...]:
    method = each.method or ledger.records.points[each.point or ""].at(month).method
    return each.point, each.material, each.cure, method


def _like(usage: Usage, ledger: Ledger, month: Month) -> Suggestion:
    method = ledger.records.method_for_later(usage, month)
    found = Suggestion(
        usage.material, usage.point, usage.entered[1], method, usage.cure, usage.percent_of_resin
    )
    if not (stock := usage.stock):
        return found
    # Across a month that is missing, or from a later one, the closing stock is not this month's opening.
    follows = usage.month < month and all(map(ledger.is_idle, (usage.month + 1).through(month - 1)))
    return replace(
        found,
        by_stock=True,
        opening_stock=stock.closing_stock if follows else None,
        container=stock.container,
        container_size=stock.container_size,
    )


def _only_point_for(ledger: Ledger, material: str, month: Month) -> str | None:
    kind = ledger.records.materials[material].kind
    points = [point.at(month) for point in ledger.records.points.values() if not point.retired]
    if kind.has_methods and len(points) > 1:
        points = [
            point for point in points if point.method is not Method.MASS_BALANCE and point.method.fits(kind)
        ]
    return points[0].code if len(points) == 1 else None
