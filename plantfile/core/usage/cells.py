"""A block's cells as rows of the plant file's usage table, one for each quantity."""

import re
from collections.abc import Iterator
from itertools import pairwise

from common.faults import Fault, quoted
from common.months import month_in, month_number
from common.tables.cells import Grid, Merged
from common.tables.extras import is_total
from common.tables.row import Findings, Row, column_letter
from common.tables.rows import check_width
from emissions.core.stock import COUNTS
from plantfile.core.usage.choices import Choices, Known
from plantfile.core.usage.columns import (
    LEFT_OUT,
    OF_A_MATERIAL,
    OF_A_MONTH,
    SHEET,
    UNKNOWN,
    Column,
    material_heading,
)
from plantfile.core.usage.stock import separate_container
from plantfile.core.usage.walk import Block

_COMING_IN = {"receipt", "receive", "received", "purchase", "purchased", "delivery", "bought", "in"}
_GOING_OUT = {"issue", "issued", "use", "used", "usage", "consumed", "consumption", "out"}


class BlockReader:
    def __init__(
        self, block: Block, grid: Grid, table: str, choices: Choices, known: Known, findings: Findings
    ) -> None:
        self.block, self.header, self.context = block, block.header, block.context
        self.grid, self.table, self.choices, self.known, self.findings = grid, table, choices, known, findings
        self.width = len(grid.rows[self.header.number - 1] if self.header.number else self.header.columns)
        self.named = self.header.having(*SHEET.columns, "date")
        labels = {column.role: column.label for column in self.named}
        self.labels = {None: labels} | {
            column.index: labels | {"quantity": column.label} | _also(column)
            for column in self.header.having("quantity", OF_A_MONTH, OF_A_MATERIAL)
        }
        self.size_unit = next((column.unit for column in self.header.having("container_size")), "")
        # 1,200 without quotation marks spills into a column of notes that follows it.
        self.note_may_be_digits = not grid.is_sheet and any(
            (a.role, b.role) == ("quantity", "note") and not re.match("(?i)batch|lot", b.heading)
            for a, b in pairwise(self.header.columns)
        )
        self.blanks: list[Row] = []  # quantities left empty, which stand for no line

    def rows(self) -> Iterator[Row]:
        quantities = self.header.having("quantity")
        is_unused = not any(
            _cell(cells, each) for _, cells in self.block.rows for each in self.header.amounts
        )
        may_be_blank = self.choices.blank_is_none or (is_unused and "month" not in self.header.roles)
        for number, cells in self.block.rows:
            if self.header.spread:
                for column in self.header.spread:
                    row, cell = self._row(number, cells, column), _cell(cells, column)
                    if cell.strip("-–— ") or isinstance(cell, Merged):
                        yield row
                    else:
                        self.blanks.append(row)
                continue
            given = [column for column in quantities if _cell(cells, column)]
            row = self._row(number, cells, next(iter(given or quantities), None))
            if len(given) > 1:
                cause = f"There is also a quantity in column {given[1].label}."
                row.fault("quantity", cause, "Keep one of the two columns, or fill only one in each row.")
            is_blank = not any(_cell(cells, each).strip("-–— ") for each in self.header.amounts)
            if is_blank and may_be_blank:
                self.blanks.append(row)
            else:
                self._ask_about_note(row)
                yield row
        self._mention_unheaded()
        self._check_for_deliveries()

    def _row(self, number: int, cells: list[str], amount: Column | None) -> Row:
        named = {column.role: _cell(cells, column) for column in self.named}
        labels = self.labels[amount.index if amount else None]
        row = Row(self.table, number, named, self.grid.decimal_marks, self.findings, labels)
        check_width(row, cells, self.grid, self.width)
        if amount:
            named["quantity"] = _cell(cells, amount)
            if amount.role != "quantity":
                named["month" if amount.role == OF_A_MONTH else "material"] = amount.stands_for
                named["year"] = amount.year or named.get("year", "")
        in_name = ""
        if name := named.get("material"):
            named["material"], in_name = material_heading(name, self.known)
        measure = SHEET.measures["quantity"]
        row.take_unit("quantity", measure, amount.unit if amount else "")
        for column in self.header.having(*COUNTS):
            row.take_unit(column.role, measure, column.unit)
        separate_container(row)
        if named.get("container_size"):
            row.take_unit("container_size", measure, self.size_unit)
        with row.checking("unit"):
            unit = measure.agreed(named.get("unit", ""), in_name)
            named["unit"] = unit or self.context.unit or self.choices.unit
        if self.context.point and not named.get("emission_point"):
            named["emission_point"] = self.context.point
        self._complete_month(row)
        return row

    def _complete_month(self, row: Row) -> None:
        if row.cells.get("date") and not row.cells.get("month"):
            row.cells["month"] = row.cells.pop("date")
        month, year = row.cells.get("month", ""), row.cells.pop("year", "")
        is_day_number = month.isdecimal() and len(month) < 3 and not year and self.block.is_titled_within
        if is_day_number:
            row.cells["day"] = month
        if "month" not in row.cells or (self.block.is_titled_within and (is_day_number or not month)):
            month = row.cells["month"] = self.context.month or str(self.choices.month or "")
        number = month_number(month) or (int(month) if year and month.isdecimal() and len(month) < 3 else 0)
        if number:
            titled = month_in(self.context.month)
            known_year = year or self.context.year or (titled and titled.year) or self.choices.year
            row.cells["month"] = f"{known_year}-{number:02}" if known_year else month

    def _ask_about_note(self, row: Row) -> None:
        if not (note := row.cells.get("note")):
            return
        joined = f"{row.cells.get('quantity')},{note}"
        if is_total(note):
            question = f"is counted, but its note is {quoted(note)}. Is it the sum of other rows?"
        elif self.note_may_be_digits and re.fullmatch(r"\d{1,3},\d{3}(\.\d+)?", joined):
            question = (
                f"has the note {quoted(note)}. Is its quantity {joined}? Then write that with no comma."
            )
        else:
            return
        self.findings.warnings.append(f"{row.place()} {question}")

    def _check_for_deliveries(self) -> None:
        """A stock ledger lists what came in among what went out, told apart by a column that is not read."""
        for column in self.header.having(UNKNOWN, LEFT_OUT):
            rows = {_cell(cells, column).lower(): number for number, cells in reversed(self.block.rows)}
            if rows.keys() & _GOING_OUT and (coming_in := rows.keys() & _COMING_IN):
                place = f"{self.table}, row {min(map(rows.__getitem__, coming_in))}, column {column.label}"
                cause = "This row is a delivery, and would be added to the usage."
                self.findings.faults.append(Fault(place, cause, "Keep only the rows of what was used."))

    def _mention_unheaded(self) -> None:
        read = {column.index for column in self.header.columns if column.heading or column.role != UNKNOWN}
        if self.grid.is_sheet or len(read) < self.width:
            for index in sorted(
                {i for _, cells in self.block.rows for i, cell in enumerate(cells) if cell} - read
            ):
                self.findings.warnings.append(
                    f"{self.table}: column {column_letter(index)} has no heading and was not read."
                )


def _cell(cells: list[str], column: Column) -> str:
    return cells[column.index] if column.index < len(cells) else ""


def _also(column: Column) -> dict[str, str]:
    """A fault in the month or material that a column stands for is in that column."""
    return {{OF_A_MONTH: "month", OF_A_MATERIAL: "material"}.get(column.role, "quantity"): column.label}
