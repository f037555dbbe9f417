"""The permit's form under a rule's tests. LibreOffice works out the formulas; the ledger has the values."""

import pytest

from common.months import Month
from common.sheets.stored import sheet_data, sheet_from
from common.sheets.text import sheet_text
from common.sheets.xlsx import write_sheets
from compliance.reports.permit_form import permit_form
from emissions.core.answers import Asked, work_named
from emissions.core.rules.rule import rule_tests
from tests.federal import works
from tests.federal.works import Use
from tests.federal.yard import USAGE, yard
from tests.plants import read
from tests.workbooks import unlike_formulas, unmerged

JANUARY = Month(2025, 1)
RESIN = Use("production resin", 34, "non-atomized", 100_000, "Resin")
GELCOAT = Use("pigmented gelcoat", {"Styrene": 32, "MMA": 4}, "gelcoat atomized", 10_000, "Gelcoat")


def form(rules, *uses, **more):
    return permit_form(read(works.files(rules, *uses, **more)).plant, JANUARY, JANUARY)[0]


def texts(sheet, title):
    [block] = [each for each in sheet.blocks if each.title == title]
    return [[cell.text for cell in row] for row in block.rows]


def verdicts(sheet):
    return {row[0]: row[-1] for row in texts(sheet, "Compliance with each limit")}


def test_every_formula_of_every_test_comes_to_the_ledgers_figure(recalculate):
    whole = permit_form(yard(), Month(2026, 2), Month(2026, 4))
    # February is missing, May is not yet entered, and Odd has no class.
    patchy = [
        *(x for x in USAGE if not x.startswith("2026-02")),
        "2026-03,BOAT,Odd,50,lb",
        "2026-03,TUBS,Odd,5,lb",
    ]
    others = [permit_form(yard(usage=patchy), Month(2026, n), Month(2026, n))[0] for n in (3, 5)]
    others += [form("VVVV averaging", RESIN, GELCOAT), form("VVVV averaging", RESIN._replace(kg=0))]
    for number, sheet in enumerate(others):
        sheet.name = f"Other {number}"

    checked, unlike = unlike_formulas(unmerged(write_sheets([*whole, *others])), recalculate)

    assert unlike == []
    assert checked > 3000
    titles = [block.title for block in whole[1].blocks]
    assert all(any(x.startswith(f"Working: {test.name}") for x in titles) for test in rule_tests())
    assert {x for sheet in (*whole, *others) for x in verdicts(sheet).values()} == {"Yes", "NO", "Not known"}


def test_a_percent_or_a_quantity_changed_in_excel_reaches_the_verdict(recalculate):
    uses = (each._replace(months=(1, 2)) for each in (RESIN, GELCOAT))
    sheets = permit_form(read(works.files("VVVV averaging", *uses)).plant, JANUARY, JANUARY + 1)

    def edit(book):
        for sheet, old, new in (("2025-01", 10_000, 30_000), ("2025-02", 34, 35)):
            [cell] = [x for row in book[sheet].iter_rows() for x in row if x.value == old]
            cell.value = new

    book = recalculate(unmerged(write_sheets(sheets)), edit)

    rows = ([x for x in row if x is not None] for row in book["2025-02"].values)
    *_, value, _, limit, unit, verdict = next(row for row in rows if row[:1] == ["VVVV averaging"])
    assert value == pytest.approx(200 * 0.014 * 35**2.275 + 40 * 0.445 * 36**1.675)
    assert (limit, unit, verdict) == (pytest.approx(200 * 46 + 40 * 159), "kg", "NO")


def test_the_working_of_an_average_runs_from_the_sds_to_both_sums():
    sheet = form("VVVV averaging", RESIN, GELCOAT)

    assert texts(sheet, "Subpart VVVV: organic HAP in each material")[0][-2:] == [
        "32 Styrene + 4 MMA",
        "36.000",
    ]
    assert [row[2:] for row in texts(sheet, "Subpart VVVV: point value of each material")] == [
        ["0.445 × h^1.675", "36.000", "179.956"],
        ["0.014 × h^2.275", "34.000", "42.682"],
    ]
    assert texts(sheet, "Compliance with each limit")[1][3:] == [
        "6,067.7",
        "less than",
        "6,190.0",
        "kg",
        "Yes",
    ]
    assert "not confirmed" not in sheet_text(sheet)
    assert sheet_text(sheet_from(sheet_data(sheet))) == sheet_text(sheet)


@pytest.mark.parametrize("name", ["repair gelcoat", "skin coat", "flushing solvent", "carpet adhesive"])
def test_a_test_with_nothing_under_it_takes_one_row(name):
    sheet = form("VVVV averaging", RESIN, GELCOAT)
    assert sheet_text(sheet).count(f"VVVV {name}") == 1
    assert verdicts(sheet)[f"VVVV {name}"] == "Yes"


def test_what_is_exempt_or_cannot_be_rated_is_named():
    patch = Use("repair gelcoat", 40, "gelcoat atomized", 10, "Patch")
    sheet = form("VVVV averaging", RESIN, GELCOAT, patch, Use("resin", 35, "manual", 50, "Odd"))

    why = [
        (row[0].text, row[2].text)
        for x in sheet.blocks
        if x.columns[0].heading == "Not counted here"
        for row in x.rows
    ]
    assert why[0] == ("Patch at gelcoat atomized, gelcoat atomized", "Exempt as repair gelcoat.")
    assert why[1][0].startswith("Odd") and why[1][1].startswith("Not rated. Subpart VVVV goes by class")
    assert verdicts(sheet)["VVVV averaging"] == "Not known"


def test_work_that_someone_put_outside_the_rule_is_named_and_a_mere_additive_is_not():
    putty, wax = (
        Use("production resin", 20, "mass balance", 9, "Putty"),
        Use("additive", 1, "mass balance", 9, "Wax"),
    )
    answer = (Asked.OUTSIDE_RULE, work_named("mass balance", "mass balance", "Putty"), "yes")
    sheet = form("VVVV averaging", RESIN, putty, wax, answers=works.table("question,about,answer", [answer]))

    [[what, _, why]] = next(x.rows for x in sheet.blocks if x.columns[0].heading == "Not counted here")
    assert what.text.startswith("Putty") and why.text.startswith("The plant has answered")


def test_a_verdict_says_which_figures_were_not_confirmed():
    names = list(verdicts(permit_form(yard(), Month(2026, 3), Month(2026, 3))[0]))

    def warnings(test):
        return {name.partition(". Uses ")[2] for name in names if name.startswith(test)}

    assert warnings("VVVV averaging") == {"the formula for filled resin: not confirmed."}
    assert warnings("VVVV carpet") == {"the HAP assumed in a solvent blend: not confirmed."}
    assert warnings("WWWW b") == {"the equations of Table 1 to subpart WWWW: not confirmed."}
    assert warnings("VVVV compliant") == warnings("WWWW d") == {""}
