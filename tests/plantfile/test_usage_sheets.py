"""One plant's two months, kept in many ways. Each gives the same lines, or names the cell that it cannot read."""

from collections import Counter
from datetime import datetime as day

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from common.faults import Refused
from common.tables.grids import read_grids
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from tests.plants import tables
from tests.workbooks import saved_by_libreoffice, workbook

PLANT = tables(
    installation="Small Tubs,S-1,P-1,2024-01",
    materials="Resin,resin,,9,lb/gal\nThinner,cleaner,,7,lb/gal\nTotal Boat wax,other",
    ingredients="Resin,Styrene,,40\nThinner,Toluene,,100\nTotal Boat wax,Wax,,100",
)
CLEAN = {"2025-01 EP-1 Resin lb": 1200, "2025-01 EP-2 Thinner gal": 55, "2025-02 EP-1 Resin lb": 900.5}
HEAD = ["Date", "EP", "Product", "Qty Used", "UOM"]


def reading(content, name="usage.dat"):
    content = content.encode() if isinstance(content, str) else content
    files = [(f"{table}.csv", text.encode()) for table, text in PLANT.items()]
    return read_tables(tables_in(files, (name, read_grids(name, content))))


def totals(content, name="usage.dat"):
    found = Counter()
    for line in reading(content, name).plant.records.usage:
        found[f"{line.month} {line.point} {line.material} {line.unit}"] += float(line.quantity)
    return dict(found)


def long(january, february, head="month,emission_point,material,quantity,unit"):
    return f"{head}\n{january},EP-1,Resin,1200,lb\n{january},EP-2,Thinner,55,gal\n{february},EP-1,Resin,900.5,lb\n"


