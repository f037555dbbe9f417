"""Formulas built of other formulas."""

from collections.abc import Iterable
from dataclasses import replace

from common.sheets.cells import Cell, Formula, Span

Operand = Cell | Span | Formula


def composed(template: str, *parts: Operand) -> Formula:
    """A formula among the `parts` goes in as written, so the template brackets it where that matters."""
    texts: list[str] = []
    operands: list[Cell | Span] = []
    for part in parts:
        inner = part if isinstance(part, Formula) else Formula("{0}", part)
        places = range(len(operands), len(operands) + len(inner.operands))
        texts.append(inner.template.format(*(f"{{{place}}}" for place in places)))
        operands += inner.operands
    return Formula(template.format(*texts), *operands)


def joined(sign: str, parts: Iterable[Operand]) -> Formula:
    parts = list(parts)
    return composed(sign.join(f"{{{index}}}" for index in range(len(parts))) or "0", *parts)


def added(parts: Iterable[Operand]) -> Formula:
    return joined("+", parts)


def copy_of(cell: Cell) -> Cell:
    return replace(cell, formula=Formula("{0}", cell))
