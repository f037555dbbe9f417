"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import zip_longest
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from common.tables.cells import (
    UNCALCULATED,
    Grid,
    date_cell,
    error_cell,
    number_cell,
    sheet,
    text_cell,
    trimmed,
)
from common.tables.limits import MB, Budget

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")


def xlsx_grids(content: bytes, archive: zipfile.ZipFile, budget: Budget) -> list[Grid]:
    with warnings.catch_warnings(action="ignore"):
        values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        formulas, grids = None, []
        for page in values.worksheets:
            has_formulas, merged = _skim(archive, page)
            # Only a second reading tells an empty cell from a formula that was never calculated.
            if has_formulas and formulas is None:
                formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
            sources = _rows(formulas[page.title]) if has_formulas and formulas else ()
            rows = []
            for cells, written in zip_longest(_rows(page), sources, fillvalue=()):
                rows.append(trimmed([_text(*pair) for pair in zip_longest(cells, written)]))
                budget.spend(rows=bool(rows[-1]), cells=len(cells) or 1)
            budget.spend(cells=sum(len(down[: len(rows)]) for down, _ in merged))
            grids.append(replace(sheet(page.title, rows, merged), is_hidden=page.sheet_state != "visible"))
        return grids


def _rows(page: Any) -> Iterator[tuple[Any, ...]]:
    page.reset_dimensions()  # a stated size can hide rows
    yield from page.iter_rows()


def _skim(archive: zipfile.ZipFile, page: Any) -> tuple[bool, list[tuple[range, range]]]:
    """Whether there are formulas, and the merged areas, which openpyxl's sparing mode leaves out."""
    has_formulas, areas, tail = False, set(), b""
    with archive.open(page._worksheet_path) as file:
        while piece := file.read(MB):
            has_formulas = has_formulas or bool(_FORMULA.search(tail + piece))
            areas.update(_MERGED.findall(tail + piece))
            tail = piece[-60:]
    bounds: list[Any] = [range_boundaries(area.decode()) for area in sorted(areas)]
    return has_formulas, [(range(top - 1, end), range(left - 1, right)) for left, top, right, end in bounds]


def _text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        return UNCALCULATED if source and source.data_type == "f" and cell.data_type != "str" else ""
    if cell.data_type == "e":
        return error_cell(value)
    if isinstance(value, date):
        return date_cell(value, cell.number_format or "")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return number_cell(value, cell.number_format or "")
    # openpyxl leaves control characters, such as a line break's carriage return, in their escaped form.
    return text_cell(re.sub(r"_x(00[01][0-9A-F])_", lambda match: chr(int(match[1], 16)), str(value)))
