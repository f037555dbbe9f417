"""Stock counts, blends and catalyst as a percent. Expected values are worked by hand."""

from decimal import Decimal

import pytest

from common.faults import Refused
from common.months import Month
from common.sheets.xlsx import write_sheets
from compliance.reports.permit_form import permit_form
from inspection.services.verifying import mismatches
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from tests.pages import fields, follow, submit, words
from tests.plants import plant, pounds, sign, standing, store, stored_standing, tables

JANUARY = Month(2026, 1)
# 90 lb of 40% resin and 10 lb of styrene are 46%: by hand, 0.286 × 0.46 − 0.0529 = 0.07866 lb/lb.
SHOP = {
    "materials": "Resin,resin,2025-01-01,9,lb/gal\nMEKP,catalyst,2025-01-01",
    "ingredients": "Resin,Styrene,100-42-5,35-40\nMEKP,Dimethyl phthalate,131-11-3,40",
    "blends": "Mix,Resin,90,10,150,mix,15,lb/gal\nThinned,Resin,90,10,150,resin",
}
EVERY_WAY = """
    2026-01,EP-1,Resin,,gal,,,,2.5,10,4,drums,55
    2026-01,EP-1,Mix,1000,lb
    2026-01,EP-1,Mix,100,gal
    2026-01,EP-1,Thinned,100,gal
    2026-01,EP-1,MEKP,2,% of resin
"""


@pytest.mark.parametrize(
    ("line", "neat_lb", "styrene_lb"),
    [
        ("Resin,,gal,,,,2.5,10,4,drums,55", "4207.5", "258.76125"),  # 8.5 × 55 × 9, × 0.0615
        ("Resin,700,lb,,,,500,400,200", "700", "43.05"),
        ("Mix,1000,lb", "400", "31.464"),  # 100 of each 250 lb is resin and styrene
        ("Mix,100,gal", "600", "47.196"),
        ("Thinned,900,lb", "1000", "78.66"),  # the styrene comes on top, and the filler is never weighed
        ("Thinned,100,gal", "1000", "78.66"),
    ],
)
def test_the_factor_applies_to_the_neat_weight(line, neat_lb, styrene_lb):
    [worked] = plant(**SHOP, usage=f"2026-01,EP-1,{line}").ledger.lines(JANUARY)
    assert round(worked.throughput_lb, 20) == Decimal(neat_lb)
    assert round(worked.emitted.combined, 20) == Decimal(styrene_lb)


def test_added_styrene_can_carry_a_resin_over_the_step_in_the_equation():
    # 95 lb at 30% and 5 lb of styrene are 33.5%: 0.286 × 0.335 − 0.0529 = 0.04291.
    rows = {"ingredients": "Resin,Styrene,,30\nMEKP,Water,,100", "blends": "Mix,Resin,95,5,0,mix"}
    assert pounds(standing(**SHOP | rows, usage="2026-01,EP-1,Mix,1000,lb").rolling) == {
        "Styrene": Decimal("42.91")
    }


def test_catalyst_is_a_percent_of_the_neat_resin_at_its_own_point():
    usage = "2026-01,EP-1,MEKP,1.5,% of resin\n2026-01,EP-1,Mix,1000,lb\n"
    usage += "2026-01,EP-1,Resin,600,lb\n2026-01,EP-2,Resin,77,lb"
    assert pounds(standing(**SHOP, usage=usage).rolling)["Dimethyl phthalate"] == 6  # 1,000 lb × 1.5% × 40%


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (
            {"usage": "2026-01,EP-1,Resin,,gal,,,,1,2,4"},
            "column closing_stock: The closing stock, 4, is more than the 3",
        ),
        ({"usage": "2026-01,EP-1,Resin,,gal,,,,1,,1"}, "column purchases: The count is blank"),
        (
            {"usage": "2026-01,EP-1,Resin,,gal,,,,1,2,1,tote"},
            "column container_size: The size of a tote is not given",
        ),
        (
            {"usage": "2026-01,EP-1,MEKP,2,% of resin"},
            "column unit: EP-1 has no resin or gelcoat in January 2026",
        ),
        ({"usage": "2026-01,EP-1,Resin,2,% of resin"}, "is itself a resin or gelcoat"),
        (
            {"usage": "2026-01,EP-1,Mix,2,gal", "blends": "Mix,Resin,1,0,1,mix"},
            "the density of the mix is not on record",
        ),
        (
            {"usage": "", "blends": "Mix,MEKP,1,0,1,mix"},
            'blends, row 2, column resin: "MEKP" is of the kind catalyst',
        ),
        ({"usage": "", "blends": "Mix,Resin,0,0,1,mix"}, "column resin_lb: The batch has no resin"),
        ({"usage": "", "blends": "resin,Resin,1,0,1,mix"}, "There is already a material named"),
    ],
)
def test_what_cannot_be_worked_out_is_refused(rows, message):
    with pytest.raises(Refused, match=message):
        plant(**SHOP | rows)


