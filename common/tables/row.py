"""One row of a table, whose faults are gathered with their table, row and column."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TypeVar

from common.faults import Fault, Problem, quoted
from common.numbers import parse_amount, plain, readings
from common.tables.cells import ExcelDate, Merged, Unreadable
from common.tables.layout import Measure
from common.words import NAME_LENGTH

T = TypeVar("T")

_WITH_UNIT = re.compile(r"([-+(]?[\d.,][\d.,' \u00a0\u202f]*?)\s*((?![eE][-+]?\d)[A-Za-z%].*)")


@dataclass
class Findings:
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Row:
    """Each getter notes a fault and gives None where the cell cannot be used, so reading goes on."""

    table: str
    number: int
    cells: dict[str, str]
    decimal_marks: str
    findings: Findings
    labels: Mapping[str, str] = field(default_factory=dict)  # of columns that the file calls something else
    faulty_columns: frozenset[str] = frozenset()

    @property
    def sound(self) -> bool:
        return not self.faulty_columns

    def place(self, column: str = "") -> str:
        label = self.labels.get(column, column)
        return f"{self.table}, row {self.number}" + (f", column {label}" if label else "")

    def fault(self, column: str, cause: str, remedy: str) -> None:
        if column not in self.faulty_columns:
            self.faulty_columns |= {column}
            self.findings.faults.append(Fault(self.place(column), cause, remedy))

    @contextmanager
    def checking(self, column: str = "") -> Iterator[None]:
        try:
            yield
        except Problem as problem:
            self.fault(problem.field or column, problem.cause, problem.remedy)

    def text(self, column: str, most: int = NAME_LENGTH) -> str:
        text = self.cells.get(column, "")
        if isinstance(text, Unreadable):
            self.fault(
                column, f"The cell holds {text}.", "Type the value in, or recalculate and save in Excel."
            )
        elif len(text) > most:
            self.fault(column, f"The text is over {most:,} characters long.", "Shorten it.")
        else:
            return text[:]  # as plain text
        return ""

    def name(self, column: str) -> str:
        if not (text := self.text(column)):
            self.fault(column, "The cell is blank.", "Fill it in.")
        return text

    def value(self, column: str, parse: Callable[[str], T]) -> T | None:
        try:
            return parse(self.text(column))
        except Problem as problem:
            self.fault(problem.field or column, problem.cause, problem.remedy)
            return None

    def optional(self, column: str, parse: Callable[[str], T]) -> T | None:
        return self.value(column, parse) if self.text(column) else None

    def amount(self, column: str, noun: str = "number", may_repeat: bool = False) -> Decimal | None:
        cell = self.cells.get(column)
        if isinstance(cell, Merged) and not may_repeat:
            remedy = "Unmerge them, and give each its own figure."
            self.fault(column, f"The {noun} is in a cell merged with another.", remedy)
        elif isinstance(cell, ExcelDate):
            self.fault(
                column, f"The {noun} is the date {cell}.", "Format the cell as a number, and check it."
            )
        else:
            amount = self.value(column, lambda text: parse_amount(text, noun, self.decimal_marks))
            # Where the file's other numbers do not bear the comma out, 1,20 may be a slip for 1,200.
            if amount is not None and len(self.decimal_marks) > 1 and [*readings(cell or "")] == [","]:
                self.findings.warnings.append(
                    f"{self.place(column)}: {quoted(cell)} was read as {plain(amount)}. Is that right?"
                )
            return amount
        return None

    def optional_amount(self, column: str, percent_is: Decimal | None = None) -> Decimal | None:
        """`percent_is` is the value of `1%`, in a column that may carry the sign."""
        text = self.text(column)
        if percent_is and text.endswith("%"):
            return self.value(
                column, lambda _: parse_amount(text[:-1], marks=self.decimal_marks) * percent_is
            )
        return self.amount(column, may_repeat=True) if text else None

    def take_unit(self, column: str, measure: Measure, in_heading: str) -> None:
        """Leaves the number alone in its cell, and the unit in the unit's column."""
        cell, in_cell = self.cells.get(column, ""), ""
        match = _WITH_UNIT.fullmatch(cell) if len(cell) < NAME_LENGTH else None
        if match and measure.unit_of(match[2]) and not measure.stays_in_cell:
            self.cells[column], in_cell = type(cell)(match[1].strip()), match[2]
        if cell and (in_cell or in_heading):
            with self.checking(column):
                unit = measure.agreed(self.text(measure.unit_column), in_cell, in_heading)
                if measure.unit_column:
                    self.cells[measure.unit_column] = unit


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_label(index: int, heading: str, ours: str = "") -> str:
    """By our name if the file uses it, else by its letter and the file's own heading."""
    if ours and heading.lower().replace(" ", "_") == ours:
        return ours
    return column_letter(index) + (f" ({' '.join(heading.split())[:40]})" if heading else "")
