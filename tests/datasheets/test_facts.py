from datetime import date
from decimal import Decimal as D

import pytest

from datasheets.core.read import read_text
from materials.core.hap_list import shipped_list

TABLE = "\n3. Composition\nStyrene 100-42-5 35%\n9. Physical and chemical properties\n"


def read(front="", properties=""):
    return read_text(front + TABLE + properties, shipped_list())


@pytest.mark.parametrize(
    "text",
    [
        "Product name: Tub Resin 7",
        "Product name Tub Resin 7",
        "1.1 Product identifier\nTrade name   :   Tub Resin 7",
        "Product Description:\nTub Resin 7",
        "Material name\n:\nTub Resin 7",
        "GHS product identifier : Tub Resin 7",
        "Product identifier Tub Resin 7\nOther means of identification",
        "PRODUCT: Tub Resin 7    Product code: 12",
        "Product ID:Tub Resin 7 MSDS Date:08/08/1988",
    ],
)
def test_product(text):
    assert read(text).product.value == "Tub Resin 7"


@pytest.mark.parametrize(
    "text",
    [
        "Supplier: Acme Inc.",
        "Manufacturer/Supplier:\nAcme Inc.\n9 Mill Road",
        "Supplier's details : Acme Inc. 1225 Mill Road",
        "Manufacturer or supplier's details\nCompany name Acme Inc.",
        "Acme Inc.\nEmergency telephone 555 0100",
    ],
)
def test_supplier(text):
    assert read(text).supplier.value == "Acme Inc."


@pytest.mark.parametrize(
    "text",
    [
        "Revision Date 04/Sep/2018",
        "Print date: 1/2/2024\nRevised: September 4, 2018",
        "Issue date 01-10-2015 Revision date 09-04-2018",
        "Date of previous issue: 6/1/2015\nDate of issue/Date of revision : 9/4/2018",
        "Revision: 04.09.2018",
        "Revision date: 04/09/2018\nSupersedes: 25/06/2013",
        "Revision: 3\nEffective date: 2018-09-04",
        "Date prepared: 9/4/18",
    ],
)
def test_revision_date(text):
    assert read(text).revised.value == date(2018, 9, 4)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("Regulation 1907/2006\nRevision date: 04/09/2018", "April 9, 2018 or September 4, 2018"),
        ("Revision date: 1/5/2031", "in the future"),
        ("Revision date: May 2020", "not a whole date"),
        ("Revision date: 2/30/2020", "not a whole date"),
    ],
)
def test_an_uncertain_date_is_left_empty(text, why):
    revised = read(text).revised
    assert revised.value is None and why in revised.warning


@pytest.mark.parametrize(
    ("text", "lb_per_gal"),
    [
        ("Vapor density: 3.6 (Air = 1)\nSpecific gravity (H2O=1): 1.10", "9.174"),  # 1.10 × 8.34
        ("Relative vapour density 3.6\nRelative density 1,10 at 25 °C", "9.174"),
        ("Specific Gravity @ 77°F: 1.1 ± 0.02", "9.174"),
        ("Specific gravity\n1.1", "9.174"),
        ("Specific gravity (water = 1)\n1.1", "9.174"),
        ("Density: 1.078 g/cm³ (20 °C)", "8.996"),  # × 3.785411784 ÷ 0.45359237
        ("Density at 20°C: 1,078 kg/m3", "8.996"),
        ("Density (g/cm3) approx. 1.078", "8.996"),
        ("Specific gravity 1.1\nDensity (lbs/gal): 9.2", "9.2"),
        ("Weight per gallon: 9.2 lbs", "9.2"),
        ("Density: 1.10 g/cm3 (9.18 lb/gal)", "9.180"),
    ],
)
def test_density(text, lb_per_gal):
    density = read(properties=text).density
    assert (round(density.value.lb_per_gal, 3), density.warning) == (D(lb_per_gal), "")


@pytest.mark.parametrize(
    ("text", "amount", "why"),
    [
        ("Specific gravity: 1.05 - 1.30", "1.30", "its top was taken"),
        ("Density: 10.9", "10.9", "by its size it is lb/gal"),
        ("Specific gravity: > 1", None, "not an exact figure"),
        ("Density: 68 lb/ft3", None, "no unit that fits"),
        ("Specific gravity: 1.1\nDensity: 12 lb/gal", None, "disagree"),
        ("Density: Not available   Flash point: 88 F\nVapor density: 3.6", None, ""),
        ("Specific gravity:\nViscosity: 1.5", None, ""),
    ],
)
def test_an_uncertain_density(text, amount, why):
    density = read(properties=text).density
    assert (density.value and str(density.value.amount)) == amount and why in density.warning


@pytest.mark.parametrize(
    ("text", "percent", "warns"),
    [
        ("VOC content: 35.5 % by weight", D("35.5"), False),
        ("VOC (Weight %) 86 g/l 4.9% by weight", D("4.9"), False),
        ("Density: 10 lb/gal\nVOC: 3.5 lb/gal", 35, True),
        ("Density: 1.2 g/cm3\nVOC: 300 g/L", 25, True),
        ("Density: 10 lb/gal\nVOC: 3.5 lb/gal less water", None, True),
        ("VOC: 40% by volume", None, True),
        ("VOC: 300 g/L", None, True),
        ("Percent volatile: 40%", None, False),
    ],
)
def test_voc(text, percent, warns):
    voc = read(properties=text).voc_percent
    assert (voc.value, bool(voc.warning)) == (percent, warns)


@pytest.mark.parametrize(
    "text",
    ["Exempt VOC: 20%\nVOC: 10%", "VOC-exempt solvents: 20%\nVOC: 10%", "Non-exempt VOC: 10%"],
)
def test_exempt_solvent_is_not_the_voc(text):
    assert read(properties=text).voc_percent.value == 10


def test_the_density_of_a_part_is_not_the_products():
    of_styrene = read(properties="Specific gravity: 0.91 (styrene)").density
    assert of_styrene.value is None and "is of one ingredient" in of_styrene.warning
    assert read(properties="Solids density: 12.1 lb/gal\nDensity: 9.2 lb/gal").density.value.amount == D(
        "9.2"
    )


@pytest.mark.parametrize(
    ("table", "why"),
    [
        ("Name\tCAS\tWeight %\nStyrene\t100-42-5\t0.42\nPolyester\tProprietary\t0.58", "may be a fraction"),
        ("Name      CAS        phr\nStyrene   100-42-5   50", "(phr)"),
        ("Name      CAS        Lbs/Gal\nStyrene   100-42-5   3.5", "(Lbs/Gal)"),
        ("Name      CAS        Minimum %\nStyrene   100-42-5   35", "has no top"),
        ("Name      CAS        %\nStyrene   100-42-5   35 or more", "has no top"),
        (
            "This product contains 42% styrene (CAS 100-42-5) and 3% toluene (CAS 108-88-3).",
            "in its sentence",
        ),
        (
            "Name      CAS        Weight %   Cut-off %\nStyrene   100-42-5              0.1\n"
            "Toluene   108-88-3   5          1.0",
            "was not found",
        ),
    ],
)
def test_a_figure_that_may_not_be_the_top_percent_is_left_empty(table, why):
    draft = read_text(f"3. Composition\n{table}\n4. First aid measures", shipped_list())
    [styrene] = [row for row in draft.rows if row.cas == "100-42-5"]
    assert styrene.percent is None and why in " ".join(styrene.warnings)
