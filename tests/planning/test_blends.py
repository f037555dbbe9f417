"""Looking ahead at a plant that blends its resin and enters its catalyst as a percent."""

from decimal import Decimal as D

import pytest

from common.faults import Refused
from emissions.core.methods import Method
from planning.core.backtest import backtest
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.forecast import Forecast
from planning.core.headroom import Headroom
from planning.core.ranking import Ranking
from planning.core.scenario import Comparison
from planning.core.totals import Total
from planning.reports.scenario import scenario_cautions
from tests.planning.plants import M, monthly, plant_with

# 2,000 lb of Matrix holds 900 lb of Resin and 100 lb of added styrene: 1,000 lb at 46%. It emits
# 0.286 × 460 − 52.9 = 78.66 lb of styrene, and its 2% of catalyst 10 lb of phthalate.
SHOP = {
    "materials": "Resin,resin,,9,lb/gal\nLean,resin,,10,lb/gal\nMEKP,catalyst",
    "ingredients": "Resin,Styrene,,40\nLean,Styrene,,30\nMEKP,Dimethyl phthalate,,50",
    "blends": "Matrix,Resin,90,10,100,mix",
}
LEANER = Change(What.STYRENE, "Resin", amount=D(35))
SUPPRESSED = Change(What.SUPPRESSANT, "Matrix", amount=D("0.6"))


def shop(line="EP-1,Matrix,{},lb", amount=2000, months=12, more="", **rows):
    catalyst = monthly("2025-01", [2] * months, "EP-1,MEKP,{},% of resin")
    return plant_with([amount] * months, line=line, more=catalyst + more, **SHOP | rows)


def compared(plant, *changes):
    return Comparison(Baseline(Forecast(plant), M("2025-12")), changes)


def replayed_and_forecast(comparison):
    return {round(comparison.plant.ledger.total(M(each)).pounds(), 9) for each in ("2025-12", "2026-01")}


@pytest.mark.parametrize(
    ("changes", "pounds"),
    [
        ([], "88.66"),
        ([LEANER], "75.79"),  # 0.286 × (315 + 100) − 52.9 + 10
        ([Change(What.MATERIAL, "Resin", replacement="Lean")], "62.92"),  # 0.286 × (270 + 100) − 52.9 + 10
        ([Change(What.SUPPRESSANT, "Resin", amount=D("0.6"))], "65.062"),  # 78.66 × 0.7 + 10
        ([SUPPRESSED, LEANER], "56.053"),  # 65.79 × 0.7 + 10
        ([LEANER, SUPPRESSED], "56.053"),
        (
            [Change(What.MATERIAL, "Resin", replacement="Lean"), Change(What.STYRENE, "Lean", amount=D(35))],
            "75.79",
        ),
        ([Change(What.STYRENE, "Matrix", amount=D(40))], "71.5"),
        ([Change(What.PRODUCTION, "Resin", amount=D(200))], "177.32"),
        ([Change(What.PRODUCTION, "Matrix", amount=D(200))], "177.32"),
        ([Change(What.PRODUCTION, amount=D(200))], "177.32"),
        ([Change(What.PRODUCTION, "MEKP", amount=D(50))], "83.66"),
    ],
)
def test_a_change_to_a_resin_reaches_its_blend_and_its_catalyst(changes, pounds):
    assert replayed_and_forecast(compared(shop(), *changes)) == {D(pounds)}


def test_a_heavier_resin_takes_more_catalyst():
    comparison = compared(shop("EP-1,Resin,{},gal", 100), Change(What.MATERIAL, "Resin", replacement="Lean"))
    assert replayed_and_forecast(comparison) == {D("47.8")}  # 1,000 lb × (0.126 × 0.30 + 0.01)


def test_the_page_says_which_blends_change_and_which_keep_their_method():
    flow = Change(What.METHOD, "Resin", method=Method.NON_ATOMIZED)
    cautions = scenario_cautions(compared(shop(more="2025-12,EP-1,Resin,5,lb"), LEANER, flow))
    assert "Resin with 35% styrene: what is blended from Resin is changed with it (Matrix)." in cautions
    assert "Flow coater for Resin: what is blended from Resin is left alone (Matrix)." in cautions
    with pytest.raises(Refused, match="only as part of Matrix"):
        compared(shop(), flow)


def test_the_ranking_tries_other_resins_in_the_recipe():
    ranking = Ranking(Baseline(Forecast(shop()), M("2026-01")))
    saved = {each.change.sentence: round(each.saved_tons * 2000 / 12, 9) for each in ranking.best}
    assert (saved["Lean in place of Resin"], saved["Resin with 35% styrene"]) == (D("25.74"), D("12.87"))
    assert not ranking.not_worked_out


@pytest.mark.parametrize(
    ("held", "pounds", "percent"),
    [
        ("", 23116, 1155),  # 2,000 − 11 × 88.66 = 1,024.74 lb of room, at 0.04433 a pound
        ("2026-01,EP-1,Matrix,2000,lb\n2026-01,EP-1,MEKP,4,% of resin", 18773, 938),  # 926.08 at 0.04933
    ],
)
def test_the_room_counts_the_catalyst_at_the_percent_that_the_month_holds(held, pounds, percent):
    room = Headroom(shop(more=held, limits="combined HAP,1,less than"), M("2026-01"))
    assert (room.main.usage.material, room.main.room.amount, room.of_mix.amount) == (
        "Matrix",
        pounds,
        percent,
    )


def test_a_steady_plants_forecast_has_no_error_at_all():
    ledger = shop(months=14, blends="Matrix,Resin,100,10,300,mix", amount=1000).ledger
    assert [each.usual_miss for each in backtest(ledger, M("2026-03"), Total())] == [0]
