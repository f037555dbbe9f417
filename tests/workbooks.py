"""Workbooks as people keep them."""

import io
import shutil
import subprocess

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
