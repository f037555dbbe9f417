"""Looking ahead at a plant that is over more than one limit, or near a new plant's 100 tons."""

from dataclasses import replace
from decimal import Decimal

import pytest

from common.months import Month
from compliance.chart import chart_of
from compliance.core.status import Standing
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.forecast import Forecast
from planning.core.headroom import Headroom
from planning.core.ranking import Help
from planning.core.scenario import Comparison
from planning.core.turns import Turn
from planning.reports.room_words import new_plant_warning, unlimited_sentence
from tests.federal.shop import FIVE, JUNE, MAY, RESIN, WHITE, files
from tests.federal.works import Use
from tests.pages import words
from tests.planning.plants import save_scenario
from tests.plants import read, store

MARCH, APRIL = Month(2025, 3), Month(2025, 4)
NO_OTHER = {"limits": "pollutant,tons,comparison"}
# Each month the resin is 10 × (48.61 − 46) kg over and the gelcoat 159 − 147.7 under: 14.8 kg over in all.
SKIN = Use("skin coat resin", 36, "non-atomized", 2000, "Skin", months=FIVE)  # a sixth of the resin


def baseline(rules, *uses, start=APRIL):
    return Baseline(Forecast(read(files(rules, *uses)).plant), start)


def with_styrene(percent, *uses):
    change = Change(What.STYRENE, "Resin", amount=Decimal(percent))
    return Comparison(baseline("VVVV averaging", *uses), [change])


def test_the_headline_is_of_the_limit_that_is_cured_and_what_stays_over_is_said():
    lean = with_styrene("34.5", RESIN, WHITE, SKIN)  # 44.12 kg/Mg: 44.9 kg less a month, after 59.2 over
    assert lean.headline == "VVVV averaging: 90 kg more margin in May 2025"
    assert [each.sentence for each in lean.limit_by_limit] == [
        "VVVV averaging would be kept from May 2025, and stays over in April 2025.",
        "VVVV skin coat stays over in April 2025 and May 2025.",
    ]


def test_a_limit_that_is_put_over_leads_though_another_was_over_already():
    rich = with_styrene(40, RESIN._replace(content=34), WHITE, SKIN)  # from 42.68 kg/Mg to 61.78
    assert rich.headline == "VVVV averaging: 382 kg less margin in May 2025"
    assert rich.limit_by_limit[0].sentence == "VVVV averaging would go over in April 2025 and May 2025."


def test_a_limit_that_moves_leads_though_it_was_never_over():
    lean = with_styrene("34", RESIN._replace(content="34.5"), WHITE, SKIN)
    assert lean.headline == "VVVV averaging: 29 kg more margin in May 2025"  # 20 × (44.12 − 42.68)
    assert [each.name for each in lean.limit_by_limit] == ["VVVV skin coat"]


def test_a_month_in_doubt_is_not_said_to_be_kept():
    turn = Turn("VOC", [MARCH, APRIL, MAY], [MARCH], [MAY], ["VOC"])
    assert turn.sentence == (
        "VOC would be kept in April 2025, and may still be over in May 2025, and stays over in March 2025."
    )
    assert replace(turn, unsure=[]).kept_from == APRIL


def test_each_limit_that_is_over_gets_help_and_the_worst_material_is_tried_however_small():
    # Four lean resins emit more than the gelcoat, which alone is over its limit: 291.1 kg/Mg against 159.
    lean = [RESIN._replace(content=35, name=f"Resin {n}") for n in range(4)]
    found = Help(baseline("VVVV averaging", *lean, WHITE._replace(content=48), SKIN._replace(kg=5000)))
    skin, average = found.rankings
    assert (skin.total.name, skin.best[0].change.material) == ("VVVV skin coat", "Skin")
    assert average.total.name == "VVVV averaging"
    assert "White" in [each.change.material for each in average.best]


def test_materials_that_are_over_and_get_no_table_are_named():
    rich = [RESIN._replace(content=50 - n, name=f"Resin {n}", months=(1,)) for n in range(7)]
    found = Help(baseline("WWWW a", *rich, start=Month(2025, 1)))
    assert len(found.rankings) == 6
    assert found.notes[0].startswith("Also over, and not ranked here: WWWW a (Resin 6")


@pytest.mark.django_db
def test_the_pages_say_both_limits(signed_in):
    plant = store(files("VVVV averaging", RESIN, WHITE, SKIN))
    scenario = save_scenario(plant, "Lean", "2025-04", "styrene", "34.5", material="Resin")
    assert "VVVV averaging would be kept from May 2025" in words(
        signed_in.get(scenario.get_absolute_url()), ".verdict-card"
    )
    page = words(signed_in.get(plant.url("what-if")), "main")
    assert "would help most VVVV skin coat" in page and "would help most VVVV averaging" in page


def test_a_material_with_no_limit_is_said_to_have_none_by_its_present_sds():
    def said(tables):
        headroom = Headroom(read(tables | NO_OTHER).plant, JUNE)
        return unlimited_sentence(headroom, headroom.of(headroom.ledger.usage(MAY)[0]))

    plain = "It is within its own limit under VVVV averaging: 42.7 kg/Mg, against 46 kg/Mg"
    plain += ", so more of it is not limited."
    assert said(files("VVVV averaging", RESIN._replace(content=34))) == plain
    revised = files("VVVV averaging", RESIN) | {
        "materials": "material,effective,kind,class\nResin,2024-01-01,resin,production\n"
        "Resin,2025-05-01,resin,production",
        "ingredients": "material,effective,chemical,cas,percent\nResin,2024-01-01,Styrene,100-42-5,38\n"
        "Resin,2025-05-01,Styrene,100-42-5,34",
    }
    assert said(revised).startswith(f"{plain} That is by its present SDS.")


def warning(*uses):
    headroom = Headroom(read(files("WWWW c", *uses) | NO_OTHER).plant, JUNE)
    return new_plant_warning(headroom, headroom.main)


def test_a_new_plants_100_tons_are_named_from_80():
    # 5 months × 370,000 kg × 4.002% is 81.6 tons, and 360,000 kg make 79.4.
    assert warning(RESIN._replace(kg=370000)).endswith("The plant has 81.6 so far.")
    assert warning(RESIN._replace(kg=360000)) == ""


def test_they_are_named_sooner_where_the_room_given_would_reach_them():
    # 17,359 kg of gelcoat fit at 3 tons and emit 2.7. Twenty times the plant has 60, and room for 54 more.
    assert warning(RESIN, WHITE) == ""
    assert warning(RESIN._replace(kg=200000), WHITE._replace(kg=20000)).endswith("would reach 100.")


@pytest.mark.django_db
def test_the_dashboard_says_it_beside_the_room(signed_in):
    plant = store(files("WWWW c", RESIN._replace(kg=370000)))
    assert "start at 100 tons" in words(signed_in.get(plant.get_absolute_url()), ".outlook")


def test_a_limit_that_moves_is_one_unbroken_line():
    plant = read(files("VVVV averaging")).plant
    history = [Standing(plant, month) for month in (APRIL, MAY)]
    [check] = [x.check for x in history[-1].conditions if x.limit.name == "VVVV averaging"]
    april, may, riser = chart_of(check, history).limit_strokes
    assert riser == (*april[2:], *may[:2])
