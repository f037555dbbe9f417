"""Usage sheets that count stock, give catalyst as a percent, or hold figures that are not a month's usage."""

import pytest

from common.faults import Refused
from tests.plantfile.test_usage_sheets import reading, totals
from tests.plants import read, tables
from tests.workbooks import workbook

ROWS = "Date,EP,Product,Qty,Unit\n"
STOCK = "Date,EP,Product,Beginning,Received,Ending,Unit,Size\n"
JANUARY, FEBRUARY = "2025-01 EP-1 Resin lb", "2025-02 EP-1 Resin lb"


@pytest.mark.parametrize(("second", "pounds", "warned"), [("2", 60, 0), ("3", 90, 1)])
def test_a_percent_on_each_day_of_a_log_counts_once(second, pounds, warned):
    log = (
        f"{ROWS}1/14/2025,EP-1,Resin,1000,lb\n1/14/2025,EP-1,Thinner,2,% of resin\n"
        f"1/15/2025,EP-1,Resin,2000,lb\n1/15/2025,EP-1,Thinner,{second},% of resin"
    )
    assert totals(log) == {JANUARY: 3000, "2025-01 EP-1 Thinner lb": pounds}
    assert sum("The highest, 3%" in each for each in reading(log).warnings) == warned


def test_undated_percents_add_up_with_a_question():
    rows = f"{ROWS}Jan-25,EP-1,Resin,1000,lb\nJan-25,EP-1,Thinner,1%,% of resin\nJan-25,EP-1,Thinner,2% of resin,"
    assert totals(rows)["2025-01 EP-1 Thinner lb"] == 30
    assert "is 2 percents, each of all the month's resin" in reading(rows).warnings[0]


@pytest.mark.parametrize(
    ("sheet", "february"),
    [
        (f"{STOCK}Jan-25,EP-1,Resin,4,10,3,drums,500 lb\nFeb-25,EP-1,Resin,,2,1.5,drums,500 lb", 1750),
        (f"{STOCK}Feb-25,EP-1,Resin,,2,1,totes,2500 lb\nJan-25,EP-1,Resin,4,10,3,500 lb drums,", 4000),
        (
            f"{STOCK}1/14/2025,EP-1,Resin,6000,0,4000,lb,\n1/28/2025,EP-1,Resin,,0,500,lb,\n2/4/2025,EP-1,Resin,,0,1,lb,",
            499,
        ),
        (
            "Date,EP,Product,Qty,Unit,Size (lb)\nJan-25,EP-1,Resin,11,drums,500\nFeb-25,EP-1,Resin,2,pails,40",
            80,
        ),
        (f"{ROWS}Jan-25,EP-1,Resin,11,500 lb drums\nFeb-25,EP-1,Resin,7,#", 7),
        ("Date,EP,Product,Usage (lbs/mo)\nJan-25,EP-1,Resin,5500\nFeb-25,EP-1,Resin,7", 7),
    ],
)
def test_drums_are_multiplied_out_and_the_closing_stock_carries_over(sheet, february):
    assert totals(sheet) == {JANUARY: 5500, FEBRUARY: february}


@pytest.mark.parametrize(
    "rows",
    [
        "Mar-25,EP-1,Resin,,2,1,lb,",
        "Feb-25,EP-1,Resin,,2,1,gal,",
        "Jan-25,EP-1,Resin,9,0,8,lb,\nFeb-25,EP-1,Resin,,2,1,lb,",
        "Feb-25,EP-1,Resin,,2,1,lb,\nFeb-25,EP-1,Resin,,5,1,lb,",
    ],
)
def test_stock_does_not_carry_over_a_gap_to_another_unit_or_among_two_counts(rows):
    with pytest.raises(Refused, match=r"column D \(Beginning\): The opening stock is blank"):
        reading(f"{STOCK}Jan-25,EP-1,Resin,4,10,3,lb,\n{rows}")


