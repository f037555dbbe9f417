"""A table as a grid of text. A cell that is not quite what it shows is text of a marked kind."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from common.numbers import plain
from common.units import UNITS

_LITERALS = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')


class Unreadable(str):
    """A cell with no usable value; its text says why."""


class Merged(str):
    """Covered by a merged cell: below it, its text again; beside it, blank. A name repeats, an amount does not."""


class ExcelDate(str):
    """A stored date, as 2025-01-28."""


class ShownWithoutYear(ExcelDate):
    """Shown as 25-Jan, which is also what Excel makes of a typed Jan-25."""


class ShownWithoutDay(ExcelDate):
    pass


UNCALCULATED = Unreadable("a formula with no stored value")


@dataclass(frozen=True)
class Grid:
    name: str
    rows: list[list[str]]
    decimal_marks: str = "."
    warning: str = ""
    is_sheet: bool = False
    is_hidden: bool = False

    @property
    def is_blank(self) -> bool:
        return not any(map(any, self.rows))


def error_cell(shown: object) -> Unreadable:
    return Unreadable(f"the error {shown}")


def text_cell(text: str) -> str:
    text = re.sub("[\0\u200b\ufeff]", "", text).strip()
    is_error = text[:1] == "#" and re.fullmatch(r"#(REF!|VALUE!|DIV/0!|NAME\?|N/A|NUM!|NULL!)", text)
    return error_cell(text) if is_error else text


def number_cell(value: float, number_format: str = "") -> str:
    """With the percent sign or the unit that its format shows beside it."""
    number = Decimal(f"{value:.15g}")  # the digits that Excel itself keeps
    if not number.is_finite():
        return error_cell("#NUM!")
    if number_format in ("", "General"):
        return plain(number)
    first = number_format.partition(";")[0]
    if "%" in _LITERALS.sub("", first):
        return f"{plain(number * 100)}%"
    beside = "".join(each.strip('"\\') for each in re.findall(r'"[^"]*"|\\.', first)).strip()
    return f"{plain(number)} {beside}" if UNITS.get(beside) else plain(number)


def date_cell(day: date, number_format: str = "ymd") -> ExcelDate:
    shown = _LITERALS.sub("", number_format).lower()
    kind = ShownWithoutYear if "y" not in shown else ExcelDate if "d" in shown else ShownWithoutDay
    return kind(day.isoformat()[:10])


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def sheet(name: str, rows: list[list[str]], merged: Iterable[tuple[range, range]]) -> Grid:
    """`merged` holds the rows and the columns of each merged area."""
    while rows and not rows[-1]:
        rows.pop()
    width = max(map(len, rows), default=0)
    for down, across in merged:
        top, left = down.start, across.start
        if not (0 <= top < len(rows) and 0 <= left < len(rows[top]) and rows[top][left]):
            continue
        first = rows[top][left]
        for cells in rows[top : down.stop]:
            # A row that a tall title or a name merely reaches into stays empty.
            if any(cell and not isinstance(cell, Merged) for cell in cells):
                stop = min(across.stop, width)
                cells += [""] * (stop - len(cells))
                cells[left + 1 : stop] = [Merged()] * (stop - left - 1)
                cells[left] = first if cells is rows[top] or isinstance(first, Unreadable) else Merged(first)
    return Grid(name, rows, is_sheet=True)
