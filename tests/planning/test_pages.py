import io

import openpyxl
import pytest

from installations.history import Change
from materials.services.materials import delete_material, edit_material
from tests.pages import fields, follow, soup, submit, words
from tests.planning.plants import boats_through_july, past, save_scenario
from tests.plants import sign, store, stored_standing, tables

pytestmark = pytest.mark.django_db

SHELF = {
    "materials": "Resin,resin,,9,lb/gal\nLean,resin",
    "ingredients": "Resin,Styrene,,40\nLean,Styrene,,30",
}


@pytest.fixture
def july():
    return store(boats_through_july())


@pytest.fixture
def tubs():
    return store(tables(**past([10000] * 12, **SHELF)))


def test_the_dashboard_gives_augusts_room_and_marks_the_estimate(signed_in, july):
    page = signed_in.get(july.url("dashboard"))
    for expected in (
        "Room in August 2026",
        "5,623 more gal of Laminating resin",
        "first limit reached is Styrene",
        "August 2025 drops",
    ):
        assert expected in words(page, ".outlook")
    assert len(soup(page).select(".chart")[0].select(".estimate")) == 12
    assert words(page, ".big") == "Incomplete"
    assert not soup(signed_in.get(july.url("standing", "2026-03"))).select(".outlook, .estimate")


def test_the_month_page_follows_what_is_typed(signed_in, small):
    def preview(**typed):
        sent = fields(signed_in.get(small.url("month", "2026-02"))) | typed
        return words(signed_in.post(small.url("month-preview", "2026-02"), sent), ".month-room")

    assert "2,847 more gal of Thinner" in words(signed_in.get(small.url("month", "2026-02")))  # 19,930 ÷ 7
    assert "up to 847 more gal of Thinner" in preview(**{"line-1-quantity": "2000"})
    assert "not known" in preview(**{"line-1-quantity": "2,00o"})
    assert preview(**{"line-1-quantity": "3000"}) == ""
    assert "not known" in words(signed_in.get(small.url("month", "2026-03")), ".month-room")


def test_no_room_is_offered_in_a_month_that_later_ones_follow(signed_in, july):
    assert not soup(signed_in.get(july.url("month", "2026-06"))).select(".month-room")


def test_the_room_for_a_material_not_used_yet(signed_in, tubs):
    chosen = {"material": tubs.materials.get(name="Lean").pk, "point": tubs.points.first().pk}
    # (20,000 − 11 × 615) ÷ 0.0378
    assert "350,132 more lb of Lean" in words(signed_in.get(tubs.url("room"), chosen))


def test_a_plan_moves_the_forecast_and_no_record(signed_in, tubs):
    sign(signed_in, tubs, "2025-12")
    history = Change.objects.count()
    assert "not a number" in words(submit(signed_in, tubs.url("plan"), {"2026-02": "lots"}))
    assert "Expected over a limit in March 2026" in words(
        submit(signed_in, tubs.url("plan"), {"2026-03": "300,000"})
    )
    assert (tubs.versions.count(), Change.objects.count(), tubs.cases.count()) == (1, history, 0)
    assert stored_standing(tubs, "2026-03").status == "incomplete"
    assert "No month is expected over" in words(submit(signed_in, tubs.url("plan"), {"2026-03": ""}))


def test_too_little_history_is_said(signed_in, small):
    assert "too little history" in words(signed_in.get(small.url("forecast")))


