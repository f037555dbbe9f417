from dataclasses import replace
from decimal import Decimal as D

import pytest

from annual.core.as_json import county_data, inventory_data, potential_data
from annual.core.county import CountyForm
from annual.core.inventory import Inventory
from annual.core.potential import Potential
from annual.core.sheets.county import county_sheet
from annual.core.sheets.inventory import inventory_sheet
from annual.core.sheets.potential import potential_sheet
from annual.core.year import Year
from common.sheets.xlsx import write_sheets
from emissions.core.voc import VOC
from materials.core.hap_list import STYRENE
from tests.compliance.test_permit_form import about, opened
from tests.permits.plants import CASES, TABLES, case_files, files
from tests.plants import read

NAMES = sorted(each.name for each in CASES.iterdir() if each.is_dir())
ANY = "emissions,Styrene,100,ton"
RATES = "emission_point,kind,rate,unit\n"
WASTING = {
    "installation": "name,id,permit_number,first_month,ran_before,waste_credit\nTubs,S-1,P-1,2026-01,no,yes",
    "waste": "month,emission_point,material,quantity,unit,percent\n2026-01,EP-1,Lay-up resin,400,lb,50",
}
OWN = {
    "factors": "method,pollutant,factor,unit,source\ninfusion,Styrene,1,% of the chemical,Condition 4\n"
    "bonding,Methyl methacrylate,5,% of the chemical,Maker's test\ntested,VOC,100,lb/ton,Stack test",
    "emission_points": "id,description,method,effective,control_percent\nEP-1,Lay-up,atomized,,\n"
    "EP-1,Lay-up,infusion,2026-02-01,50\nEP-2,Assembly,bonding,,",
    "materials": TABLES["materials"] + "\nGlue,adhesive,,8,lb/gal",
    "ingredients": TABLES["ingredients"] + "\nGlue,Methyl methacrylate,80-62-6,60",
    "usage": [
        "2026-01,EP-1,Lay-up resin,1000,lb",
        "2026-02,EP-1,Lay-up resin,1000,lb",
        "2026-02,EP-2,Glue,100,lb",
        "2026-02,EP-2,White,100,lb,tested",
    ],
    "design_rates": RATES + "EP-1,resin,100,lb\nEP-2,adhesive,10,lb",
}


def plant(*limits, **tables):
    return read(files(*limits or [ANY], **tables)).plant


def case(name):
    return read(case_files(name) | {"design_rates": RATES + "EP-1,gelcoat,2,gal\nEP-2,resin,100,lb"}).plant


def text(sheet):
    rows = (" ".join(cell.text for cell in row if cell.text) for block in sheet.blocks for row in block.rows)
    return "\n".join([*(f"{block.title} {block.caption}" for block in sheet.blocks), *rows])


def test_waste_comes_off_both_forms():
    year = Year(plant(**WASTING), 2026)
    run = inventory_data(Inventory(year))["points"][0]["lines"][0]
    assert (run["gross_lb"], run["waste_lb"], run["net_lb"]) == (5000, 200, 4800)
    assert run["pollutants"][0]["tons"] == D("0.1476")  # 4,800 × 0.0615 ÷ 2,000
    line = county_data(CountyForm(year))["lines"][0]
    assert (line["gross_lb"], line["usage_lb"]) == (5000, 4800)
    for sheet in (inventory_sheet(Inventory(year)), county_sheet(CountyForm(year))):
        assert "5,000.0 200.0 4,800.0" in text(sheet)


def test_a_plant_with_no_waste_credit_reads_nothing_of_waste():
    year = Year(plant(), 2026)
    for sheet in (inventory_sheet(Inventory(year)), county_sheet(CountyForm(year))):
        assert "waste" not in text(sheet).lower()


def test_the_inventory_gives_each_time_of_a_point_its_own_factor_and_source():
    shown = text(inventory_sheet(Inventory(Year(plant(**OWN), 2026))))
    assert "atomized, undated SDS, January 2026 1,000.0 Styrene 0.105600" in shown
    assert "February 2026 1,000.0 Styrene 0.002000 1% of 40% × (1 − 0.5) Condition 4" in shown
    assert "VOC 0.050000 100 lb/ton Stack test" in shown
    assert "Stack test: the plant's own factor for tested." in shown


