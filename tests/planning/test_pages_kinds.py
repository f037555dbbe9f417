import io

import openpyxl
import pytest

from tests.pages import submit, words
from tests.permits.plants import case_files, files
from tests.planning.plants import DATED, INFUSION, operation, save_scenario
from tests.plants import store

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("name", ["closed-molding", "content-caps", "short-periods", "usage-caps"])
def test_every_page_and_workbook_opens(signed_in, name):
    plant = store(case_files(name))
    scenario = submit(signed_in, plant.url("try-a-change"), what="production", production="80")
    assert "Limit by limit" in words(scenario)
    assert signed_in.get(plant.url("month", "2025-12")).status_code == 200
    for address in (
        *map(plant.url, ("room", "forecast", "what-if")),
        plant.scenarios.get().get_absolute_url(),
    ):
        assert signed_in.get(address).status_code == signed_in.get(f"{address}?excel").status_code == 200


def test_the_room_leads_with_the_exceedance_and_its_formulas_agree(signed_in, recalculate):
    limits = (
        "content,Styrene,35,%,month",
        "emissions,Styrene,100,lb,day",
        "usage,,300,gal,calendar year,gelcoat",
    )
    plant = store(
        files(
            *limits,
            "emissions,each HAP,10,ton",
            "emissions,Styrene,9,lb,average hour",
            usage=DATED,
            operation=operation(),
        )
    )
    assert "no room for Lay-up resin" in words(signed_in.get(plant.url("room")), ".verdict-card")
    over = store(
        files(
            "usage,,90,gal,calendar year,gelcoat",
            "usage,,3,ton,calendar year,resin",
            installation="name,id,permit_number,first_month,ran_before\nOver,S-2,P,2026-01,no",
        )
    )
    answer = words(signed_in.get(over.url("room")), ".verdict-card")
    assert answer.startswith("Over a limit Usage of gelcoat per calendar year: 100.0 gal")
    assert "1,000 more lb (111 gal) of Lay-up resin" in answer
    assert "111 gal) of Lay-up resin" in words(signed_in.get(over.url("month", "2026-05")), ".month-room")
    scenario = save_scenario(plant, "Less", "2026-04", "production", 80)
    for address in (scenario.get_absolute_url(), plant.url("room")):
        content = signed_in.get(f"{address}?excel").content
        stored, worked = (
            [value for row in book.active.values for value in row]
            for book in (openpyxl.load_workbook(io.BytesIO(content), data_only=True), recalculate(content))
        )
        assert worked == pytest.approx(stored)
    assert {"gal a day", 74, 200} <= set(stored)  # 100 ÷ 1.335 in a day, of the year's 200


def test_an_own_method_is_offered_stored_and_missed_when_deleted(signed_in):
    plant = store(files("emissions,Styrene,80,lb,month", factors=INFUSION))
    chosen = {
        "material": plant.materials.get(name="Lay-up resin").pk,
        "point": plant.points.get(code="EP-1").pk,
    }
    assert "20,000 more lb" in words(signed_in.get(plant.url("room"), chosen | {"method": "infusion"}))
    asked = {"method": "infusion", "styrene": "40", "cure": "open", "unit": "lb", "basis": "equation"}
    assert "Styrene 8.0" in words(signed_in.get(plant.url("plant-calculator"), asked))
    assert "no longer offered" in words(signed_in.get("/calculator/", asked))
    page = submit(signed_in, plant.url("try-a-change"), {"what": "method", "method": "infusion"})
    assert "287.5 lb saved" in words(page)  # 5 × (61.5 − 4)
    plant.factors.all().delete()
    assert 'The method "infusion" has been deleted' in words(signed_in.get(plant.url("what-if")))