def test_from_the_ranking_to_a_scenario_of_two_changes_over_signed_months(signed_in, tubs):
    sign(signed_in, tubs, "2025-12")
    form = follow(signed_in, signed_in.get(tubs.url("what-if")), "Try it: Lean in place of Resin")
    page = signed_in.post(tubs.url("try-a-change"), fields(form) | {"from_month": "2025-12"}, follow=True)
    assert "Styrene: 1.54 tons saved" in words(page)  # 13 months × (615 − 378) lb
    scenario = tubs.scenarios.get()
    page = submit(signed_in, tubs.url("extend-scenario", scenario.pk), what="control", control="50")
    assert "Styrene: 2.77 tons saved" in words(page)  # 13 × (615 − 189)
    page = signed_in.post(tubs.url("remove-change", scenario.changes.first().pk), follow=True)
    assert "Styrene: 2.00 tons saved" in words(page)
    assert tubs.versions.count() == 1
    signed_in.post(tubs.url("delete-scenario", scenario.pk))
    assert not tubs.scenarios.exists()


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ({"what": "material"}, "Choose one."),
        ({"what": "styrene", "styrene": "30"}, "No material is chosen"),
        ({"what": "suppressant", "suppressant": "35"}, "is over 1"),
        ({"what": "method", "method": "gelcoat atomized"}, "No open-molded gelcoat is used"),
        ({"what": "control", "control": "50", "from_month": "2031-01"}, "Choose December 2026 or earlier"),
        ({"what": "control", "control": "50", "from_month": ""}, "Fill this in."),
    ],
)
def test_a_refused_change_keeps_what_was_typed(signed_in, tubs, typed, why):
    page = submit(signed_in, tubs.url("try-a-change"), typed, name="Mine")
    assert why in words(page)
    assert fields(page).items() >= (typed | {"name": "Mine"}).items()
    assert not tubs.scenarios.exists()


def test_a_scenario_follows_a_renaming_and_names_what_was_deleted(signed_in, tubs):
    scenario = save_scenario(tubs, "Mine", "2026-01", "material", material="Resin", replacement="Lean")
    edit_material(tubs.materials.get(name="Resin"), "Old resin", "resin", False)
    assert "Lean in place of Old resin" in words(signed_in.get(scenario.get_absolute_url()))
    delete_material(tubs.materials.get(name="Lean"))
    for address in (scenario.get_absolute_url(), tubs.url("what-if")):
        assert '"Lean" has been deleted' in words(signed_in.get(address))


def test_a_deleted_point_does_not_become_every_point(signed_in, tubs):
    scenario = save_scenario(tubs, "Mine", "2026-01", "control", 50, point="EP-2")
    signed_in.post(tubs.url("delete-point", tubs.points.get(code="EP-2").pk))
    assert '"EP-2" has been deleted' in words(signed_in.get(scenario.get_absolute_url()))


@pytest.mark.parametrize("rows", [{"usage": ""}, {"limits": ""}, {"usage": "2026-01,EP-1,Resin,0,lb"}])
def test_every_page_opens_for_a_plant_with_little_in_it(signed_in, rows):
    bare = store(tables(**rows))
    for name in ("dashboard", "room", "forecast", "plan", "what-if", "try-a-change"):
        assert (
            signed_in.get(bare.url(name)).status_code
            == signed_in.get(bare.url(name) + "?excel").status_code
            == 200
        )


def test_the_workbooks_hold_the_pages_figures_and_their_formulas_agree(signed_in, july, recalculate):
    scenario = save_scenario(july, "=1+1", "2026-06", "styrene", 32, material="Laminating resin")
    cfa = "&".join(
        f"{x}-pounds=9000&{x}-styrene={s}&{x}-method=manual" for x, s in (("current", 40), ("proposed", 35))
    )
    addresses = [july.url("room"), july.url("forecast"), scenario.get_absolute_url()]
    for address in (*(f"{each}?excel" for each in addresses), f"/calculator/cfa-1998/?{cfa}&excel"):
        content = signed_in.get(address).content
        stored = [
            value
            for row in openpyxl.load_workbook(io.BytesIO(content), data_only=True).active.values
            for value in row
        ]
        worked = [value for row in recalculate(content).active.values for value in row]
        assert worked == pytest.approx(stored)
        assert "For planning only. This is not a permit record." in stored
        assert address != f"{addresses[0]}?excel" or 5623 in stored