UNDATED = "EP,Product,Qty,Unit\nEP-1,Resin,3,lb"
ACROSS = "EP,Product,Unit,Jan,Feb\nEP-1,Resin,lb,1,2"


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        (f"Form rev. March 2025\n{UNDATED}", "column month: The column is missing"),
        (f"12 months ending March 2025\n{UNDATED}", "column month: The column is missing"),
        (f"YTD March 2025\n{UNDATED}", "column month: The column is missing"),
        (f"Small Tubs 2024 Industrial Blvd\n{ACROSS}", '"Jan" has no year'),
        (f"Usage 2025 in thousands\n{ACROSS}", 'row 1: The title says "thousands"'),
        (f"2025\n{ACROSS}\nRolling totals\nEP-1,Resin,lb,1,3", "is also in usage, row 3"),
        (f"{ROWS}Jan-25,EP-1,Thinner,2%,", "does not say of what"),
        (
            "Date,EP,Item,Type,Lbs\n1/14/2025,EP-1,Resin,Issue,10\n1/15/2025,EP-1,Resin,Receipt,900",
            r"row 3, column D \(Type\): This row is a delivery",
        ),
    ],
)
def test_figures_that_may_not_be_the_months_usage_are_refused(sheet, message):
    with pytest.raises(Refused, match=message):
        reading(sheet)


def test_a_budget_sheet_is_not_usage():
    head = ROWS.strip().split(",")
    book = workbook(
        {
            "Actual": [head, ["Jan-25", "EP-1", "Resin", 1, "lb"]],
            "Budget": [head, ["Feb-25", "EP-1", "Resin", 9, "lb"]],
        }
    )
    assert (totals(book), reading(book).warnings) == ({JANUARY: 1}, ['The sheet "Budget" was not read.'])


def test_zeros_across_the_rest_of_the_year_leave_the_running_month_missing_and_are_asked_about():
    sheet = "EP,Product,Unit,Oct-26,Nov-26,Dec-26\nEP-1,Resin,lb,5,0,0"
    assert totals(sheet) == {"2026-10 EP-1 Resin lb": 5, "2026-11 EP-1 Resin lb": 0}
    assert reading(sheet).warnings[0].startswith("Every quantity for November 2026 is 0")


def test_a_resin_that_goes_by_a_number_can_head_a_column():
    files = tables(materials="8084,resin\n411,resin", ingredients="8084,Styrene,,40\n411,Styrene,,45")
    usage = read(files | {"usage": "Month,EP,8084 (lb),411 (kg)\nJan-26,EP-1,3,4"}).plant.records.usage
    assert [f"{line.material} {line.quantity} {line.unit}" for line in usage] == ["8084 3 lb", "411 4 kg"]


@pytest.mark.parametrize(
    ("cells", "question"),
    [("105,Monthly total", "Is it the sum of other rows?"), ("1,200", "Is its quantity 1,200?")],
)
def test_a_note_that_puts_the_quantity_in_doubt_is_asked_about(cells, question):
    [warning] = reading(f"Date,EP,Product,Lbs,Notes\nJan-25,EP-1,Resin,{cells}").warnings
    assert warning.startswith("usage, row 2") and question in warning


def test_a_year_may_be_written_as_a_decimal():
    files = tables(dust_sources="Grinder,grinding,ft3,110,5.2,5.2,1000", dust_activity="Grinder,2026.0,40")
    assert read(files).plant.dust_sources[0].activity == {2026: 40}


@pytest.mark.parametrize(("others", "asked"), [("30", True), ('"3,5"', False)])
def test_a_lone_decimal_comma_is_asked_about(others, asked):
    rows = f'{ROWS}Jan-25,EP-1,Resin,"1,20",lb\nFeb-25,EP-1,Resin,{others},lb\nMar-25,EP-1,Resin,{others},lb'
    assert any('"1,20" was read as 1.2' in each for each in reading(rows).warnings) == asked
