import io
from decimal import Decimal

import openpyxl
import pytest

from common.sheets.text import sheet_text
from common.sheets.xlsx import write_sheets
from compliance.core.recurring import Term
from periodic.core.as_json import periodic_data
from periodic.core.report import Report
from periodic.core.sheet import periodic_sheet
from tests.periodic.plants import RESIN_A_MONTH, ROOMY, half_year, report, with_everything
from tests.permits.plants import CASES, TABLES, case_plant, changed, usual_months

UNSURE = {
    "a missing month": (half_year(usage=[x for x in usual_months(6) if x[:7] != "2026-04"]), {}, "April 2026"),
    "a missing month in the 12": (half_year(usage=usual_months(6)[3:]), {"first": "2026-04"}, "January 2026"),
    "no limit": (half_year(f"{ROOMY},,,,,2026-03"), {}, "No limit is on record for January 2026 and February"),
    "before the first": (half_year(), {"first": "2025-10"}, "no monthly record here for October 2025 to December 2025"),
    "not ended": (half_year(usage=usual_months(12)), {"last": "2026-12"}, "runs to December 31, 2026"),
    "still to come": (half_year(), {"first": "2027-01", "last": "2027-06"}, "has not ended"),
    "a doubt": (half_year("usage,,99,lb,month,tooling resin", "usage,,9999,lb,month,production resin",
                          materials=TABLES["materials"].replace("production", "") + "\nMold,resin,tooling,9,lb/gal",
                          ingredients=TABLES["ingredients"] + "\nMold,Styrene,100-42-5,40"), {}, "Lay-up resin"),
    "earlier months": (half_year(",each HAP,0.5,ton", **changed("installation", ",no", ",yes")), {}, "2025"),
}  # fmt: skip


def deviations_said(found):
    return sheet_text(periodic_sheet(found)).partition("\nDeviations\n")[2].splitlines()[0]


def test_a_whole_period_within_its_limits_has_none():
    found = report(half_year(ROOMY, RESIN_A_MONTH))
    data = periodic_data(found)
    assert (data["status"], data["deviations"], data["cannot_vouch_for"]) == ("complies", [], [])
    assert deviations_said(found) == "None"
    # 88.2 lb a month is 0.0441 ton.
    assert [[x["value"] for x in month["conditions"]] for month in data["months"]] == [
        [Decimal("0.0441") * n, 1000] for n in range(1, 7)
    ]


@pytest.mark.parametrize("case", UNSURE)
def test_what_the_records_cannot_vouch_for_is_never_none(case):
    tables, months, reason = UNSURE[case]
    found = report(tables, **months)
    assert (found.status, found.deviations) == ("incomplete", [])
    assert reason in " ".join(periodic_data(found)["cannot_vouch_for"])
    assert deviations_said(found).startswith("Not known")


def test_each_deviation_is_listed_with_its_cause_and_ssm_events_beside_them():
    data = periodic_data(report(with_everything()))
    assert data["status"] == "exceeded"
    assert [(x["kind"], x["month"], x["cause"], x["citations"]) for x in data["deviations"]] == [
        ("exceedance", "2026-03", "A rush order", []),
        ("failed check", "2026-04", "", ["Condition 7"]),
        ("missed check", "2026-05", "Vacation", ["Condition 7"]),
    ]
    assert "1,600 lb in the month, 100 lb over" in data["deviations"][0]["description"]
    assert [x["status"] for x in data["months"]] == ["complies"] * 2 + ["exceeded"] + ["complies"] * 3
    assert [data["checks"][0][key] for key in ("done", "back_dated", "not_fine", "missed")] == [5, 1, 1, 1]
    assert [(x["date"], x["pounds"]) for x in data["ssm"]] == [("2026-02-03", 12)]


def test_a_missed_check_alone_keeps_the_period_from_complying():
    assert report(with_everything(), first="2026-05").status == "deviated"


def test_a_limit_is_shown_with_its_citation():
    limits = "pollutant,tons,comparison,citation\neach HAP,10,less than,Condition 2.A"
    assert "Citation: Condition 2.A" in sheet_text(periodic_sheet(report(half_year() | {"limits": limits})))


def test_libreoffice_reaches_the_same_verdicts(recalculate):
    reports = [report(with_everything()), report(with_everything(), first="2026-05"), report(half_year())]
    reports += [report(tables, **months) for tables, months, _ in UNSURE.values()]
    for folder in filter(lambda path: path.is_dir(), sorted(CASES.iterdir())):
        plant = case_plant(folder.name)
        reports.append(Report(plant, Term(plant.records.first_month, plant.last_month_with_usage)))
    sheets = [periodic_sheet(each) for each in reports]
    for number, sheet in enumerate(sheets):
        sheet.name = f"Report {number}"
    content = write_sheets(sheets)
    written = openpyxl.load_workbook(io.BytesIO(content))
    formulas = [cell for page in written for row in page.rows for cell in row if cell.data_type == "f"]
    ours, theirs = openpyxl.load_workbook(io.BytesIO(content), data_only=True), recalculate(content)
    said = [[book[x.parent.title][x.coordinate].value for x in formulas] for book in (ours, theirs)]
    assert said[0] == said[1]
    assert set(said[1]) == {
        "Yes", "NO", "Not known", "So far", "None", "COMPLIES", "INCOMPLETE", "DEVIATED", "EXCEEDED",
    }  # fmt: skip


def test_a_value_changed_in_the_workbook_changes_the_verdicts(recalculate):
    def raise_june(book):
        [cell for row in book.active.rows for cell in row if cell.value == 1000][-1].value = 1501

    content = write_sheets([periodic_sheet(report(half_year(RESIN_A_MONTH)))])
    said = [value for row in recalculate(content, raise_june).active.values for value in row]
    assert [said.count(word) for word in ("Yes", "NO", "EXCEEDED", "None")] == [5, 1, 1, 0]


def test_credited_waste_is_listed_only_where_there_is_some():
    tables = half_year(
        RESIN_A_MONTH,
        installation="name,id,permit_number,first_month,ran_before,waste_credit\nTubs,S-1,P-1,2026-01,no,yes",
        waste="month,emission_point,material,quantity,unit,percent,manifest\n2026-02,EP-1,Lay-up resin,10,gal,50,M-7",
    )
    (block,) = (x for x in periodic_sheet(report(tables)).blocks if x.title.startswith("Waste"))
    # Half of 10 gal, at 9 lb/gal.
    assert [[x.text for x in row] for row in block.rows] == [
        ["February 2026", "M-7", "EP-1", "Lay-up resin", "10", "gal", "50", "45.0"]
    ]
    assert "Waste" not in sheet_text(periodic_sheet(report(tables, first="2026-03")))


def test_a_check_that_began_late_says_what_it_does_not_cover():
    (block,) = (x for x in periodic_sheet(report(with_everything())).blocks if x.title.startswith("Work"))
    assert block.caption == (
        "“Guns” is on record only from June 29, 2026: its counts do not cover the period before that."
    )


def test_the_headings_name_the_span_and_the_limit():
    blocks = periodic_sheet(report(half_year("usage,,9,ton,calendar year,resin"))).blocks
    (block,) = (x for x in blocks if x.title.startswith("Usage"))
    assert [x.heading for x in block.columns[1:4]] == [
        "Value in the calendar year to date",
        "Must be",
        "Limit",
    ]
