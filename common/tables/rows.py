"""A grid as named rows, whose faults are gathered with their table, row and column."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TypeVar

from common.faults import Fault, Problem, quoted
from common.numbers import parse_amount
from common.tables.grids import Grid, Unreadable
from common.words import NAME_LENGTH, listed, nearest, squashed

T = TypeVar("T")

HEADER_WITHIN_ROWS = 20


@dataclass(frozen=True)
class Layout:
    name: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ("note", "description")  # columns that change no result

    @property
    def columns(self) -> tuple[str, ...]:
        return self.required + self.optional

    def fits(self, grid: Grid) -> bool:
        required = set(map(squashed, self.required))
        return any(required <= set(map(squashed, row)) for row in grid.rows[:HEADER_WITHIN_ROWS])


@dataclass
class Findings:
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass
class Row:
    """Each getter notes a fault and gives None where the cell cannot be used, so reading goes on."""

    table: str
    number: int
    cells: Mapping[str, str]
    decimal_marks: str
    findings: Findings
    faulty_columns: set[str] = field(default_factory=set)

    @property
    def sound(self) -> bool:
        return not self.faulty_columns

    def fault(self, column: str, cause: str, remedy: str) -> None:
        if column not in self.faulty_columns:
            self.faulty_columns.add(column)
            place = f"{self.table}, row {self.number}" + (f", column {column}" if column else "")
            self.findings.faults.append(Fault(place, cause, remedy))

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
            return text
        return ""

    def name(self, column: str) -> str:
        if not (text := self.text(column)):
            self.fault(column, "The cell is blank.", "Fill it in.")
        return text

    def value(self, column: str, parse: Callable[[str], T]) -> T | None:
        with self.checking(column):
            return parse(self.text(column))
        return None

    def optional(self, column: str, parse: Callable[[str], T]) -> T | None:
        return self.value(column, parse) if self.text(column) else None

    def amount(self, column: str, noun: str = "number") -> Decimal | None:
        return self.value(column, lambda text: parse_amount(text, noun, self.decimal_marks))

    def optional_amount(self, column: str, percent_is: Decimal | None = None) -> Decimal | None:
        """`percent_is` is the value of `1%`, in a column that may carry the sign."""
        text = self.text(column)
        if percent_is and text.endswith("%"):
            return self.value(
                column, lambda _: parse_amount(text[:-1], marks=self.decimal_marks) * percent_is
            )
        return self.amount(column) if text else None


def read_rows(grid: Grid, layout: Layout, findings: Findings) -> list[Row] | None:
    """The rows under the header, numbered as Excel shows them; None if the header cannot be used."""
    if grid.is_blank:
        remedy = f"It needs at least its header: {listed(layout.required)}."
        findings.faults.append(Fault(f"{layout.name}, row 1", "The table is empty.", remedy))
        return None
    findings.warnings += filter(None, [grid.warning])
    known = {squashed(column): column for column in layout.columns}
    top = grid.rows[:HEADER_WITHIN_ROWS]
    at = max(range(len(top)), key=lambda index: len(known.keys() & set(map(squashed, top[index]))))
    headings = grid.rows[at]
    columns = [known.get(squashed(heading), "") for heading in headings]
    if faults := list(_header_faults(f"{layout.name}, row {at + 1}", headings, columns, layout)):
        findings.faults += faults
        return None
    findings.warnings += [
        f"{layout.name}: the column {quoted(heading)} is not one of ours and was not read."
        for heading, column in zip(headings, columns, strict=True)
        if heading and not column
    ]
    findings.warnings += [
        f"{layout.name}: row {number} stands above the header and was not read."
        for number, cells in enumerate(grid.rows[:at], 1)
        if sum(map(bool, cells)) >= len(layout.required)
    ]
    rows = []
    for number, cells in enumerate(grid.rows[at + 1 :], at + 2):
        if not any(cells) or cells == headings:
            continue
        row = Row(layout.name, number, dict(zip(columns, cells, strict=False)), grid.decimal_marks, findings)
        if any(cells[len(headings) :]):
            row.fault(
                "",
                "The row has more cells than the header.",
                "Remove the extra cells, and put quotation marks around any value with a comma in it.",
            )
        rows.append(row)
    return rows


def _header_faults(place: str, headings: list[str], columns: list[str], layout: Layout) -> Iterator[Fault]:
    absent = [column for column in layout.columns if column not in columns]
    for column in layout.columns:
        if column in layout.required and column in absent:
            remedy = f"The header needs {listed(layout.required)}."
            yield Fault(f"{place}, column {column}", "The column is missing.", remedy)
        elif columns.count(column) > 1:
            yield Fault(f"{place}, column {column}", "The column stands twice.", "Keep one.")
    # Passing over a misnamed column would quietly change the result.
    wanted = [column for column in absent if column in layout.optional and column not in layout.remarks]
    for heading, column in zip(headings, columns, strict=True):
        inside = (each for each in wanted if squashed(each) in squashed(heading))
        if not column and (meant := next(inside, None) or nearest(heading, wanted, cutoff=0.82)):
            yield Fault(
                place,
                f"The column {quoted(heading)} is unknown.",
                f"Did you mean {quoted(meant)}? Rename it.",
            )
