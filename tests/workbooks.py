"""Workbooks as people keep them."""

import io
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest


def workbook(sheets, merged=(), formats=None):
    """`sheets` is the rows of one sheet, or of several by name. Merges and formats go on the first."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    for area in merged:
        book.worksheets[0].merge_cells(area)
    for cell, number_format in (formats or {}).items():
        book.worksheets[0][cell].number_format = number_format
    book.save(output := io.BytesIO())
    return output.getvalue()


def saved_by_libreoffice(content, ending, folder):
    if not (soffice := shutil.which("soffice")):
        pytest.skip("needs LibreOffice (soffice)")
    (folder / "book.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", ending, "--outdir", "out", "book.xlsx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=180)
    return (folder / "out" / f"book.{ending}").read_bytes()


def unmerged(content):
    """Without merges and empty cells, which take openpyxl and LibreOffice far longer than the formulas."""
    with zipfile.ZipFile(io.BytesIO(content)) as book, zipfile.ZipFile(output := io.BytesIO(), "w") as bare:
        for name in book.namelist():
            bare.writestr(name, re.sub(rb"<mergeCells.*</mergeCells>|<c [^>]*/>", b"", book.read(name)))
    return output.getvalue()


def unlike_formulas(content, recalculate):
    """How many formulas a workbook has, and those that LibreOffice does not bring to their stored values."""
    formulas, stored = (openpyxl.load_workbook(io.BytesIO(content), True, data_only=x) for x in (False, True))
    recalculated, checked, unlike = recalculate(content), 0, []
    for sheet in formulas:
        for row, values in zip(sheet.iter_rows(), stored[sheet.title].values, strict=True):
            for cell, value in ((x, y) for x, y in zip(row, values, strict=True) if x.data_type == "f"):
                found, checked = recalculated[sheet.title][cell.coordinate].value, checked + 1
                if found != (value if isinstance(value, str) else pytest.approx(value, rel=1e-9)):
                    unlike.append(f"{sheet.title}!{cell.coordinate} {cell.value}: {found}, not {value}")
    return checked, unlike
