"""The lines of one material at one point in one month: grouping, adding up and storing them as text."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO, plain
from emissions.core.methods import Cure, method_named
from emissions.core.records import Usage
from emissions.core.stock import StockCount, stock_values
from emissions.core.weighing import as_entered, parse_line_unit

Key = tuple[Month, str, str]


def key_of(line: Usage) -> Key:
    return line.month, line.point, line.material


def by_key(lines: Iterable[Usage]) -> dict[Key, tuple[Usage, ...]]:
    grouped: dict[Key, list[Usage]] = {}
    for line in lines:
        grouped.setdefault(key_of(line), []).append(line)
    return {key: tuple(each) for key, each in grouped.items()}


def totals(lines: Iterable[Usage], by_method: bool = True) -> dict[object, Decimal]:
    found: dict[object, Decimal] = {}
    for line in lines:
        quantity, unit = line.entered
        how = (unit, line.method, line.cure) if by_method else unit
        found[how] = found.get(how, ZERO) + quantity
    return found


def summed(lines: Iterable[Usage]) -> tuple[Usage, ...]:
    """Lines alike as one, with no note. A stock count stays a line of its own, and a percent counts once."""
    found: dict[object, Usage] = {}
    for number, line in enumerate(lines):
        how = number if line.stock else (line.entered[1], line.method, line.cure)
        if not (alike := found.get(how)):
            found[how] = line
        elif line.percent_of_resin is None:
            found[how] = replace(alike, quantity=alike.quantity + line.quantity, note="")
        else:
            found[how] = max(alike, line, key=lambda each: each.entered[0])
    return tuple(found.values())


def joined(before: tuple[Usage, ...], more: tuple[Usage, ...]) -> tuple[Usage, ...]:
    """A percent is of the whole month's resin, so only the higher of the two sides' stays."""
    was, now = (sum(line.percent_of_resin or ZERO for line in lines) for lines in (before, more))
    if now > was:
        return (*(line for line in before if line.percent_of_resin is None), *more)
    return (*before, *(line for line in more if line.percent_of_resin is None))


def entry_of(line: Usage) -> list[str]:
    values = (*line.entered, line.method, line.cure, line.note, *stock_values(line.stock).values())
    return [plain(value) if isinstance(value, Decimal) else str(value or "") for value in values]


def line_of(key: Key, entry: list[str]) -> Usage:
    quantity, unit, method, cure, note, opening, purchases, closing, container, size = entry
    stock = None
    if opening:
        stock = StockCount(
            Decimal(opening), Decimal(purchases), Decimal(closing), container, Decimal(size) if size else None
        )
    how = method_named(method), Cure(cure)
    return as_entered(Usage(*key, Decimal(quantity), parse_line_unit(unit), *how, note, stock=stock))
