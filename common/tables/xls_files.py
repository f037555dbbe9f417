"""Workbooks of Excel 97 to 2003. xlrd reads them, because calamine gives #REF! as a blank and 35% as 0.35."""

import io
from typing import Any

import xlrd

from common.tables.cells import Grid, date_cell, error_cell, number_cell, sheet, text_cell, trimmed
from common.tables.limits import Budget


def xls_grids(content: bytes, budget: Budget) -> list[Grid]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    grids = []
    for index in range(book.nsheets):
        page, rows = book.sheet_by_index(index), []
        for cells in page.get_rows():
            rows.append(trimmed([_text(book, cell) for cell in cells]))
            budget.spend(rows=bool(rows[-1]), cells=len(cells))
        merged = [(range(top, end), range(left, right)) for top, end, left, right in page.merged_cells]
        grids.append(sheet(page.name, rows, merged))
        book.unload_sheet(index)
    return grids


def _text(book: Any, cell: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return text_cell(cell.value)
    number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
    if cell.ctype == xlrd.XL_CELL_DATE:
        return date_cell(xlrd.xldate_as_datetime(cell.value, book.datemode), number_format)
    return number_cell(cell.value, number_format)
