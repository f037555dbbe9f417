"""Sheets as an Excel workbook. XlsxWriter stores each formula with its value, which openpyxl cannot."""

import io
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from common.sheets.cells import Block, Cell, Column, Formula, Sheet, Span

CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

GRID_CHARACTERS = 4.3  # width of one grid column
LINE_POINTS = 11.5
# Letter landscape inside the margins. Worksheets are scaled to its width.
PAGE_WIDTH_POINTS, PAGE_HEIGHT_POINTS = 720, 530
GRID_POINTS = (GRID_CHARACTERS * 7 + 5) * 0.75

BASE = {"font_name": "Arial", "font_size": 9, "valign": "top", "text_wrap": True}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 15, "bold": True},
    "section": {"font_size": 11, "bold": True, "valign": "bottom"},
    "caption": {"font_color": "#4A5560"},
    "heading": {"bold": True, "bg_color": "#E8EDF0", "bottom": 1, "valign": "bottom"},
    "cell": {"bottom": 1, "bottom_color": "#D0D7DC"},
}
TONES = {"good": "#17643B", "warn": "#8A5300", "bad": "#B3261E"}


@dataclass
class _Line:
    """One worksheet row."""

    style: str
    cells: list[tuple[Column, Cell]]

    @property
    def height(self) -> float:
        # Excel does not fit a row to merged cells, so the wrapping is estimated.
        lines = max(
            sum(
                len(textwrap.wrap(part, int(column.width * (GRID_CHARACTERS + 1.4)) - 1)) or 1
                for part in cell.text.split("\n")
            )
            for column, cell in self.cells
        )
        return min({"title": 24, "section": 24}.get(self.style, lines * LINE_POINTS + 2), 409)


def write_sheets(sheets: Sequence[Sheet]) -> bytes:
    output = io.BytesIO()
    # Column widths are measured in the default font, so it must be one that every machine can match.
    options = {"in_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": 10}}
    with xlsxwriter.Workbook(output, options) as book:
        _Writer(book, sheets).write()
    return output.getvalue()


class _Writer:
    def __init__(self, book: Any, sheets: Sequence[Sheet]) -> None:
        self.book = book
        self.formats: dict[tuple[Any, ...], Any] = {}
        self.tones = {tone: book.add_format({"font_color": color}) for tone, color in TONES.items()}
        self.layouts = [(sheet, list(_lines(sheet))) for sheet in sheets]
        self.places: dict[Cell, tuple[str, int, int]] = {}
        for sheet, lines in self.layouts:
            for row, line in enumerate(lines):
                left = 0
                for column, cell in line.cells:
                    self.places[cell] = (sheet.name, row, left)
                    left += column.width

    def write(self) -> None:
        for sheet, lines in self.layouts:
            page = self.book.add_worksheet(sheet.name)
            _set_up_page(page, sheet, lines)
            for row, line in enumerate(lines):
                page.set_row(row, line.height)
                for column, cell in line.cells:
                    self._write_cell(page, line.style, column, cell)

    def _write_cell(self, page: Any, style: str, column: Column, cell: Cell) -> None:
        name, row, left = self.places[cell]
        look = self._format(style, column, cell)
        if column.width > 1:
            page.merge_range(row, left, row, left + column.width - 1, "", look)
        value = cell.value if isinstance(cell.value, str) else float(cell.value)
        if cell.formula:
            page.write_formula(row, left, self._formula(cell.formula, name), look, value)
            if cell.tone and isinstance(value, str):
                # The colour belongs to this answer, and must go if the inputs are changed to give another.
                rule = {
                    "type": "cell",
                    "criteria": "==",
                    "value": f'"{value}"',
                    "format": self.tones[cell.tone],
                }
                page.conditional_format(row, left, row, left, rule)
        elif isinstance(value, float):
            page.write_number(row, left, value, look)
        elif value:
            write_text(page, row, left, value, look)
        else:
            page.write_blank(row, left, None, look)

    def _formula(self, formula: Formula, sheet_name: str) -> str:
        def address(operand: Cell | Span) -> str:
            ends = [operand] if isinstance(operand, Cell) else [operand.cells[0], operand.cells[-1]]
            name = self.places[ends[0]][0]
            cells = ":".join(xl_rowcol_to_cell(*self.places[end][1:]) for end in ends)
            return cells if name == sheet_name else f"{quote_sheetname(name)}!{cells}"

        return "=" + formula.template.format(*map(address, formula.operands))

    def _format(self, style: str, column: Column, cell: Cell) -> Any:
        look = BASE | STYLES[style]
        if style in ("heading", "cell"):
            look |= {"align": "right" if column.numeric else "left", "indent": int(not column.numeric)}
        if cell.is_number:
            decimals = len(cell.text.partition(".")[2])
            look["num_format"] = "#,##0" + ("." + "0" * decimals if decimals else "")
        elif not cell.formula:
            look["num_format"] = "@" if len(cell.text) < 256 else "General"  # longer shows as ###
        if cell.strong:
            look["bold"] = True
        if cell.tone and not cell.formula:
            look["font_color"] = TONES[cell.tone]
        key = tuple(look.items())
        if key not in self.formats:
            self.formats[key] = self.book.add_format(look)
        return self.formats[key]


def write_text(page: Any, row: int, column: int, text: str, look: Any) -> None:
    # XlsxWriter takes text of this shape for its own rich-text markup, and would not escape it.
    if text.startswith("<r>") and text.endswith("</r>"):
        page.write_rich_string(row, column, text[0], text[1], text[2:], look)
    else:
        page.write_string(row, column, text, look)


def _lines(sheet: Sheet) -> Iterator[_Line]:
    across = Column("", sheet.width)
    yield _Line("title", [(across, Cell(sheet.title))])
    for block in sheet.blocks:
        yield from _block_lines(block, across)


def _block_lines(block: Block, across: Column) -> Iterator[_Line]:
    if block.title:
        yield _Line("section", [(across, Cell(block.title))])
    if block.caption:
        yield _Line("caption", [(across, Cell(block.caption))])
    if block.has_headings:
        yield _Line("heading", [(column, Cell(column.heading)) for column in block.columns])
    for cells in block.laid_out():
        yield _Line("cell", cells)


def _set_up_page(page: Any, sheet: Sheet, lines: list[_Line]) -> None:
    page.set_column(0, sheet.width - 1, GRID_CHARACTERS)
    page.hide_gridlines(2)
    page.set_landscape()
    page.set_paper(1)
    page.set_margins(0.5, 0.5, 0.5, 0.6)
    page.fit_to_pages(1, 0)
    scale = min(1.0, PAGE_WIDTH_POINTS / (sheet.width * GRID_POINTS))
    page.set_h_pagebreaks(list(_page_breaks(lines, PAGE_HEIGHT_POINTS / scale)))
    page.print_area(0, 0, len(lines) - 1, sheet.width - 1)
    footer = " ".join(sheet.footer.split())[:100].replace("&", "&&")
    page.set_footer(f"&L&8 {footer}&R&8Page &P of &N")


def _page_breaks(lines: list[_Line], page_height: float) -> Iterator[int]:
    """Starts a section on a new page where that keeps it whole."""
    starts = [0, *(row for row, line in enumerate(lines) if line.style == "section")]
    used = 0.0
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        height = sum(line.height for line in lines[start:end])
        if used and used + height > page_height:
            yield start
            used = 0
        used = (used + height) % page_height
