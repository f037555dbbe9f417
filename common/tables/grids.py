"""The one way in for a table's file, whatever its ending says it is."""

import io
import re
import zipfile
from collections.abc import Iterator

from common.faults import Refused, refuse
from common.tables.cells import Grid
from common.tables.limits import MAX_FILE_MB, MAX_UNPACKED_MB, MB, Budget, too_large
from common.tables.ods_files import ods_grids
from common.tables.text_files import text_grid
from common.tables.xls_files import xls_grids
from common.tables.xlsx_files import xlsx_grids

ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Open it in Excel and save it as Excel Workbook (.xlsx), with no password."


def read_grids(name: str, content: bytes) -> list[Grid]:
    """The sheets of a workbook, or the one grid of a text file, which takes the file's name."""
    if len(content) > MAX_FILE_MB * MB:
        raise too_large(name, f"{MAX_FILE_MB} MB")
    if content.startswith((_ZIP, _OLD_EXCEL)):
        try:
            return _packed(name, content) if content.startswith(_ZIP) else xls_grids(content, Budget(name))
        except Refused:
            raise
        except Exception as error:  # the libraries have no one class of error for a damaged file
            raise refuse(name, "The workbook cannot be read.", _SAVE_AGAIN) from error
    is_markup = re.match(rb"(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)", content[:200], re.IGNORECASE)
    if content.startswith(b"%PDF") or is_markup or name.lower().endswith((".xlsx", ".ods")):
        raise refuse(name, "This is neither a workbook nor a CSV file.", _SAVE_AGAIN)
    return [text_grid(name, content)]


def _packed(name: str, content: bytes) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_MB * MB:
            raise too_large(name, f"{MAX_UNPACKED_MB} MB unpacked")
        is_ods = "content.xml" in archive.namelist()
        budget = Budget(name)
        for part in archive.namelist():
            if part == "content.xml" or "worksheets/" in part:
                for rows, cells in _counts(archive, part):
                    budget.spend(rows, cells)
        return ods_grids(archive, Budget(name)) if is_ods else xlsx_grids(content, archive, Budget(name))


def _counts(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[int, int]]:
    """Filled rows, and cells. Counting the raw XML takes a second, where parsing it takes a minute."""
    rest = b""
    with archive.open(part) as file:
        while piece := file.read(4 * MB):
            *rows, rest = (rest[-MB:] + piece).split(b"row>")
            filled = sum(b"v>" in row or b"is>" in row or b":p>" in row for row in rows)
            yield filled, sum(map(piece.count, (b"<c ", b"<c>", b":c ", b"<text:p>")))
