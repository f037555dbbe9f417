"""Slips that only show where two features meet. The figures are those of `test_values.py`."""

import pytest

from common.faults import Refused
from common.months import Month
from emissions.core.carry_over import suggestions
from tests.pages import submit, words
from tests.permits.plants import TABLES, USUAL, changed, files, standing, usual_months
from tests.permits.test_doubts import found
from tests.permits.test_own_factors import HEADER, INFUSION
from tests.permits.test_values import OPERATION
from tests.plants import store

INFUSING = changed("emission_points", "manual", "infusion") | {"factors": INFUSION}


def alone(kind, voc, *rows):
    """1,000 lb of one material in May."""
    return {
        "materials": f"material,kind,voc_percent\nIt,{kind},{voc}",
        "ingredients": "material,chemical,cas,percent\n" + "\n".join(f"It,{row}" for row in rows),
        "usage": [f"2026-0{n},EP-1,It,{1000 * (n == 5)},lb" for n in range(1, 6)],
    }


WITH_SOLVENT = alone("resin", 38, "Styrene,,30-40", "Toluene,,5")


@pytest.mark.parametrize(
    ("limit", "tables", "topic", "value", "worst"),
    [
        ("emissions,VOC,100,lb", WITH_SOLVENT, "VOC content within ranges", 61.5, 111.5),
        ("emissions,VOC,100,lb", alone("cleaner", 0, "Toluene,,<=100"), "VOC content within ranges", 0, 1000),
        ("emissions,VOC,100,lb", alone("cleaner", 0.99, "Isopropanol,,0.99"), "fractions", 9.9, 990),
        ("emissions,VOC,100,lb", alone("cleaner", 1, "Toluene,,0.3", "Isopropanol,,0.7"), "fractions", 10, 1000),
        ("usage,Acetone,100,lb", alone("cleaner", "", "Acetone,,0.99"), "fractions", 9.9, 990),
        ("content,VOC,35,%", alone("resin", 0.42, "Styrene,,0.42"), "low styrene", 0.42, 50),
        ("content,Styrene,35,%", alone("resin", "", "Styrene,,4.2") | INFUSING, "low styrene", 4.2, 50),
    ],
)  # fmt: skip
def test_an_odd_sheet_does_not_pass(limit, tables, topic, value, worst):
    assert found(limit, **tables) == ("incomplete", [topic], value, worst)


def test_a_misspelt_ingredient_counts():
    assert (
        found("usage,Acetone,999,lb,month", **changed("ingredients", "Acetone,67-64-1", "Aceton,"))[2] == 63
    )


@pytest.mark.parametrize("limit", ["usage,,9999,gal,,resin", "average content,Styrene,99,%,,resin;gelcoat"])
def test_a_density_that_is_too_high_flatters_gallons_and_averages(limit):
    heavy = changed("materials", "9,lb/gal", "9,specific gravity")
    assert found(limit, **heavy)[:2] == ("incomplete", ["density"])
    assert found(limit.replace("resin", "White"), **heavy)[:2] == ("complies", ["density"])


def test_an_absent_line_needs_its_own_points_hours():
    tables = {
        "usage": usual_months(instead={5: USUAL[::2]}),
        "operation": OPERATION.replace("\n2026-05,EP-2,10,50", ""),
    }
    assert found("emissions,Styrene,0.9,lb,average hour", **tables)[:2] == (
        "incomplete",
        ["absent line", "days and hours"],
    )


@pytest.mark.parametrize(
    ("limit", "row"),
    [("hours,,9,h,average day", "2026-05,EP-3,,400"), ("hours,,200,h,month", "2026-04,EP-3,20,220")],
)
def test_a_point_that_has_hours_and_no_material_is_not_dropped(limit, row):
    tables = {
        "emission_points": TABLES["emission_points"] + "\nEP-3,,mass balance",
        "operation": f"{OPERATION}\n{row}",
    }
    assert found(limit, **tables)[:2] == ("incomplete", ["days and hours"])


def test_a_class_with_a_cap_only_elsewhere_still_falls_back():
    limits = "content,Styrene,29,%,month,pigmented gelcoat", "content,Styrene,45,%,month,white gelcoat,,EP-1"
    assert standing(*limits).status == "exceeded"


def test_a_closed_points_factor_is_not_its_mold_releases_or_skin_coats():
    tables = alone("mold release", 100, "Toluene,,100") | INFUSING
    assert (
        found("emissions,VOC,9999,lb", **tables | {"factors": HEADER + "infusion,VOC,1,% of the chemical,x"})[
            2
        ]
        == 1000
    )
    with pytest.raises(Refused, match="is a skin coat, which goes on in the open"):
        standing("usage,,99,ton", **changed("materials", "production", "skin coat"), **INFUSING)


def test_a_line_that_repeated_its_points_method_follows_the_point():
    points = "id,description,method,effective\nEP-1,,manual\nEP-1,,atomized,2026-06-01"
    plant = standing("usage,,99,ton", usage=[f"2026-05,{USUAL[0]},manual"], emission_points=points).plant
    assert suggestions(plant.ledger, Month(2026, 6))[0].method is None


@pytest.mark.django_db
def test_correcting_a_point_tells_of_the_lines_that_keep_its_former_method(signed_in):
    installation = store(files("usage,,99,ton", usage=[f"2026-05,{USUAL[0]},manual"]))
    address = installation.url("edit-point", installation.points.first().pk)
    page = submit(signed_in, address, method="atomized", is_correction="on")
    assert "Lines of May 2026 name its former method themselves" in words(page)


def test_totals_that_no_limit_needs_say_what_they_leave_out():
    cautions = standing("usage,,99,ton,month", **changed("installation", ",no", ",yes")).cautions
    assert cautions == [
        "The 12-month totals of HAPs and VOC leave out June 2025 to December 2025. No limit needs those."
    ]
