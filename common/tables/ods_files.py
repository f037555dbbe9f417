"""LibreOffice workbooks, read from their XML: calamine gives #REF! as a blank, and odfpy holds the whole file."""

import re
import zipfile
from datetime import date
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from common.tables.cells import UNCALCULATED, Grid, date_cell, error_cell, number_cell, sheet, text_cell
from common.tables.limits import Budget

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def ods_grids(archive: zipfile.ZipFile, budget: Budget) -> list[Grid]:
    grids: list[Grid] = []
    rows: list[list[str]] = []
    merged: list[tuple[range, range]] = []
    empty_rows = 0  # a sheet ends in a million of them, so they are made only when something follows
    with archive.open("content.xml") as file:
        for _, element in iterparse(file):
            if element.tag == _TABLE + "table-row":
                times = _times(element, "rows-repeated")
                if cells := _cells(element, len(rows) + empty_rows, merged, budget):
                    budget.spend(rows=times, cells=len(cells) * (times - 1) + empty_rows)
                    rows += [[] for _ in range(empty_rows)] + [list(cells) for _ in range(times)]
                empty_rows = 0 if cells else empty_rows + times
                element.clear()
            elif element.tag == _TABLE + "table":
                grids.append(sheet(element.get(_TABLE + "name", ""), rows, merged))
                rows, merged, empty_rows = [], [], 0
    return grids


def _times(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _cells(row: Element, index: int, merged: list[tuple[range, range]], budget: Budget) -> list[str]:
    cells: list[str] = []
    column = 0
    for cell in row:
        times = _times(cell, "columns-repeated")
        if cell.tag == _TABLE + "table-cell" and (text := _text(cell)):
            budget.spend(cells=column + times - len(cells))
            cells += [""] * (column - len(cells)) + [text] * times
            down, across = _times(cell, "rows-spanned"), _times(cell, "columns-spanned")
            if down * across > 1:
                merged.append((range(index, index + down), range(column, column + across)))
        column += times
    return cells


def _text(cell: Element) -> str:
    kind = cell.get(_OFFICE + "value-type")
    shown = "\n".join(map(_words, cell.findall(_TEXT + "p")))
    if cell.get(_CALC_TYPE) == "error":
        return error_cell(shown)
    if kind == "date":
        day = date.fromisoformat(cell.attrib[_OFFICE + "date-value"][:10])
        numbers = re.findall(r"\d+", shown)
        has_year = not shown or len(numbers) > 2 or any(int(each) % 100 == day.year % 100 for each in numbers)
        return date_cell(day, ("ym" if len(numbers) == 1 else "ymd") if has_year else "md")
    if kind in ("float", "currency", "percentage"):
        beside = re.sub(r"^[^A-Za-z]*", "", shown)
        return number_cell(
            float(cell.attrib[_OFFICE + "value"]), "%" if kind == "percentage" else f'"{beside}"'
        )
    if kind is None and not shown and cell.get(_TABLE + "formula") and cell.find(_TEXT + "p") is None:
        return UNCALCULATED
    return text_cell(shown or cell.get(_OFFICE + "string-value") or cell.get(_OFFICE + "boolean-value") or "")


def _words(element: Element) -> str:
    if element.tag in (_TEXT + "s", _TEXT + "tab", _TEXT + "line-break"):
        return " "
    return (element.text or "") + "".join(_words(part) + (part.tail or "") for part in element)
