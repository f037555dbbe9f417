"""A CSV file or a worksheet as a grid of text, with Excel's disguises taken off."""

import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

import openpyxl

from common.faults import refuse
from common.numbers import plain, readings

MAX_FILE_MB = 50
MAX_UNPACKED_MB = 500
MAX_ROWS = 500_000
MB = 1024 * 1024


class Unreadable(str):
    """A cell with no usable value; its text says why."""


@dataclass(frozen=True)
class Grid:
    name: str
    rows: list[list[str]]
    decimal_marks: str = "."
    warning: str = ""

    @property
    def is_blank(self) -> bool:
        return not any(map(any, self.rows))


def read_grids(name: str, content: bytes) -> list[Grid]:
    """The sheets of a workbook, or the one grid of a text file, which takes the file's name."""
    if len(content) > MAX_FILE_MB * MB:
        raise refuse(name, f"The file is over the limit of {MAX_FILE_MB} MB.", "Split it by year.")
    if content.startswith(b"PK\x03\x04"):
        return _workbook_grids(name, content)
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")) or name.lower().endswith(".xlsx"):
        raise refuse(
            name,
            "This is neither an .xlsx workbook nor a CSV file.",
            "Save it from Excel as Excel Workbook (.xlsx), with no password.",
        )
    return [_text_grid(name, content)]


def _decode(name: str, content: bytes) -> tuple[str, str]:
    """The text, and the encoding that it was read in."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        encodings = ["utf-16"]
    elif b"\0" in content[:2]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    elif content.decode("utf-8", "ignore").isascii():
        encodings = ["utf-8", "cp1252"]
    else:
        encodings = ["utf-8-sig"]  # part of it is UTF-8, so any other reading would garble that part
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.rstrip("\x1a"), encoding
    raise refuse(name, "The file is not text in one known encoding.", "Save it from Excel as CSV UTF-8.")


def _text_grid(name: str, content: bytes) -> Grid:
    text, encoding = _decode(name, content)
    if declared := re.match(r"sep=([,;\t|])(?=[\r\n])", text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        # The header is the first line of several cells, and a title above it has fewer than it.
        head = [re.sub(r'"[^"]*"', "", line) for line in text[:20_000].splitlines() if line.strip()][:10]
        delimiter = max(
            ",;\t|", key=lambda sign: (sum(sign in line for line in head), "".join(head).count(sign))
        )
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    rows: list[list[str]] = []
    try:
        for row in reader:
            rows.append([cell.strip() for cell in row])
            _check_length(name, rows)
    except csv.Error:
        raise refuse(
            f"{name}, row {len(rows) + 1}",
            "A quotation mark is left open or stands inside a cell.",
            "Close or remove it, or save the file again from Excel.",
        ) from None
    guessed = f"{name} is not UTF-8 and was read as Windows-1252. Check any accented letters."
    return Grid(name, rows, _decimal_marks(rows, delimiter), guessed if encoding == "cp1252" else "")


def _decimal_marks(rows: list[list[str]], delimiter: str) -> str:
    """Semicolons and tabs leave room for decimal commas, so the numbers that fit only one mark decide."""
    if delimiter == ",":
        return "."
    proven = {next(iter(fits)) for row in rows for cell in row if len(fits := readings(cell)) == 1}
    return "".join(sorted(proven)) or (".," if delimiter == ";" else ".")


def _check_length(name: str, rows: list[list[str]]) -> None:
    if len(rows) > MAX_ROWS:
        raise refuse(name, f"The table is over the limit of {MAX_ROWS:,} rows.", "Split it by year.")


def _workbook_grids(name: str, content: bytes) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            too_large = sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MB * MB
        grids = [] if too_large else _sheets(content)
    except Exception as error:  # openpyxl has no error class of its own for a damaged file
        raise refuse(
            name, "The workbook cannot be read.", "Open it in Excel and save it as Excel Workbook (.xlsx)."
        ) from error
    if too_large:
        raise refuse(name, f"The workbook unpacks to over {MAX_UNPACKED_MB} MB.", "Split it by year.")
    for grid in grids:
        _check_length(f"{name}, sheet {grid.name}", grid.rows)
    return grids


def _sheets(content: bytes) -> list[Grid]:
    # Read twice: only the formulas tell an empty cell from a formula that was never calculated.
    with warnings.catch_warnings(action="ignore"):
        values = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
        grids = []
        for pair in zip(values.worksheets, formulas.worksheets, strict=True):
            for sheet in pair:
                sheet.reset_dimensions()  # a stated size can hide rows
            rows = [
                [_cell_text(*cells) for cells in zip(*row, strict=True)]
                for row in zip(pair[0].iter_rows(), pair[1].iter_rows(), strict=True)
            ]
            while rows and not any(rows[-1]):
                rows.pop()
            grids.append(Grid(pair[0].title, rows))
        return grids


def _cell_text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        uncalculated = source.data_type == "f" and cell.data_type != "str"
        return Unreadable("a formula with no stored value") if uncalculated else ""
    if cell.data_type == "e":
        return Unreadable(f"the error {value}")
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(f"{value:.15g}")  # the digits that Excel itself keeps
        is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{plain(number * 100)}%" if is_percent else plain(number)
    # openpyxl leaves control characters, such as a line break's carriage return, in their escaped form.
    return (
        re.sub(r"_x(00[01][0-9A-F])_", lambda match: chr(int(match[1], 16)), str(value))
        .replace("\0", "")
        .strip()
    )
