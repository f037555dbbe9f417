import json
from dataclasses import replace
from decimal import Decimal as D

import pytest

from annual.core.as_json import inventory_data
from annual.core.inventory import Inventory
from annual.core.sheets.inventory import inventory_sheet
from annual.core.year import Year, parse_year
from common.faults import Problem
from common.sheets.text import sheet_text
from compliance.core.dust import PERMIT_GRINDING
from tests.plants import BOAT_PLANT, DATA, plant, read


def inventory(source, year=2026):
    return Inventory(Year(source, year))


def test_each_point_has_its_usage_and_ssm_and_the_plant_its_opening_totals():
    source = plant(
        installation="Tubs,S-1,P-1,2026-02",
        usage="2026-02,EP-1,Resin,1000,lb\n2026-03,EP-1,Resin,1000,lb\n2026-03,EP-2,Thinner,10,gal",
        ssm="2026-03-05,EP-1,Styrene,,77",
        opening_totals="2025-12,Styrene,,5\n2026-01,Styrene,,1",
    )
    data = inventory_data(inventory(source))
    assert [(each["combined_tons"], each["voc_tons"]) for each in data["points"]] == [
        (D("0.1"),) * 2,
        (D("0.035"),) * 2,
    ]
    [line] = data["points"][0]["lines"]
    assert line["throughput_lb"] == 2000
    assert line["pollutants"][0] == {
        "name": "Styrene",
        "lb_per_lb": D("0.0615"),
        "source": "UEF 2001",
        "tons": D("0.0615"),
    }
    assert data["combined_tons"] == D("1.135")
    assert data["missing_months"] == [f"2026-{month:02}" for month in range(4, 13)]
    assert "Missing months   April 2026 to December 2026" in sheet_text(inventory_sheet(inventory(source)))


def test_the_boat_plants_2025_is_the_separate_calculations():
    months = json.loads((DATA / "boat-plant.months.json").read_text())
    december = next(each for each in months if each["month"] == "2025-12")
    data = inventory_data(inventory(read(BOAT_PLANT).plant, 2025))
    assert float(sum(each["combined_tons"] for each in data["points"])) == pytest.approx(
        december["combined"]["rolling_tons"]
    )
    assert data["missing_months"] == []


@pytest.mark.parametrize(
    ("activity", "pm10", "tons"),
    [
        ({2026: D(10000)}, D("5.2"), (D("0.55"), D("0.026"))),
        ({2026: D(10000)}, None, (D("0.55"), None)),
        ({2026: D(0)}, None, (0, 0)),
        ({2025: D(10000)}, D("5.2"), (None, None)),
    ],
)
def test_dust_is_the_years_activity_and_unknown_is_not_zero(activity, pm10, tons):
    source = replace(plant(), dust_sources=(replace(PERMIT_GRINDING, activity=activity, pm10=pm10),))
    data = inventory_data(inventory(source))
    assert (data["dust"]["pm_tons"], data["dust"]["pm10_tons"]) == tons
    assert any("Grinding" in warning for warning in data["warnings"]) is (None in tons)


@pytest.mark.parametrize("text", ["26", "", "2025", "2027", "２０２６", "2026-01"])
def test_a_year_with_no_records_is_refused(text):
    with pytest.raises(Problem):
        parse_year(plant(), text)