MESSY_ACROSS = workbook(
    [
        ["Small Tubs: material usage"],
        [],
        ["Point", "Product ", "UOM", day(2025, 1, 1), day(2025, 2, 1), "Total"],
        ["EP-1", "RESIN", "lbs.", 1200, 900.5, 2100.5],
        [None, "Total Boat wax", "lb"],
        ["ep-2", " thinner", "gallons", 55, None, 55],
        [],
        ["TOTAL", None, None, 1255, 900.5, 2155.5],
        ["Prepared by the shop office"],
    ],
    merged=["A1:F1", "A4:A5"],
    formats={"D3": "mmm-yy", "E3": "mmm-yy"},
)
MERGED_MONTHS = workbook(
    [
        HEAD,
        ["January 2025", "EP-1", "Resin", 1200, "lb"],
        [None, "EP-2", "Thinner", 55, "gal"],
        ["Feb-25", "EP-1", "Resin", 900.5, "lb"],
    ],
    merged=["A2:A3"],
)
MONTH_ROWS = {
    "Jan": [
        ["EP", "Product", "Usage"],
        ["EP-1", "Resin", "1,200 lb"],
        ["EP-2", "Thinner", "55 gal"],
        ["Total", None, 1255],
    ],
    "Feb": [["EP", "Product", "Usage (lb)"], ["EP-1", "Resin", 900.5]],
    "Mar": [["EP", "Product", "Usage (lb)"], ["EP-1", "Resin"]],
}
SHAPES = {
    "short months": long("Jan-25", "Feb-25"),
    "named months": long("January 2025", "february 2025"),
    "month and year": long("1/2025", "02/2025"),
    "dates": long("1/28/2025", "2/3/25"),
    "dates day first": long("28/01/2025", "03/02/2025"),
    "serial numbers": long("45658", "45716"),
    "everyday headers": long("2025-01", "2025-02", " DATE ,Emission Unit,Product,Qty Used,UOM"),
    "merged months": MERGED_MONTHS,
    "months across": MESSY_ACROSS,
    "semicolons": "Month;Point;Item;Usage\n2025-01;EP-1;Resin;1.200 lbs\n2025-01;EP-2;Thinner;55gal\n"
    "2025-02;EP-1;Resin;900,5 lb",
    "a column for each unit": "Month,EP,Material,Lbs,Gallons\nJan-25,EP-1,Resin,1200,\nJan-25,EP-2,Thinner,,55\n"
    "Feb-25,EP-1,Resin,900.5,",
    "a year column": "Year,Month,EP,Material,Qty\n2025,Jan,EP-1,Resin,1200 lb\n2025,1,EP-2,Thinner,55 gal\n"
    "2025,February,EP-1,Resin,900.5 lb",
    "days with subtotals": "Date,EP,Product,Qty,Unit\n1/2/2025,EP-1,Resin,600,lb\n1/15/2025,EP-1,Resin,600,lb\n"
    "1/15/2025,EP-2,Thinner,55,gal\nJanuary total,,,1255,\n2/3/2025,EP-1,Resin,900.5,lb\n"
    ",,Resin total,2100.5,lb\n,,,2155.5,",
    "the year in the title": "Usage 2025,,,\nEP,Material,Jan,Feb,Mar\nEP-1,Resin (lb),1200,900.5,\n"
    "EP-2,Thinner (gal),55,-,",
    "the year above the months": ",,,2024,2025,\nEP,Material,Unit,Dec,Jan,Feb\nEP-1,Resin,lb,,1200,900.5\n"
    "EP-2,Thinner,gal,,55,",
    "two header rows": "EP,Product,Unit,Jan 2025,,Feb 2025,\n,,,Bought,Used,Bought,Used\n"
    "EP-1,Resin,lb,9,1200,9,900.5\nEP-2,Thinner,gal,9,55,9,",
    "zeros for months to come": "EP,Product,Unit,2025-01,2025-02,2027-01\nEP-1,Resin,lb,1200,900.5,0\n"
    "EP-2,Thinner,gal,55,,0",
    "a section for each month": "January 2025\nEP,Product,Qty,Unit\nEP-1,Resin,1200,lb\nEP-2,Thinner,55,gal\n\n"
    "February 2025\nEP,Product,Qty,Unit\nEP-1,Resin,900.5,lb",
    "a section for each point": "Product,Unit,Jan-25,Feb-25\nEP-1 Lay-up\nResin,lb,1200,900.5\nEP-2 Cleaning\n"
    "Thinner,gal,55,",
    "stock counts": "Month,EP,Product,Unit,Beginning,Received,Ending\nJan-25,EP-1,Resin,lb,500,1000,300\n"
    "Jan-25,EP-2,Thinner,gal,0,55,0\nFeb-25,EP-1,Resin,lb,300,700,99.5",
    "a sheet for each month": workbook(
        {
            "Notes": [["Ask the office"]],
            **{f"{name} 2025": rows for name, rows in MONTH_ROWS.items()},
            "Summary": [["EP", "Product", "Unit", "Jan-25"], ["EP-1", "Resin", "lb", 1200]],
        }
    ),
    "materials across, a sheet for each point": workbook(
        {
            "EP-1": [
                ["Month", "Resin", "Total"],
                [None, "(lb)"],
                ["Jan-25", 1200, 1200],
                ["Feb-25", 900.5, 900.5],
            ],
            "EP-2": [["Month", "Thinner (gal)"], ["Jan-25", 55], ["Feb-25"]],
        }
    ),
    "the unit in the number's format": workbook(
        [
            HEAD[:4],
            ["2025-01", "EP-1", "Resin", 1200],
            ["2025-01", "EP-2", "Thinner", 55],
            ["2025-02", "EP-1", "Resin", "900.5 lb"],
        ],
        formats={"D2": '#,##0 "lb"', "D3": '0" gal"'},
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_gives_the_clean_result(shape):
    assert totals(SHAPES[shape]) == CLEAN


def test_the_year_may_be_in_the_files_name():
    assert totals(workbook(MONTH_ROWS), "usage_2025.xlsx") == CLEAN


def test_a_plant_workbook_may_have_a_sheet_for_each_month():
    sheets = {
        name: [row.split(",") for row in text.splitlines()] for name, text in PLANT.items() if name != "usage"
    }
    book = workbook(sheets | {f"{name} 25": rows for name, rows in MONTH_ROWS.items()})
    assert [line.quantity for line in read_tables(tables_in([("plant.xlsx", book)])).plant.records.usage] == [
        1200,
        55,
        900.5,
    ]


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_the_older_and_the_open_format_keep_merges_dates_percents_and_errors(ending, tmp_path):
    assert totals(saved_by_libreoffice(MESSY_ACROSS, ending, tmp_path)) == CLEAN
    traps = workbook(
        [["=#REF!", 0.35, day(2026, 1, 25), "a  b", "=1+1"]], formats={"B1": "0%", "C1": "d-mmm"}
    )
    [[error, percent, typed, text, worked_out]] = read_grids(
        "x", saved_by_libreoffice(traps, ending, tmp_path)
    )[0].rows
    assert (error, percent, typed, text.split(), worked_out) == (
        "the error #REF!",
        "35%",
        "2026-01-25",
        ["a", "b"],
        "2",
    )
    assert type(typed).__name__ == "ShownWithoutYear"


def test_what_is_passed_over_is_said():
    assert reading(MESSY_ACROSS).warnings == [
        "usage: row 8 is a total and was not read.",
        "usage: row 9 is a title or a note and was not read.",
        'usage: the column "Total" is a total and was not read.',
        "No line was made of 3 blank cells: Total Boat wax in January 2025, Total Boat wax in February 2025 and "
        "thinner in February 2025. Check that none was used there.",
    ]


def test_a_month_left_blank_stays_missing():
    read = reading(SHAPES["a sheet for each month"])
    assert "The file has no figures for March 2025." in read.warnings
    assert [str(month) for month in read.plant.ledger.months_with_usage] == ["2025-01", "2025-02"]


def test_days_become_one_line_and_only_a_true_repeat_is_asked_about():
    read = reading(SHAPES["days with subtotals"])
    assert next((line.quantity, line.note) for line in read.plant.records.usage) == (1200, "Sum of 2 rows")
    assert not [each for each in read.warnings if "repeats" in each]
    twice = "Date,EP,Product,Lbs\n1/2/2025,EP-1,Resin,6\n1/15/2025,EP-1,Resin,6\n1/15/2025,EP-1,Resin,6"
    assert reading(twice).warnings == ["usage, row 4 repeats row 3. Is it a duplicate? Both are counted."]


def test_a_product_named_total_is_not_a_total():
    rows = "Month,EP,Product,Lbs\nJan-25,EP-1,Total Boat wax,5\n"
    assert totals(rows) == {"2025-01 EP-1 Total Boat wax lb": 5}
    with pytest.raises(Refused, match='"Total Boat resin" is an unknown material'):
        totals(rows.replace("wax", "resin"))


ACROSS = ["EP", "Product", "Unit", "Jan-25", "Feb-25"]
DOUBTFUL = {
    "row 2, column E (Feb-25): The cell holds the error #REF!": workbook(
        [ACROSS, ["EP-1", "Resin", "lb", 5, "#REF!"]]
    ),
    "column D (Jan-25): The cell holds the error #DIV/0!": ",".join(ACROSS) + "\nEP-1,Resin,lb,#DIV/0!,5",
    "column E (Feb-25): The cell holds a formula with no stored value": workbook(
        [ACROSS, ["EP-1", "Resin", "lb", 5, "=D2"]]
    ),
    "column E (Feb-25): The quantity is in a cell merged": workbook(
        [ACROSS, ["EP-1", "Resin", "lb", 5]], merged=["D2:E2"]
    ),
    "row 3, column D (Qty Used): The quantity is in a cell merged": workbook(
        [HEAD, ["Jan-25", "EP-1", "Resin", 5, "lb"], ["Feb-25", "EP-1", "Resin", None, "lb"]],
        merged=["D2:D3"],
    ),
    "column D (Qty Used): The quantity is the date": workbook(
        [HEAD, ["Jan-25", "EP-1", "Resin", day(2025, 1, 5), "lb"]]
    ),
    "which is also what it makes of a typed Jan-25": workbook(
        [["EP", "Product", "Unit", day(2026, 1, 25)], ["EP-1", "Resin", "lb", 5]], formats={"D1": "d-mmm"}
    ),
    "could be days of one month, or one day of each month": long("01/01/2025", "01/02/2025"),
    'column D (Usage (lb)): The unit is given as "gal" and "lb"': "Month,EP,Product,Usage (lb)\n"
    "Jan-25,EP-1,Resin,55 gal",
    '"1000 lb" is an unknown unit': "Month,EP,Product,Usage (1000 lb)\nJan-25,EP-1,Resin,55",
    "The unit is blank": "Month,EP,Product,Usage\nJan-25,EP-1,Resin,55",
    "There is also a quantity in column E (Gallons)": "Month,EP,Product,Lbs,Gallons\nJan-25,EP-1,Resin,9,1",
    'stands twice, as "Qty" and "Used"': "Month,EP,Product,Qty,Used,Unit\nJan-25,EP-1,Resin,9,1,lb",
    "the quantity could be a number of containers": "Month,EP,Product,Qty,Size,Unit\nJan-25,EP-1,Resin,3,55,gal",
    'column C (Jan): "Jan" has no year': "EP,Product,Jan\nEP-1,Resin,5 lb",
    "The months run into another year": "Usage 2025\nEP,Product,Dec,Jan\nEP-1,Resin,5 lb,6 lb",
    '"Febuary 2025" is not a month': "EP,Product,Jan 2025,Febuary 2025\nEP-1,Resin,5 lb,6 lb",
    "This month heads two columns": "EP,Product,Jan 2025,Jan 2025\nEP-1,Resin,5 lb,6 lb",
    "column month: The column is missing": "January 2025\nEP,Product,Lbs\nEP-1,Resin,5\nFebuary 2025\nEP-1,Resin,6",
    "row 2: The row has more cells": "EP,Product,Unit,Jan-25,Feb-25\nEP-1,Resin,lb,1,200,",
    "row 3, column month: The month is blank": "Month,EP,Product,Lbs\nJan-25,EP-1,Resin,5\n,EP-1,Resin,6",
    "for January 2025 is also in sheet Log, row 2": workbook(
        {"Log": [HEAD, ["Jan-25", "EP-1", "Resin", 5, "lb"]], "Report": [ACROSS, ["EP-1", "Resin", "lb", 5]]}
    ),
    "The title names another month": workbook({"Feb 2025": [["Usage for January 2025"], *MONTH_ROWS["Feb"]]}),
    "column emission_point: The column is missing": "Month,Product,Lbs\nJan-25,Resin,5",
    "so the usage would be negative": "Month,EP,Product,Unit,Opening,Purchases,Closing\nJan-25,EP-1,Resin,lb,1,1,3",
    "The quantity is 5, and the stock count gives 1": "Month,EP,Product,Lbs,Opening,Purchases,Closing\n"
    "Jan-25,EP-1,Resin,5,1,1,1",
}


@pytest.mark.parametrize("message", DOUBTFUL)
def test_what_could_be_misread_is_refused_by_its_cell(message):
    with pytest.raises(Refused) as refusal:
        reading(DOUBTFUL[message])
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("column", "cell"),
    [("percent", day(2026, 1, 5)), ("percent", "5-Jan"), ("cas", day(1975, 9, 2)), ("cas", "9/2/1975")],
)
def test_a_range_or_a_cas_number_that_excel_made_a_date_is_named(column, cell):
    row = {"material": "Resin", "chemical": "Methylene chloride", "cas": "75-09-2", "percent": "1-5"} | {
        column: cell
    }
    files = [(f"{name}.csv", text.encode()) for name, text in tables().items() if name != "ingredients"]
    with pytest.raises(
        Refused, match=f"ingredients, row 2, column {column}: The cell holds the date .* what Excel makes"
    ):
        read_tables(tables_in([*files, ("ingredients.xlsx", workbook([list(row), list(row.values())]))]))


CELLS = st.sampled_from(
    [
        "",
        "",
        "Month",
        "Date",
        "Year",
        "EP",
        "Product",
        "Qty",
        "Lbs",
        "Unit",
        "Total",
        "Jan",
        "Jan-25",
        "2025",
        "1/2/2025",
        "45658",
        "EP-1",
        "Resin",
        "Resin (gal)",
        "5",
        "0",
        "-",
        "55 gal",
        "lb",
        "% of resin",
        "#REF!",
        "Opening",
        "Purchases",
        "Closing",
        "Size",
        "²",
        "٣",
        "1e99",
        "13/13/13",
    ]
) | st.text(max_size=6)


@settings(max_examples=400)
@given(st.sampled_from([each for each in SHAPES.values() if isinstance(each, str)]), st.data())
def test_any_sheet_gives_lines_or_faults_with_a_place_and_a_remedy(text, data):
    rows = [line.split(",") for line in text.splitlines()]
    for _ in range(data.draw(st.integers(1, 6))):
        row = data.draw(st.sampled_from(rows))
        at = data.draw(st.integers(0, len(row)))
        row[at : at + data.draw(st.integers(0, 2))] = data.draw(st.lists(CELLS, max_size=3))
    try:
        assert all(amount >= 0 for amount in totals("\n".join(map(",".join, rows))).values())
    except Refused as refusal:
        assert refusal.faults and all(fault.place and fault.remedy for fault in refusal.faults)


@given(st.lists(st.lists(st.none() | st.integers(0, 99_999), min_size=3, max_size=3), min_size=2, max_size=2))
def test_months_across_hold_the_same_as_a_row_each(amounts):
    places, months = ["EP-1,Resin,lb", "EP-2,Thinner,gal"], ["2025-01", "2025-02", "2025-03"]
    rows = [
        ",".join([place, *("" if each is None else str(each) for each in row)])
        for place, row in zip(places, amounts, strict=True)
    ]
    expected = {
        f"{month} {place.replace(',', ' ')}": amount
        for place, row in zip(places, amounts, strict=True)
        for month, amount in zip(months, row, strict=True)
        if amount is not None
    }
    assert totals("\n".join([",".join(["EP,Product,Unit", *months]), *rows])) == expected