def test_every_way_survives_the_plant_file_the_database_and_a_signature(client_for, db):
    file = plant(**SHOP, usage=EVERY_WAY)
    assert read_tables(tables_in([("plant.xlsx", plant_workbook(file))])).plant == file
    installation = store(tables(**SHOP, usage=EVERY_WAY))
    assert stored_standing(installation).plant.records == file.records
    client = client_for("approver", installation)
    history = installation.history.count()
    store(tables(**SHOP, usage=EVERY_WAY))
    submit(client, installation.url("month", JANUARY))
    assert installation.history.count() == history
    sign(client, installation, "2026-01")
    assert installation.versions.count() == 1
    assert mismatches(installation) == []


def test_the_forms_formulas_take_the_filler_off(recalculate):
    rows = recalculate(
        write_sheets(permit_form(plant(**SHOP, usage=EVERY_WAY), JANUARY, JANUARY))
    ).active.values
    used = [[cell for cell in row if cell is not None] for row in rows if row[0] in ("2", "3", "4")][:3]
    assert [row[-2] for row in used] == pytest.approx([400, 600, 1000])


def test_closing_stock_and_the_percent_carry_over_and_a_slip_keeps_the_typing(signed_in):
    usage = "2026-01,EP-1,Resin,,gal,,,,2.5,10,4,drum,55\n2026-01,EP-1,MEKP,2,% of resin"
    installation = store(tables(**SHOP | {"blends": ""}, usage=usage))
    february = installation.url("month", "2026-02")
    offered = fields(signed_in.get(february))
    assert [
        offered[f"line-{name}"]
        for name in ("0-opening_stock", "0-container_size", "0-closing_stock", "1-quantity")
    ] == ["4", "55", "", "2"]

    refused = submit(signed_in, february, {"line-0-purchases": "2", "line-0-closing_stock": "7"})
    assert "the usage would be negative" in words(refused, ".row-notes")
    assert fields(refused)["line-0-closing_stock"] == "7"

    saved = submit(
        signed_in,
        february,
        {"line-0-opening_stock": "3", "line-0-purchases": "2", "line-0-closing_stock": "1"},
    )
    assert "January 2026 closed with 220 gal in stock, and this opens with 165" in words(saved, ".notice")
    # 4 drums are 1,980 lb: × 0.0615 of styrene, and × 2% × 40% of phthalate.
    assert pounds(stored_standing(installation, "2026-02").month_total) == {
        "Styrene": Decimal("121.77"),
        "Dimethyl phthalate": Decimal("15.84"),
    }
    assert fields(signed_in.get(installation.url("month", "2026-04")))["line-0-opening_stock"] == ""


def test_an_event_alone_does_not_enter_a_month_by_its_carried_percent(signed_in):
    installation = store(
        tables(**SHOP | {"blends": ""}, usage="2026-01,EP-1,Resin,5,lb\n2026-01,EP-1,MEKP,2,% of resin")
    )
    event = {
        "TOTAL_FORMS": "1",
        "0-date": "2026-02-03",
        "0-point": installation.points.first().pk,
        "0-chemical": "Styrene",
        "0-pounds": "5",
    }
    submit(
        signed_in,
        installation.url("month", "2026-02"),
        {f"ssm-{name}": value for name, value in event.items()},
    )
    assert installation.ssm.count() == 1
    assert stored_standing(installation, "2026-02").missing_months == [Month(2026, 2)]


def test_a_blend_is_made_in_the_browser_and_follows_its_resins_next_sds(signed_in, small):
    recipe = {
        "name": "Mix",
        "resin": "Resin",
        "resin_lb": "90",
        "styrene_lb": "10",
        "filler_lb": "150",
        "counted": "mix",
    }
    page = submit(signed_in, small.url("new-blend"), recipe)
    assert "90 lb Resin + 10 lb added styrene + 150 lb filler" in words(page)
    resin = small.materials.get(name="Resin")
    submit(
        signed_in,
        small.url("new-revision", resin.pk),
        {"effective": "2026-03-01", "ingredient-0-percent": "30"},
    )
    mix = stored_standing(small).plant.records.materials["Mix"]
    assert [sds.contents[0].percent for sds in mix.revisions] == [46, 37]
    assert "Mix resin blend Styrene 37" in words(signed_in.get(small.url("materials")), "tbody")
    assert fields(follow(signed_in, page, "Edit the blend"))["filler_lb"] == "150"
