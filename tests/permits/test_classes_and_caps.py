from dataclasses import replace

import pytest

from common.months import Month
from compliance.core.caps import cap_warnings
from tests.asking import agree, asks
from tests.pages import fields, follow, soup, submit, words
from tests.permits.plants import TABLES, changed, files
from tests.plants import read, store

PIGMENTED = "content,combined HAP,33,%,month,pigmented gelcoat,,,,,Condition 4"
CLEAR = "content,combined HAP,48,%,month,clear gelcoat"
ATOMIZED = "content,combined HAP,28,%,month,production resin,atomized"
NON_ATOMIZED = "content,combined HAP,35,%,month,production resin,non-atomized"
UNCLASSED = {"materials": TABLES["materials"].replace("production", "").replace("white", "")}
BLUE = {
    "name": "Blue",
    "kind": "gelcoat",
    "ingredient-0-chemical": "Styrene",
    "ingredient-0-percent": "25-29",
    "ingredient-1-chemical": "Methyl methacrylate",
    "ingredient-1-percent": "5",
}
OVER = "34% HAP is over the cap of 33% for pigmented gelcoat (Condition 4)."


def warnings(name, percent, *limits, its_class=None, **tables):
    styrene = TABLES["ingredients"].replace(",40", f",{percent}").replace(",30", f",{percent}")
    plant = read(files(*limits, ingredients=styrene, **tables)).plant
    material = plant.records.materials[name]
    if its_class is not None:
        material = replace(material, material_class=its_class)
    return cap_warnings(plant.permit.limits, material, material.revisions[-1], Month(2026, 12))


@pytest.mark.parametrize(
    ("name", "percent", "limits", "expected"),
    [
        ("White", 34, [PIGMENTED], [OVER]),
        ("White", 33, [PIGMENTED], []),
        ("White", "33.001", [PIGMENTED], [OVER.replace("34", "33.001")]),
        ("White", 34, [PIGMENTED, "content,combined HAP,35,%,month,white gelcoat"], []),
        ("White", 34, ["content,combined HAP,28,%,month,,atomized"], []),
        ("White", 34, ["average content,combined HAP,28,%,,gelcoat"], []),
        ("White", 34, ["content,combined HAP,28,%,month,gelcoat,,,,2026-11"], []),
        ("Lay-up resin", 34, [PIGMENTED], []),
        (
            "White", 34, ["content,each HAP,30,%,month,gelcoat,,EP-2,2027-03"],
            ["34% Styrene is over the cap of 30% for gelcoat at EP-2, from March 2027."],
        ),
        (
            "Lay-up resin", 41, ["content,Styrene,3.6,lb/gal,month,resin"],
            ["3.69 lb/gal Styrene is over the cap of 3.6 lb/gal for resin."],
        ),
        ("Wash", 34, ["content,Acetone,50,%,month"], ["90% Acetone is over the cap of 50% for any material."]),
        (
            "Lay-up resin", 34, [ATOMIZED, NON_ATOMIZED],
            [
                "34% HAP is over the cap of 28% for production resin, atomized.",
                "It may be used non-atomized (35%) but not atomized (28%).",
            ],
        ),
    ],
)  # fmt: skip
def test_a_cap_warns(name, percent, limits, expected):
    assert warnings(name, percent, *limits) == expected


def test_no_method_is_called_allowed_while_another_cap_bars_it():
    found = warnings("Lay-up resin", 34, ATOMIZED, NON_ATOMIZED, "content,Styrene,3,lb/gal,month,resin")
    assert [each.split(" is over")[0] for each in found] == ["34% HAP", "3.06 lb/gal Styrene"]


def test_a_cap_per_gallon_is_not_kept_for_want_of_a_density():
    no_density = changed("materials", "production,9,lb/gal", "production,,")
    assert warnings("Lay-up resin", 34, "content,Styrene,9,lb/gal,month,resin", **no_density) == [
        "The SDS has no density, so it cannot be checked against the cap of 9 lb/gal for resin."
    ]


def test_with_no_class_it_says_which_classes_would_break():
    assert warnings("White", 34, PIGMENTED, CLEAR, its_class="", **UNCLASSED) == [
        "It has no class yet. As white or pigmented gelcoat, " + OVER.replace("is over", "would be over")
    ]
    (found,) = warnings("Lay-up resin", 34, ATOMIZED, NON_ATOMIZED, its_class="")
    assert "As any class of resin but tooling, 34% HAP would be over the cap of 28%" in found


@pytest.fixture
def capped(db):
    return store(files(PIGMENTED, ATOMIZED, **UNCLASSED))


def classes(installation):
    return {each.name: each.material_class for each in installation.materials.exclude(material_class="")}


