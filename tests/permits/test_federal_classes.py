"""The classes and answers that only a plant under a federal rule is asked for."""

import pytest

from common.faults import Problem
from emissions.core.answers import Asked
from materials.core.classes import parse_class, proposed_class
from materials.core.sds import Kind
from tests.asking import agree, asks
from tests.doubts.test_answering import answer
from tests.pages import fields, follow, soup, submit, words
from tests.permits.plants import TABLES, changed, files, usual_months
from tests.permits.test_classes_and_caps import BLUE, UNCLASSED, classes
from tests.plants import store

EXEMPT = "exempt only if 100% vinylester and applied non-atomized"


def under(rules, usage=None, **tables):
    installation = TABLES["installation"].replace("ran_before", "ran_before,rules") + f",{rules}"
    usage = usage or usual_months(1)
    return store(files("emissions,Styrene,999,ton", usage=usage, installation=installation, **tables))


def groups(page):
    return [each["label"] for each in soup(page).select("#id_material_class optgroup")]


def buttons(page):
    return [each.text for each in soup(page).select(".ways button")]


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("Flushing", Kind.CLEANER, "equipment flushing"),
        ("cured-resin cleaner", Kind.CLEANER, "cured resin"),
        ("other", Kind.CLEANER, "other cleaning"),
        ("other", Kind.ADHESIVE, "other bonding"),
        ("Carpet & fabric adhesive", Kind.ADHESIVE, "carpet and fabric"),
        ("Coast Guard", Kind.RESIN, "military"),
        ("Off-white gelcoat", Kind.GELCOAT, "white"),
    ],
)
def test_a_class_has_other_spellings(text, kind, expected):
    assert parse_class(text, kind) == expected


def test_a_use_fits_one_kind_and_is_never_proposed():
    with pytest.raises(Problem, match="Use carpet and fabric or other bonding"):
        parse_class("flushing", Kind.ADHESIVE)
    assert proposed_class("Gun flush", Kind.CLEANER) == proposed_class("Carpet glue", Kind.ADHESIVE) == ""


@pytest.mark.parametrize(
    ("rules", "more"), [("", []), ("WWWW c", ["Cleaner"]), ("VVVV averaging", ["Cleaner", "Adhesive"])]
)
def test_a_plant_is_offered_what_its_rule_needs(signed_in, db, rules, more):
    page = signed_in.get(under(rules).url("new-material"))
    assert groups(page) == ["Resin", "Gelcoat", *more]
    assert (EXEMPT in words(page)) == ("filler_percent" in fields(page)) == rules.startswith("VVVV")


def test_a_stored_use_stays_on_its_materials_form(signed_in, db):
    plant = under("", **changed("materials", "cleaner,", "cleaner,flushing"))
    address = plant.url("edit-material", plant.materials.get(name="Wash").pk)
    assert fields(signed_in.get(address))["material_class"] == "equipment flushing cleaner"
    submit(signed_in, address, name="Flush")
    assert classes(plant)["Flush"] == "equipment flushing"


def test_federal_limits_alone_bring_the_classes_page(signed_in, db):
    plant = under("VVVV averaging", **UNCLASSED)
    page = follow(signed_in, signed_in.get(plant.url("materials")), "Confirm the classes")
    wash = f"class-{plant.materials.get(name='Wash').pk}"
    assert fields(page)[wash] == ""
    assert EXEMPT in words(page, ".notice")
    if asks(page := submit(signed_in, plant.url("classes"), {wash: "cured resin"})):
        agree(signed_in, page)
    assert classes(plant) == {"Lay-up resin": "production", "White": "white", "Wash": "cured resin"}


def test_a_new_material_takes_its_use_or_its_filler(signed_in, db):
    plant = under("VVVV averaging")
    address, glue = plant.url("new-material"), BLUE | {"name": "Glue", "kind": "adhesive"}
    assert "Choose one, or choose “Not sure yet”" in words(submit(signed_in, address, glue))
    glue["material_class"] = "carpet and fabric adhesive"
    assert "Only resin has one" in words(submit(signed_in, address, glue, filler_percent="30"))
    submit(signed_in, address, glue)
    submit(signed_in, address, BLUE, kind="resin", material_class="military resin", filler_percent="30")
    added = plant.materials.filter(name__in=["Glue", "Blue"]).values_list("material_class", "filler_percent")
    assert list(added) == [("carpet and fabric", None), ("military", 30)]


def test_a_cleaners_use_is_asked_with_nothing_chosen(signed_in, db):
    plant = under("VVVV averaging")
    address = plant.url("questions")
    assert "Choose one." in words(answer(signed_in, address, "Save the class"))
    answer(signed_in, address, "Save the class", {"material_class": "cured resin"})
    assert classes(plant)["Wash"] == "cured resin"
    assert "Save the class" not in buttons(signed_in.get(address))


def test_the_question_of_a_resins_class_says_what_is_exempt(signed_in, db):
    assert EXEMPT in words(signed_in.get(under("VVVV averaging", **UNCLASSED).url("questions")))


def test_only_an_approver_may_say_that_the_plant_is_an_old_one(client_for, db):
    # 2,000 tons × 0.0615 = 123 tons of styrene.
    plant = under("WWWW c", ["2026-01,EP-1,Lay-up resin,2000,ton"])
    clerk, approver, address = (
        client_for("data entry", plant),
        client_for("approver", plant),
        plant.url("questions"),
    )
    old, new = "It was begun on or before August 2, 2001", "It was begun after August 2, 2001"
    assert buttons(clerk.get(address)) == [new]
    for client, label, said, left in ((clerk, new, "no", [old]), (approver, old, "yes", [])):
        answer(client, address, label)
        stored = plant.answers.values_list("question", "about", "answer")
        assert list(stored) == [(Asked.EXISTING_PLANT, "", said)]
        assert buttons(approver.get(address)) == left


def test_a_line_that_a_rule_cannot_rate_leads_to_the_limits(signed_in, db):
    filament = changed("emission_points", "manual", "filament")
    plant = under("WWWW c", **filament, **changed("materials", "production", "tooling"))
    page = signed_in.get(plant.url("questions"))
    assert "Lay-up resin at EP-1 cannot be rated" in words(page)
    assert follow(signed_in, page, "Open the limits").request["PATH_INFO"] == plant.url("limits")
