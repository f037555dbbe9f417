from dataclasses import replace
from decimal import Decimal as D

import pytest

from annual.core.county import CountyForm
from annual.core.inventory import Inventory
from annual.core.potential import Potential
from annual.core.sheets.county import county_sheet
from annual.core.sheets.inventory import inventory_sheet
from annual.core.sheets.potential import potential_sheet
from annual.core.year import Year
from common.sheets.xlsx import write_sheets
from common.units import UNITS
from compliance.core.dust import PERMIT_GRINDING
from emissions.core.records import DesignRate
from materials.core.sds import Kind
from tests.compliance.test_permit_form import about, awkward, opened
from tests.plants import BOAT_PLANT, read
from tests.plants import plant as plant_of


def with_rates(source):
    rates = (
        DesignRate("E*", Kind.RESIN, D(7), UNITS.parse("L")),
        DesignRate(">1", Kind.GELCOAT, D(2), UNITS.parse("kg")),
        DesignRate("EP", Kind.COATING, D(1), UNITS.parse("qt")),
    )
    return replace(source, records=replace(source.records, design_rates=rates))


def blending():
    """The blend with most added styrene is the worst resin, by weight and by volume."""
    usage = "{0}-01,EP-1,Thinned,900,lb\n{0}-01,EP-1,Matrix,70,gal\n{0}-01,EP-1,Thinner,2,% of resin\n"
    return plant_of(
        installation="Small Tubs,S-1,P-1,2025-01",
        blends="Thinned,Resin,100,10,50,resin\nMatrix,Resin,100,5,200,mix,14,lb/gal",
        usage=usage.format(2025) + usage.format(2026),
        design_rates="EP-1,resin,100,lb\nEP-1,resin,3,gal",
    )


@pytest.mark.parametrize(
    ("source", "least"),
    [(lambda: read(BOAT_PLANT).plant, 100), (lambda: with_rates(awkward()), 100), (blending, 40)],
    ids=["boats", "awkward", "blends"],
)
def test_libreoffice_reaches_the_engines_figures(recalculate, source, least):
    grinding = replace(PERMIT_GRINDING, name="=1+1", design_rate=D("6.7"), activity={2026: D(900)}, pm25=None)
    plant = replace(source(), dust_sources=(grinding,))
    years = [Year(plant, 2025), Year(plant, 2026)]
    content = write_sheets(
        [
            *(inventory_sheet(Inventory(year)) for year in years),
            *(county_sheet(CountyForm(year)) for year in years),
            potential_sheet(Potential(plant)),
        ]
    )
    stored, recalculated, checked = opened(content, data_only=True), recalculate(content), 0
    for sheet in opened(content):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            engine, found = (book[sheet.title][cell.coordinate].value for book in (stored, recalculated))
            assert found == about(engine, 1e-9), f"{sheet.title}!{cell.coordinate}: {cell.value}"
            checked += 1
    assert checked > least
