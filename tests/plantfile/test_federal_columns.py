"""Employees, a point's stack share and a resin's filler."""

from decimal import Decimal

import pytest

from common.faults import Problem, Refused
from compliance.services.loading import load_plant
from compliance.services.permits import edit_settings
from emissions.services.points import set_stack_percent
from inspection.services.verifying import mismatches
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.importing import import_plant
from tests.api.conftest import program_for  # noqa: F401
from tests.pages import fields, submit, words
from tests.permits.plants import files, usual_months
from tests.plants import read, sign, store

PLANT = "name,id,permit_number,first_month,ran_before,employees\nSmall Tubs,S-1,P-1,2026-01,no,{}"
POINTS = "id,description,method,stack_percent,effective\nEP-1,,manual,{}\nEP-2,,gelcoat atomized,0"
MATERIALS = (
    "material,kind,density,density_unit,filler_percent,effective\n"
    "Lay-up resin,resin,9,lb/gal,{}\nWhite,gelcoat,10,lb/gal\nWash,cleaner,7,lb/gal"
)
GIVEN = (Decimal("12.5"), 85, 40)


def plant_files(employees="12.5", stack="85%", filler="40", **tables):
    said = {
        "installation": PLANT.format(employees),
        "emission_points": POINTS.format(stack),
        "materials": MATERIALS.format(filler),
    }
    return files("emissions,Styrene,10,ton", usage=usual_months(1), **said | tables)


def figures(plant):
    records = plant.records
    resin = records.materials["Lay-up resin"]
    return plant.permit.employees, records.points["EP-1"].stack_percent, resin.filler_percent


def pages(plant):
    return (
        plant.url("installation"),
        plant.url("edit-point", plant.points.get(code="EP-1").pk),
        plant.url("edit-material", plant.materials.get(name="Lay-up resin").pk),
    )


@pytest.fixture
def filled(db):
    return store(plant_files())


def test_they_are_stored_and_exported(filled):
    stored = load_plant(filled)
    exported = read_tables(tables_in([("plant.xlsx", plant_workbook(stored))])).plant
    assert figures(stored) == figures(exported) == GIVEN
    assert exported.records.points["EP-2"].stack_percent == 0
    assert import_plant(exported).changes == []


def test_a_blank_keeps_them_and_a_figure_replaces_them(filled):
    assert import_plant(read(plant_files("", "", "")).plant).changes == []
    assert len(import_plant(read(plant_files("9", "0", "0")).plant).changes) == 3
    assert figures(load_plant(filled)) == (9, 0, 0)
    history = " ".join(filled.history.values_list("sentence", flat=True)[:3])
    for change in ("employees from 12.5 to 9", "stack from 85 to 0", "filler percent from 40 to 0"):
        assert change in history


def test_a_blend_has_its_own_filler():
    blends = "material,resin,resin_lb,styrene_lb,filler_lb,counted\nMix,Lay-up resin,70,5,25,mix"
    assert read(plant_files(blends=blends)).plant.records.materials["Mix"].filler_percent == 25


@pytest.mark.parametrize(
    ("typed", "place", "said"),
    [
        ({"employees": "-3"}, "installation, row 2, column employees", "negative"),
        ({"employees": "a dozen"}, "installation, row 2, column employees", "not a number"),
        ({"stack": "100.1"}, "emission_points, row 2, column stack_percent", "from 0 to 100"),
        ({"stack": "85\nEP-1,,atomized,60,2026-03-01"}, "emission_points, row 3, column stack_percent", "same one"),
        (
            {"emission_points": "id,description,method,Stack %\nEP-1,,manual,85\nEP-2,,gelcoat atomized"},
            "emission_points, row 2, column D (Stack %)", "Rename it stack_percent",
        ),
        ({"filler": "100"}, "materials, row 2, column filler_percent", "under 100"),
        ({"filler": "40\nLay-up resin,resin,,,30,2026-03-01"}, "materials, row 3, column filler_percent", "same one"),
        ({"filler": "40\nRed,gelcoat,,,5"}, "materials, row 3, column filler_percent", "Only resin"),
    ],
)  # fmt: skip
def test_a_bad_figure_is_refused(typed, place, said):
    with pytest.raises(Refused) as refusal:
        read(plant_files(**typed))
    [fault] = map(str, refusal.value.faults)
    assert fault.startswith(place)
    assert said in fault


def test_a_plant_without_them_sees_none(signed_in, db):
    plant = store(plant_files("", "", ""))
    set_stack_percent(plant.points.get(code="EP-2"), None)
    more = plant.url("points"), plant.url("new-material"), plant.materials.first().get_absolute_url()
    for address in (*pages(plant), *more):
        shown = words(signed_in.get(address), "main").lower()
        assert not [word for word in ("employees", "through a stack", "filler") if word in shown]


def test_they_are_shown_corrected_and_cleared_on_their_pages(signed_in, filled):
    assert "85%" in words(signed_in.get(filled.url("points")), "tbody")
    assert "40% filler" in words(signed_in.get(filled.materials.first().get_absolute_url()))
    boxes = dict(zip(pages(filled), ("employees", "stack_percent", "filler_percent"), strict=True))
    for address, box in boxes.items():
        assert "negative" in words(submit(signed_in, address, {box: "-1"}), ".errorlist")
        # A program that knows of no such box.
        signed_in.post(
            address, {name: x for name, x in fields(signed_in.get(address)).items() if name != box}
        )
    assert "from 0 to 100" in words(submit(signed_in, pages(filled)[1], stack_percent="101"))
    assert "Only resin has one" in words(submit(signed_in, pages(filled)[2], kind="other"))
    assert figures(load_plant(filled)) == GIVEN
    for text, expected in (("30", 30), ("", None)):
        for address, box in boxes.items():
            submit(signed_in, address, {box: text})
        assert figures(load_plant(filled)) == (expected,) * 3


def test_giving_them_later_alters_no_signed_month(signed_in, db):
    plant = store(plant_files("", "", ""))
    sign(signed_in, plant, "2026-01")
    assert plant.history.filter(sentence__startswith="Signed off").exists()
    edit_settings(plant, employees=Decimal(11))
    set_stack_percent(point := plant.points.get(code="EP-1"), Decimal(100))
    with pytest.raises(Problem, match="from 0 to 100"):
        set_stack_percent(point, Decimal(-1))
    import_plant(read(plant_files("", "", "20")).plant)
    assert figures(load_plant(plant)) == (11, 100, 20)
    assert not list(mismatches(plant))


def test_the_api_gives_them(program_for, filled):  # noqa: F811
    program = program_for("viewer", filled)
    assert program.get("/api/v1/installations").json()[0]["employees"] == 12.5
    assert [each["stack_percent"] for each in program.see("emission-points")] == [85, 0]
    assert [each["filler_percent"] for each in program.see("materials")] == [40, None, None]
