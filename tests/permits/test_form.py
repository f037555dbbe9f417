"""The permit's form under every kind of limit. LibreOffice works out the formulas; the ledger has the values."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import cycle, product

import pytest

from common.faults import Problem
from common.months import Month
from common.sheets.stored import sheet_data, sheet_from
from common.sheets.xlsx import write_sheets
from compliance.core.limit_checks import check_limit
from compliance.core.limits import Comparison, Limit, parse_limited
from compliance.core.measures import Measure
from compliance.core.periods import PERIODS, rolling_months
from compliance.reports.permit_form import permit_form
from emissions.core.selection import Selection
from tests.compliance.test_permit_form import opened, row_starting, rows
from tests.pages import words
from tests.permits.plants import (
    EXPECTED,
    NOVEMBER,
    TABLES,
    case_files,
    case_plant,
    changed,
    files,
    usual_months,
)
from tests.plants import read, store
from tests.workbooks import unlike_formulas, unmerged

APRIL, MAY = Month(2026, 4), Month(2026, 5)
CREDITED = {"installation": TABLES["installation"].replace("before", "before,waste_credit") + ",yes"}
WASTE = "month,emission_point,material,quantity,unit,percent,manifest"
OPERATION = "month,emission_point,days,hours"


def awkward():
    """Every branch of the working: days, waste, a blend, own factors, a refit, SSM, gaps and an earlier plant."""
    usage = [
        *usual_months(2),
        "2026-04-02,EP-1,Lay-up resin,700,lb,infusion",
        "2026-04-09,EP-2,White,20,gal",
        "2026-04,EP-1,Wash,10,gal",
        *(f"2026-05-{day:02},EP-1,Lay-up resin,{day * 7},kg" for day in range(4, 18)),
        "2026-05,EP-1,Lay-up resin,30,kg",
        "2026-05-05,EP-1,Lay-up resin,50,gal,infusion",
        "2026-05-05,EP-1,Filled,400,lb",
        "2026-05-06,EP-2,White,90,L",
        "2026-05-06,EP-2,Paint,12,lb,tested",
        "2026-05,EP-2,Clear,0,lb",
        "2026-05-07,EP-1,Wash,10,gal,tested",
        "2026-05,EP-1,Hardener,1.5,% of resin",
    ]
    more = files(
        "emissions,each HAP,10,ton",
        usage=usage,
        installation=CREDITED["installation"].replace(",no", ",yes"),
        emission_points="id,description,method,effective,control_percent\nEP-1,Lay-up,manual,,10\n"
        "EP-2,Booth,gelcoat atomized\nEP-2,Booth,gelcoat non-atomized,2026-05-01,40",
        materials=TABLES["materials"]
        + "\nPaint,coating\nClear,gelcoat,clear,9,lb/gal\nHardener,catalyst,,9,lb/gal",
        ingredients=TABLES["ingredients"]
        + "\nPaint,Lead chromate,,10\nClear,Styrene,,48\nHardener,Toluene,,5",
        blends="material,resin,resin_lb,styrene_lb,filler_lb,counted,density,density_unit\n"
        "Filled,Lay-up resin,100,5,50,mix,12,lb/gal",
        factors="method,pollutant,factor,unit,source\ninfusion,Styrene,1,% of the chemical,Condition 4\n"
        "tested,VOC,300,lb/ton,Test\ntested,Acetone,60,% of the chemical,Test\ntested,Styrene,3,lb/ton,Test",
        waste=f"{WASTE}\n2026-05,EP-1,Lay-up resin,5,gal,80,M-1\n2026-05,EP-1,Lay-up resin,9,kg,100\n"
        "2026-05,EP-1,Filled,40,lb,50,M-2\n2026-05,EP-1,Wash,10,gal,100,M-3\n2026-04,EP-1,Wash,2,gal,50,M-4",
        operation=f"{OPERATION}\n2026-01,EP-1,20,160\n2026-04,EP-1,20\n2026-05,EP-1,20,150\n2026-05,EP-2,10,90",
        ssm="date,emission_point,chemical,cas,pounds\n2026-05-20,EP-1,Styrene,,30\n2026-05-05,EP-2,Lead chromate,,2",
        opening_totals="month,chemical,cas,tons\n2025-12,Styrene,,0.5",
    )
    return read(more).plant


def every_limit(plant):
    """Each measure, period and unit that go together, with the pollutants and lines taken in turn."""
    names = ("each HAP", "combined HAP", "VOC", "Styrene", "Acetone")
    pollutants = cycle([None, *(parse_limited(plant.hap_list, name) for name in names), None])
    lines = cycle(
        {"scope": frozenset(scope), "lines": Selection(sorts=frozenset(sorts), methods=frozenset(methods))}
        for scope, sorts, methods in (
            ((), (), ()),
            (["EP-1"], (), ()),
            ((), ["production resin", "cleaner"], ()),
            ((), (), ()),
            ((), (), ["manual", "tested"]),
        )
    )
    for measure, period in product(Measure, (*PERIODS, rolling_months(14))):
        for unit in measure.units:
            for _ in range(35):  # until they fit, if any do
                with suppress(Problem):
                    how = {"measure": measure, "period": period, "unit": unit, **next(lines)}
                    yield check_limit(Limit(next(pollutants), Decimal(40), Comparison.AT_MOST, **how))
                    break


def under(plant, limits):
    return replace(plant, permit=replace(plant.permit, limits=tuple(limits)))


def one_workbook(*forms):
    sheets = [sheet for form in forms for sheet in form]
    for number, sheet in enumerate(sheets):
        sheet.name += f" {number}"
    return unmerged(write_sheets(sheets))


def verdicts(sheet):
    return [row for row in rows(sheet) if row and row[-1] in ("Yes", "NO", "Not known")]


def test_libreoffice_reaches_the_ledgers_values_for_every_measure_period_and_unit(recalculate):
    limits = list(every_limit(plant := awkward()))
    # Emissions 3 units × 9 periods, usage 5 × 9, content 2 × 7, average content 7, rate 2 × 7, hours 7.
    assert len(limits) == 114
    plant = under(plant, limits)
    checked, unlike = unlike_formulas(one_workbook(permit_form(plant, APRIL, MAY)), recalculate)
    assert (unlike, checked > 3000) == ([], True)
    [sheet] = permit_form(plant, MAY, MAY)
    assert sheet_data(sheet_from(sheet_data(sheet))) == sheet_data(sheet)  # as a signed version keeps it
    assert {sum(column.width for column in block.columns) for block in sheet.blocks} == {30}


def test_libreoffice_reaches_the_case_plants_values_over_one_month_and_over_a_range(recalculate):
    plants = [case_plant(name) for name in EXPECTED]
    content = one_workbook(
        *(permit_form(x, first, NOVEMBER) for x in plants for first in (NOVEMBER, NOVEMBER - 2))
    )
    book = recalculate(content)
    assert unlike_formulas(content, lambda _: book)[1] == []
    novembers = [sheet for sheet in book if sheet.title.startswith("2025-11")]
    for sheet, expected in zip(novembers, (x for x in EXPECTED.values() for _ in range(2)), strict=True):
        met = {"complies": "Yes", "exceeded": "NO"}
        assert [(row[0].split(":")[0], row[-5], row[-1]) for row in verdicts(sheet)] == [
            (x["name"], pytest.approx(x["value"], rel=1e-9), met[x["status"]]) for x in expected["conditions"]
        ]
        assert row_starting(sheet, "Status")[1] == expected["status"].upper()


def test_a_changed_quantity_moves_each_value_and_verdict(recalculate):
    def edit(book):
        for cell in (cell for sheet in book for row in sheet.iter_rows() for cell in row):
            if cell.data_type == "n" and cell.value in (777, 1234):
                cell.value = {777: 2000, 1234: 5000}[cell.value]

    def values(book):
        return [(pytest.approx(row[-5]), row[-1]) for row in verdicts(book["2026-05"])]

    may = [
        "2026-05-04,EP-1,Lay-up resin,1234,lb",
        "2026-05-05,EP-1,Lay-up resin,1000,lb",
        "2026-05,EP-2,White,20,gal",
    ]
    plant = read(
        files(
            "usage,,3,ton,calendar year,resin",
            "emissions,Styrene,200,lb,day",
            "emissions,Styrene,2,lb,average hour,,,EP-1",
            "average content,Styrene,39.5,%,month",
            usage=["2026-04,EP-1,Lay-up resin,777,lb", *may],
            waste=f"{WASTE}\n2026-05,EP-1,Lay-up resin,0,lb,100,M-1",
            operation=f"{OPERATION}\n2026-05,EP-1,20,100",
            installation=CREDITED["installation"].replace("2026-01", "2026-04"),
        )
    ).plant
    content = unmerged(write_sheets(permit_form(plant, APRIL, MAY)))
    # 3,011 lb; 1,234 × 0.0615; 2,234 × 0.0615 / 100; (2,234 × 40 + 200 × 30) / 2,434
    before = [(1.5055, "Yes"), (75.891, "Yes"), (1.37391, "Yes"), (95360 / 2434, "Yes")]
    assert values(opened(content, data_only=True)) == before
    book = recalculate(content, edit)
    assert values(book) == [(4, "NO"), (307.5, "NO"), (3.69, "NO"), (246000 / 6200, "NO")]
    assert row_starting(book["2026-05"], "Status")[1] == "EXCEEDED"


def test_the_formulas_say_incomplete_where_the_ledger_does(recalculate):
    gap = usual_months(instead={2: ()})
    earlier = changed("installation", ",no", ",yes")
    given = "question,about,answer\n" + "\n".join(
        f'earlier amount,"2025-{n}; Usage of resin, in lb",{n}00' for n in (11, 12)
    )
    cases = [
        (files("usage,,9,ton,month", usage=gap), 0.635, "Yes", "INCOMPLETE"),  # 1,000 + 200 + 70 lb
        (files("usage,,9,ton,half year", usage=gap), 2.54, "Not known", "INCOMPLETE"),
        (files("emissions,Styrene,80,lb,day"), 0, "Not known", "INCOMPLETE"),  # 88.2 lb, none of it dated
        (files("emissions,Styrene,90,lb,day"), 0, "Yes", "COMPLIES"),
        (files("emissions,Styrene,90,lb,average day"), 0, "Not known", "INCOMPLETE"),
        (files("hours,,90,h,month"), 0, "Not known", "INCOMPLETE"),
        (files("content,Styrene,35,%,month,tooling gelcoat;pigmented gelcoat"), 30, "Yes", "COMPLIES"),
        # An average that lacks the month itself may still fall.
        (files("average content,Styrene,35,%,,resin", usage=usual_months(4)), 40, "Not known", "INCOMPLETE"),
        (files("usage,,6000,lb,7 months,resin", **earlier), 5000, "Not known", "INCOMPLETE"),
        (files("usage,,7300,lb,7 months,resin", **earlier, answers=given), 7300, "Yes", "COMPLIES"),
        (files("usage,,7299,lb,7 months,resin", **earlier, answers=given), 7300, "NO", "EXCEEDED"),
    ]
    content = one_workbook(*(permit_form(read(case[0]).plant, MAY, MAY) for case in cases))
    book = recalculate(content)
    assert unlike_formulas(content, lambda _: book)[1] == []
    assert [(verdicts(x)[0][-5], verdicts(x)[0][-1], row_starting(x, "Status")[1]) for x in book] == [
        (pytest.approx(value), met, status) for _, value, met, status in cases
    ]


def text_of(plant, month):
    [sheet] = permit_form(plant, month, month)
    lines = (
        line for x in sheet.blocks for line in (x.title, *(" ".join(c.text for c in row) for row in x.rows))
    )
    return "\n".join(lines)


def test_waste_shows_only_where_it_is_credited():
    waste = f"{WASTE}\n2026-05,EP-1,Wash,5,gal,80,M-77"
    credited = text_of(read(files("usage,,1,ton,month", waste=waste, **CREDITED)).plant, MAY)
    assert "M-77 EP-1 Wash 5 gal 80 28.0" in credited
    assert "3 EP-1 Wash 70.0 40.00 28.0 42.0" in credited
    assert "waste" not in text_of(read(files("usage,,1,ton,month", waste=waste)).plant, MAY).lower()


def test_a_point_is_as_it_was_in_the_month_and_an_own_factor_has_its_source():
    plant = case_plant("closed-molding")
    april, november = text_of(plant, Month(2025, 4)), text_of(plant, NOVEMBER)
    assert "EP-1 Gelcoat booth  gelcoat atomized 0\nEP-2 Lamination  non-atomized 0" in april
    assert "EP-1 Gelcoat booth  gelcoat non-atomized 40\nEP-2 Lamination  infusion 0" in november
    assert "infusion 1% of the Styrene Permit condition 4" in november
    assert "Permit condition 4" not in april


def test_a_cited_limit_in_tons_has_its_citation_beside_its_verdict():
    plant = read(files("emissions,Styrene,10,ton")).plant
    plant = under(plant, [replace(plant.permit.limits[0], citation="Condition 2.A")])
    # 5 × (61.5 + 26.7) lb
    assert "Styrene Condition 2.A 12 months 0.2205 at most 10 tons Yes" in text_of(plant, MAY)


def test_the_page_is_the_same_form(signed_in, db):
    page = signed_in.get(store(case_files("usage-caps")).url("form"), {"first": "2025-11", "last": "2025-11"})
    assert "Working: Clear gelcoat" in words(page, ".paper")
    assert "at most 20 gal" in words(page, ".paper")