def test_the_county_takes_an_own_factor_unrounded_and_without_control():
    form = CountyForm(Year(plant(**OWN), 2026))
    assert {line.description: line.factor for line in form.lines if "own" in line.description} == {
        "Lay-up resin: infusion, 40% styrene, own factor (Condition 4)": D("0.004"),
        "White: tested, 30% VOC (estimate), own factor (Stack test)": D("0.05"),
        "Glue: bonding, 60% VOC (estimate), own factor (Maker's test)": D("0.03"),
    }
    assert dict(form.differences)["Add-on control earns no credit"] == 2
    assert any("prints no factor for bonding, infusion and tested" in each for each in form.cautions)


def test_the_potential_takes_each_point_as_it_is_now():
    potential = Potential(plant(**OWN))
    found = {each["name"]: each["tons"] for each in potential_data(potential)["haps"]}
    # 876,000 lb × 40% × 1% × half, and 87,600 lb × 60% × 5%.
    assert found == {"Styrene": D("0.876"), "Methyl methacrylate": D("1.314")}
    assert not any("also use atomized" in each for each in potential.warnings)
    assert "1% of 40% × (1 − 0.5) (Condition 4)" in text(potential_sheet(potential))


@pytest.mark.parametrize(
    ("limit", "tons"),
    [
        ("emissions,Styrene,3000,lb,calendar year", "1.5"),
        ("emissions,Styrene,907.18474,kg", "1"),
        ("emissions,each HAP,0.5,ton,month", "6"),
        ("emissions,combined HAP,1,ton,quarter", "4"),
        ("emissions,Styrene,1,ton,5 months", "3"),
        ("emissions,Styrene,7,ton,24 months", "7"),
        ("emissions,Styrene,1,lb,day", None),
        ("emissions,Styrene,1,lb,average hour", None),
        ("emissions,Styrene,1,ton,,gelcoat", None),
        ("emissions,Styrene,1,ton,,,atomized", None),
        ("emissions,Acetone,1,ton", None),
        ("usage,Styrene,1,ton", None),
        ("content,combined HAP,5,%,month", None),
        ("emission rate,Styrene,8,lb/ton", None),
        ("hours,,5,h", None),
    ],
)
def test_only_a_limit_on_plain_emissions_bounds_the_potential(limit, tons):
    potential = Potential(plant(limit, design_rates=RATES + "EP-1,resin,100,lb"))
    assert potential.after(STYRENE).tons == D(tons or "26.937")  # 876,000 lb × 0.0615
    assert ("Not used" in text(potential_sheet(potential))) == (tons is None)


@pytest.mark.parametrize(
    ("name", "after", "unused"),
    [
        ("closed-molding", None, 0),
        ("content-caps", None, 6),
        ("short-periods", "2.4", 4),
        ("usage-caps", None, 5),
    ],
)
def test_the_potential_of_each_case(name, after, unused):
    potential = Potential(case(name))
    assert (potential.faults, len(potential.unused_limits)) == ([], unused)
    if name == "closed-molding":  # by infusion 1.7082 tons, of which the limit at EP-2 allows 1.5
        assert potential.before(STYRENE).tons - potential.after(STYRENE).tons == D("0.2082")
    else:
        assert potential.after(STYRENE).tons == (D(after) if after else potential.before(STYRENE).tons)


@pytest.mark.parametrize("name", NAMES)
def test_the_inventorys_points_add_up_to_the_ledger(name):
    year = Year(case(name), 2025)
    for pollutant in (STYRENE, None, VOC):
        assert float(Inventory(year).from_usage.pounds(pollutant)) == pytest.approx(
            float(year.total.pounds(pollutant))
        )


def test_libreoffice_reaches_the_ledgers_figures(recalculate):
    years = [*(Year(case(name), 2025) for name in NAMES), Year(plant(**OWN, **WASTING), 2026)]
    sheets = [
        sheet
        for year in years
        for sheet in (
            inventory_sheet(Inventory(year)),
            county_sheet(CountyForm(year)),
            potential_sheet(Potential(year.plant)),
        )
    ]
    content = write_sheets([replace(sheet, name=f"Sheet {n}") for n, sheet in enumerate(sheets)])
    stored, recalculated, checked = opened(content, data_only=True), recalculate(content), 0
    for sheet in opened(content):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            engine, found = (book[sheet.title][cell.coordinate].value for book in (stored, recalculated))
            assert found == about(engine, 1e-9), f"{sheet.title}!{cell.coordinate}: {cell.value}"
            checked += 1
    assert checked > 300
