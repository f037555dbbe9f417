"""Walking down one sheet: telling its data from its titles, totals and notes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from common.faults import Fault, quoted
from common.months import month_in, month_number
from common.numbers import ZERO, readings
from common.tables.cells import Grid
from common.tables.extras import filled, is_remark, is_total, passed_over, total_of, unit_in
from common.tables.row import Findings
from common.units import UNITS
from common.words import squashed
from materials.core.sds import KINDS
from plantfile.core.usage.choices import Choices, Known
from plantfile.core.usage.columns import (
    OF_A_MATERIAL,
    OF_A_MONTH,
    SHEET,
    Header,
    has_figures,
    header_at,
    month_heading,
)
from plantfile.core.usage.context import Context, context_in, hints_at_a_month

_SCALED = re.compile(
    r"\b(thousands|hundreds)\b|(?<![\d,.])000['’]?s\b|(\bx|×|\() ?1,?000\b|\b1,?000['’]?s\b", re.I
)
_OTHER_FIGURES = re.compile(r"\b(emissions|emitted|rolling|ytd|totals?|purchases|budget|forecast)\b", re.I)


@dataclass
class Block:
    """Rows under one header and one title."""

    header: Header
    context: Context
    is_titled_within: bool = (
        False  # the month is the sheet's or a section's, so it holds for an undated row too
    )
    rows: list[tuple[int, list[str]]] = field(default_factory=list)


class Walk:
    def __init__(self, grid: Grid, table: str, choices: Choices, known: Known, findings: Findings) -> None:
        self.grid, self.table, self.choices, self.known, self.findings = grid, table, choices, known, findings
        self.of_sheet = (
            Context() if "." in grid.name[-5:] and not grid.is_sheet else context_in([grid.name], known)
        )

    def blocks(self, header: Header, of_file: Context) -> Iterator[Block]:
        outer = of_file.under(self.of_sheet)
        block = Block(header, outer.under(self._titles(header)), bool(self.of_sheet.month))
        totals, notes = [], []
        for at in range(header.number, len(self.grid.rows)):
            cells = self.grid.rows[at]
            if not filled(cells):
                continue
            if block.rows and _heads_other_figures(cells, self.known) and not has_figures(cells):
                yield block  # so that a material in both parts is seen to stand twice
                block = replace(block, rows=[])
            if self._is_header(cells, block.header):
                again = header_at(self.grid.rows, at, self.choices, self.known)
                if again.columns != block.header.columns or again.spread:
                    yield block
                    block = replace(block, header=again, rows=[])
            elif self._is_total(cells, block):
                totals.append(at + 1)
            elif not block.rows and (with_units := _with_units(cells, block.header)):
                block.header = with_units
            elif self._is_record(cells, block.header):
                block.rows.append((at + 1, cells))
            else:
                said = Context() if is_remark(cells) else context_in(filled(cells), self.known)
                if said == Context():
                    notes.append(at + 1)
                if (context := self._after(block.context, outer, said, cells)) != block.context:
                    yield block
                    block = Block(block.header, context, bool(said.month) or block.is_titled_within)
        yield block
        self.findings.warnings += passed_over(self.table, totals, "a total")
        self.findings.warnings += passed_over(self.table, notes, "a title or a note")

    def _titles(self, header: Header) -> Context:
        above = [filled(cells) for cells in self.grid.rows[: max(header.number - 1, 0)]]
        numbers = [number for number, cells in enumerate(above, 1) if len(cells) > 2 and has_figures(cells)]
        self.findings.warnings += passed_over(self.table, numbers, "above the header")
        context = Context()
        for number, cells in enumerate(above, 1):
            if scale := _SCALED.search(" ".join(cells)[:300]):
                cause = (
                    f"The title says {quoted(scale[0])}, so the figures may not be the amounts themselves."
                )
                remedy = "Give them in full, and take this out of the title."
                self.findings.faults.append(Fault(f"{self.table}, row {number}", cause, remedy))
            context = context.under(context_in(cells, self.known))
        # A copied sheet often keeps its old title.
        ours, theirs = _parts(self.of_sheet), _parts(context)
        is_needed = not header.roles & {"month", OF_A_MONTH} or _has_no_year(header)
        if is_needed and any(a and b and a != b for a, b in zip(ours, theirs, strict=True)):
            cause = f"The title names another month or year than the sheet's name, {quoted(self.grid.name)}."
            self.findings.faults.append(Fault(f"{self.table}, row 1", cause, "Make them agree."))
        return replace(context, month=self.of_sheet.month) if month_in(self.of_sheet.month) else context

    def _after(self, context: Context, outer: Context, said: Context, cells: list[str]) -> Context:
        """A title holds until the next one that might be of its kind."""
        if is_remark(cells):
            return context
        if not (said.month or said.point) and hints_at_a_month(cells):
            context = replace(context, month="", year=None)
        elif said == Context():
            context = replace(context, point=outer.point)
        return context.under(said)

    def _is_header(self, cells: list[str], header: Header) -> bool:
        for column in header.having("material", "month"):
            cell = _cell(cells, column.index)
            if column.heading and squashed(cell) == squashed(column.heading) and cell in filled(cells):
                return not self.known.is_material(cell) and len(filled(cells)) > 1
        months = (month_heading(_cell(cells, column.index)) for column in header.having(OF_A_MONTH))
        return OF_A_MONTH in header.roles and not has_figures(cells) and any(months)

    def _is_total(self, cells: list[str], block: Block) -> bool:
        header = block.header
        labels = {
            column.role: _cell(cells, column.index)
            for column in header.having("material", "month", "emission_point")
        }
        if not any(labels.values()):
            words = [cell for cell in filled(cells) if not readings(cell)]
            return any(total_of(word) is not None for word in words) or (not words and _is_sum(cells, block))
        for role, label in labels.items():
            rest = total_of(label)
            if rest is None or (role == "material" and self.known.is_material(label)):
                continue
            if is_total(label) or role == "month" or not all(labels.values()) or self._is_ours(rest):
                return True
        return False

    def _is_ours(self, word: str) -> bool:
        """What a total might be of."""
        is_kind = KINDS.get(word) or KINDS.get(word[:-1]) or squashed(word) in ("used", "usage", "materials")
        is_name = self.known.is_material(word) or self.known.point_in(word)
        return bool(is_kind or is_name or UNITS.get(word) or month_in(word) or month_number(word))

    def _is_record(self, cells: list[str], header: Header) -> bool:
        if is_remark(cells) and not self.known.is_material(filled(cells)[0]):
            return False
        if any(_cell(cells, column.index) for column in header.amounts):
            return len(filled(cells)) > 1 or has_figures(cells) or not hints_at_a_month(cells)
        if OF_A_MATERIAL in header.roles:
            return any(month_heading(_cell(cells, column.index)) for column in header.having("month"))
        names = [_cell(cells, column.index) for column in header.having("material")]
        return any(map(self.known.is_material, names)) or (any(names) and len(filled(cells)) > 1)


def _cell(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def _heads_other_figures(cells: list[str], known: Known) -> bool:
    said = filled(cells)
    return len(said) == 1 and bool(_OTHER_FIGURES.search(said[0])) and not known.is_material(said[0])


def _parts(context: Context) -> tuple[int | None, int | None]:
    month = month_in(context.month)
    return (month.year, month.number) if month else (context.year, month_number(context.month))


def _has_no_year(header: Header) -> bool:
    return any(month_number(column.stands_for) and not column.year for column in header.having(OF_A_MONTH))


def _with_units(cells: list[str], header: Header) -> Header | None:
    """The header with the units of the row under it, if that is all that the row holds."""
    units = {column.index: unit_in(_cell(cells, column.index)) for column in header.columns}
    measured = {
        column.index for column in header.columns if column in header.amounts or column.role == "total"
    }
    if not all(
        index in measured and SHEET.measures["quantity"].unit_of(unit)
        for index, unit in units.items()
        if unit
    ):
        return None
    columns = tuple(replace(column, unit=column.unit or units[column.index]) for column in header.columns)
    return Header(header.number, columns)


def _is_sum(cells: list[str], block: Block) -> bool:
    """Figures with no label at all are a total only if they are the sums of those above."""
    for column in block.header.amounts:
        figures = [_cell(each, column.index) for _, each in [*block.rows, (0, cells)]]
        *parts, total = (readings(re.sub(r"[ A-Za-z]+$", "", each)).get(".", ZERO) for each in figures)
        if abs(sum(parts, ZERO) - total) > 1:
            return False
    return len(block.rows) > 1
