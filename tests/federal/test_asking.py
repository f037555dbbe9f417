"""What a boat plant is shown while its materials cannot yet be rated."""

import pytest

from tests.federal.one_month import BOATS, yard
from tests.pages import fields, follow, soup, words
from tests.plants import store

pytestmark = pytest.mark.django_db


def with_material(name, kind, percent, point="EP-1", rules="VVVV averaging", usage=BOATS):
    files = yard(rules, [*usage, f"{point},{name},100,lb"])
    files["materials"] += f"\n{name},{kind},"
    files["ingredients"] += f"\n{name},Styrene,100-42-5,{percent}"
    return store({table: text.replace("\n\n", "\n") for table, text in files.items()})


@pytest.mark.parametrize("rules", ["VVVV averaging", ""])
@pytest.mark.parametrize(
    ("name", "kind", "point", "terms"),
    [("Skin resin", "resin", "EP-1", "100% vinylester"), ("Touch-up", "gelcoat", "EP-2", "touch-up alone")],
)
def test_a_class_that_exempts_is_never_chosen_for_the_user(signed_in, rules, name, kind, point, terms):
    plant = with_material(name, kind, 40, point, rules)
    page = signed_in.get(plant.url("classes"))
    assert fields(page)[f"class-{plant.materials.get(name=name).pk}"] == ""
    assert terms in words(page, ".field .help")
    if rules:
        page = signed_in.get(plant.url("questions"))
        assert words(page, "main option[selected]") == "Choose…" and terms in words(page, ".field .help")


def test_the_question_of_a_thinner_leads_to_its_remedies(client_for):
    plant = with_material("Wax", "additive", 95)
    approver, clerk, viewer = (client_for(role, plant) for role in ("approver", "data entry", "viewer"))
    address = plant.url("dashboard")
    assert words(approver.get(address), ".ways button") == "It never goes into resin or gelcoat"
    page = clerk.get(address)
    assert not soup(page).select(".ways button")
    assert words(follow(clerk, page, "Add a blend"), "h1") == "Add a blend"
    assert words(follow(clerk, page, "Open the material"), "h1").startswith("Wax")
    assert not soup(viewer.get(address)).select(".ways a")


def test_the_room_is_not_known_before_classing(signed_in):
    plant = with_material("Hull", "resin", 40, usage=())
    said = words(signed_in.get(plant.url("dashboard")), ".answer")
    assert "Not known under the federal rule" in said and "Nothing on record counts" not in said
    plant.materials.update(material_class="production")
    assert "Not known under" not in words(signed_in.get(plant.url("dashboard")), ".answer")
