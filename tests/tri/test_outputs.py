import json
from decimal import Decimal as D

import openpyxl
import pytest

from annual.core.sheets.tri import tri_sheet
from annual.core.tri.report import Report
from annual.core.year import Year
from common.sheets.text import sheet_text
from common.sheets.xlsx import write_sheets
from tests.annual.test_workbooks import blending
from tests.compliance.test_permit_form import awkward
from tests.plants import BOAT_PLANT, BOAT_PLANT_FOLDER, read
from tests.tri.plants import report
from tests.workbooks import unlike_formulas


def test_the_shared_case(hapledger, shared):
    folder = shared / "cases" / "federal"
    done = hapledger("annual", folder / "tri", "--year", "2025", "--form", "tri", "--format", "json")
    found = json.loads(done.stdout)
    by_cas = {x["cas"]: x | {"air_lb": x["stack_lb"] + x["fugitive_lb"]} for x in found["chemicals"]}
    for cas, expected in json.loads((folder / "expected.json").read_text())["tri"].items():
        assert {key: by_cas[cas][key] for key in expected} == expected
    assert found["due"] == "2026-07-01"


def test_text_and_excel_by_the_command(hapledger, tmp_path):
    words = ("annual", BOAT_PLANT_FOLDER, "--year", "2025", "--form", "tri")
    assert "Report Styrene by July 1, 2026, unless the plant has fewer than 10" in hapledger(*words).stdout
    hapledger(*words, "--output", "tri.xlsx")
    assert openpyxl.load_workbook(tmp_path / "tri.xlsx").sheetnames == ["TRI 2025"]


def test_the_sheet_says_what_it_assumes():
    assumed, said = (
        " ".join(sheet_text(tri_sheet(report(stacks=stacks))).split())
        for stacks in (None, dict.fromkeys(["EP-1", "EP-2", "EP-3"], D(50)))
    )
    assert "How much of the emissions of EP-1, EP-2 and EP-3 leaves by a stack?" in assumed
    assert "0.1%, not confirmed" in assumed
    assert "assumed" not in said.lower()


@pytest.mark.parametrize("source", [lambda: read(BOAT_PLANT).plant, awkward, blending])
def test_with_nothing_recounted_it_is_the_ledgers_total(source):
    year = Year(source(), 2026)
    block = next(x for x in tri_sheet(Report(year)).blocks if x.title.startswith("Why"))
    permits = {row[0].value: row[1].value for row in block.rows}
    for hap in (each for each in year.total.haps if each.name in permits):
        assert permits[hap.name] == pytest.approx(year.total.pounds(hap))
    assert "Styrene" in permits


def test_libreoffice_reaches_the_ledgers_figures(recalculate):
    plants = [read(BOAT_PLANT).plant, awkward(), blending()]
    sheets = [tri_sheet(Report(Year(plant, year))) for plant in plants for year in (2025, 2026)]
    sheets.append(tri_sheet(report(stacks={"EP-1": D("62.5")})))
    for number, sheet in enumerate(sheets):
        sheet.name = f"TRI {number}"
    checked, unlike = unlike_formulas(write_sheets(sheets), recalculate)
    assert (unlike, checked > 500) == ([], True)


def test_a_percent_typed_into_the_workbook_carries_through(recalculate):
    def edit(book):
        row = next(row for row in book.active.iter_rows() if any(x.value == "“33-37”" for x in row))
        next(cell for cell in row if cell.value == 35).value = 5

    book = recalculate(write_sheets([tri_sheet(report())]), edit)
    styrene = next([x for x in row if x is not None] for row in book.active.values if row[0] == "Styrene")
    air = pytest.approx(200_000 * 0.107 * 0.05 + 4272)
    assert styrene[3:8] == [10_000 + 9600, 0, "Not over", 0, air]