def test_a_plant_with_no_use_for_classes_sees_none(signed_in, small):
    pk = small.materials.first().pk
    for address in (small.url("materials"), small.url("new-material"), small.url("edit-material", pk)):
        page = signed_in.get(address)
        assert "class" not in words(page, "main").lower()
        assert not soup(page).select("#caps")


def test_the_proposed_classes_are_stored_only_when_confirmed(signed_in, capped):
    page = follow(signed_in, signed_in.get(capped.url("materials")), "Confirm the classes")
    white, resin = (f"class-{capped.materials.get(name=x).pk}" for x in ("White", "Lay-up resin"))
    assert (fields(page)[white], fields(page)[resin], classes(capped)) == ("white", "production", {})
    page = submit(signed_in, capped.url("classes"), {resin: ""})
    page = agree(signed_in, page) if asks(page) else page
    assert classes(capped) == {"White": "white"}
    assert "1 material has none yet" in words(page)
    assert "White gelcoat white" in words(page, "tbody")


def test_a_cap_warns_as_it_is_typed_and_once_it_is_saved(signed_in, capped):
    typed = fields(signed_in.get(capped.url("new-material"))) | BLUE
    live = words(signed_in.post(capped.url("check-caps"), typed), "div, p")
    assert "As white or pigmented gelcoat" in live
    assert "The name suggests pigmented gelcoat" in live
    typed |= {"material_class": "pigmented gelcoat"}
    assert words(signed_in.post(capped.url("check-caps"), typed), "li") == OVER
    assert OVER in words(signed_in.post(capped.url("new-material"), typed, follow=True))
    assert classes(capped) == {"Blue": "pigmented"}


def test_a_class_is_not_stored_unasked_nor_against_its_kind(signed_in, capped):
    page = submit(signed_in, capped.url("new-material"), BLUE, material_class="tooling resin")
    assert "does not fit the kind gelcoat" in words(page)
    page = submit(signed_in, capped.url("new-material"), BLUE, material_class="not sure")
    assert "It has no class yet" in words(page)
    assert classes(capped) == {}


def test_a_class_that_a_limit_needs_is_asked_for_unless_a_program_posts(signed_in, capped):
    address = capped.url("new-material")
    page = submit(signed_in, address, BLUE)
    assert "The name suggests pigmented gelcoat" in words(page)
    assert words(page, "label[for=id_material_class]") == "Class"
    assert not capped.materials.filter(name="Blue").exists()
    signed_in.post(address, {name: x for name, x in fields(page).items() if name != "material_class"})
    submit(signed_in, address, BLUE, name="Thinner", kind="cleaner")
    assert capped.materials.filter(name__in=["Blue", "Thinner"], material_class="").count() == 2


def test_the_list_marks_a_material_over_a_cap(signed_in, db):
    page = signed_in.get(store(files(PIGMENTED, ATOMIZED)).url("materials"))
    assert words(page, "tbody .warning") == "40% HAP is over the cap of 28% for production resin, atomized."


def test_a_newer_sds_is_held_against_its_materials_cap(signed_in, db):
    plant = store(files(PIGMENTED))
    address = plant.url("new-revision", plant.materials.get(name="White").pk)
    typed = fields(signed_in.get(address)) | {"ingredient-0-percent": "34", "effective": "2026-12-01"}
    assert words(signed_in.post(plant.url("check-caps"), typed), "li") == OVER
    assert OVER in words(signed_in.post(address, typed, follow=True))


def test_a_read_sds_takes_a_class(signed_in, capped):
    sheet = "Ingredient   CAS number   %\nStyrene   100-42-5   30-34"
    page = submit(signed_in, capped.url("read-sds"), text=sheet)
    typed = {"material": "new", "name": "Red", "kind": "gelcoat", "material_class": "pigmented gelcoat"}
    assert OVER in words(signed_in.post(capped.url("read-sds"), fields(page) | typed, follow=True))


def test_a_class_stays_until_it_is_cleared_or_no_longer_fits(signed_in, db):
    plant = store(files("emissions,Styrene,10,ton", usage=["2026-01,EP-1,Wash,1,gal"]))
    white, resin = (
        plant.url("edit-material", plant.materials.get(name=x).pk) for x in ("White", "Lay-up resin")
    )
    signed_in.post(white, {"name": "Snow", "kind": "gelcoat"})
    submit(signed_in, resin, material_class="tooling resin")
    assert classes(plant) == {"Snow": "white", "Lay-up resin": "tooling"}
    submit(signed_in, white, kind="coating")
    assert classes(plant) == {"Lay-up resin": "tooling"}
    submit(signed_in, resin, material_class="")
    assert classes(plant) == {}
