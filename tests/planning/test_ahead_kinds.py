"""The forecast and scenarios under each kind of limit. A usual month is 1,200 lb of resin and gelcoat."""

from decimal import Decimal as D

import pytest

from common.faults import Refused
from planning.core.backtest import accuracy_of
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.forecast import Forecast
from planning.core.ranking import Ranking
from planning.core.scenario import Comparison
from planning.reports.forecast import forecast_sheet, method_words
from planning.reports.scenario import scenario_cautions, scenario_sheet
from tests.permits.plants import TABLES, USUAL, files, usual_months
from tests.planning.plants import DATED, INFUSION, M, operation, with_waste
from tests.plants import read

PLAN = dict.fromkeys(M("2026-06").through(M("2027-05")), D(1200))
SHELF = {
    "materials": TABLES["materials"]
    + "\nLean,resin,production,9,lb/gal\nMold,resin,tooling,9,lb/gal\nRich,resin,production,9,lb/gal",
    "ingredients": TABLES["ingredients"] + "\nLean,Styrene,,35\nMold,Styrene,,30\nRich,Styrene,,45",
}


def forecast(*limits, plan=PLAN, **tables):
    return Forecast(read(files(*limits, **tables)).plant, plan)


def values(standings, place=0):
    return [round(each.conditions[place].check.value, 6) for each in standings]


def since_2025(tables):
    return {"installation": TABLES["installation"].replace("2026-01", "2025-01")} | tables


def test_usage_per_calendar_year_is_seen_months_ahead_and_starts_afresh():
    found = forecast("usage,,6,ton,calendar year,resin;gelcoat")
    assert values(found.standings)[4:8] == [6, D("6.6"), D("7.2"), D("0.6")]
    assert found.headline == "Expected over a limit in November 2026"
    assert "about 6.60 tons in the calendar year to date; the limit is at most 6 tons" in found.detail


def test_an_estimated_month_has_the_usual_highest_day_and_no_day_that_it_lacks():
    usage = [line.replace("-28,", "-31,") if line[5:7] in ("03", "05") else line for line in DATED]
    found = forecast("emissions,Styrene,70,lb,day", usage=usage, plan=PLAN | {M("2027-02"): D(2400)})
    assert values(found.standings)[7:9] == [D("63.6"), D("127.2")]  # 600 × 0.0615 + 200 × 0.1335
    assert [doubt for each in found.standings for doubt in each.open_doubts] == []
    assert "on the highest day;" in found.detail


def test_a_plant_that_works_every_day_fits_into_february():
    usage = [f"2026-01-{day:02},EP-1,Lay-up resin,28,lb" for day in range(1, 32)]
    found = forecast("usage,,40,lb,day", usage=usage, plan={M("2026-02"): D(868)})
    assert values(found.standings) == [31]
    assert max(day for day, _ in found.plant.ledger.usage(M("2026-02"))[0].days) == 28


def test_a_running_month_is_topped_up_on_other_days():
    usage = [f"2026-{n:02}-{day},EP-1,Lay-up resin,500,lb" for n in range(1, 13) for day in ("01", "02")]
    found = forecast("usage,,600,lb,day", usage=usage[:-1], plan={M("2026-12"): D(1000)})
    assert (values(found.standings), found.plant.ledger.total(M("2026-12")).pounds()) == ([500], D("61.5"))


def test_hours_follow_production_and_days_do_not():
    limits = (
        "hours,,1000,h,calendar year",
        "emissions,Styrene,9,lb,average day",
        "emissions,Styrene,9,lb,average hour",
    )
    found = forecast(*limits, operation=operation(), plan={M("2026-06"): D(2400), M("2026-07"): D(0)})
    assert values(found.standings) == [1120, 1120]
    assert values(found.standings, 1) == [D("11.49"), 0]  # 123 ÷ 20 + 53.4 ÷ 10
    assert values(found.standings, 2) == [D("1.051875"), 0]  # 123 ÷ 320 + 53.4 ÷ 80
    assert [doubt for each in found.standings for doubt in each.open_doubts] == []


@pytest.mark.parametrize(("period", "lacks"), [("day", "is dated"), ("average hour", "hours of operation")])
def test_what_the_latest_months_lack_is_said_and_not_asked_of_a_month_to_come(period, lacks):
    found = forecast(f"emissions,Styrene,70,lb,{period}")
    assert found.headline == "The forecast cannot say whether the limits will be kept"
    [why] = found.doubts
    assert "cannot be estimated" in why
    assert lacks in why


def test_no_waste_is_foreseen():
    found = forecast("usage,,200,gal,calendar year,Wash", **with_waste("2026-05,EP-1,Wash,10,gal,80"))
    assert values(found.standings)[:2] == [52, 62]
    assert "No waste is credited" in method_words(found)


def test_the_error_on_the_past_is_in_the_limits_unit_and_period():
    # From January 2026 it would have said 20 gal a month; they were 20, 26 and 20.
    usage = [f"2025-{n:02},EP-2,White,20,gal" for n in range(1, 13)]
    usage += [f"2026-{n:02},EP-2,White,{gallons},gal" for n, gallons in ((1, 20), (2, 26), (3, 20))]
    found = forecast("usage,,100,gal,month,gelcoat", plan={}, **since_2025({"usage": usage}))
    one, three = accuracy_of(found)
    assert ([each.error for each in one.trials], three.usual_miss) == ([0, -6, 0], 0)
    headings = [x.heading for block in forecast_sheet(found, [one, three]).blocks for x in block.columns]
    assert {"The month, gal", "Average miss, gal"} <= set(headings)
    assert not any("tons" in each for each in headings)


def compare(limits, *changes, start="2026-04", **tables):
    return Comparison(Baseline(forecast(*limits, plan={}, **tables), M(start)), changes)


def test_a_control_is_not_undone_by_a_refit_and_spares_the_months_before():
    points = "id,description,method,effective,control_percent\nEP-1,,manual,2026-01-01,\n"
    points += "EP-1,,manual,2026-05-01,10\nEP-2,,gelcoat atomized,,"
    control = Change(What.CONTROL, point="EP-1", amount=D(80))
    found = compare(["emissions,Styrene,200,lb,3 months,resin"], control, emission_points=points)
    assert values(found.standings) == [D("135.3"), D("86.1")]  # 61.5 lb a month, and then 12.3
    assert found.headline.endswith("92.3 lb saved")  # 49.2 + 43.05


def test_switching_a_resin_to_infusion():
    tubs = forecast("emissions,Styrene,80,lb,month", plan={}, factors=INFUSION)
    current = Baseline(tubs, M("2026-04"))
    change = Change(What.METHOD, method=tubs.recorded.records.methods.parse("infusion"))
    found = Comparison(current, [change])
    assert change.sentence == "Infusion for all open-molded resin"
    assert values(found.standings) == [D("30.7")] * 2  # 4 lb, and the gelcoat's 26.7
    best = Ranking(current).best[0]
    assert (best.change.sentence, best.saved) == ("Infusion for Lay-up resin at EP-1", 115)
    with pytest.raises(Refused, match='only on resin, which "White" is not'):
        Comparison(current, [Change(What.METHOD, "White", method=change.method)])


def test_a_changed_resin_stays_under_the_limit_that_names_it():
    found = compare(["usage,,900,lb,month,Lay-up resin"], Change(What.STYRENE, "Lay-up resin", amount=D(35)))
    assert values(found.standings) == [1000, 1000]


def test_waste_and_days_follow_a_changed_line():
    changes = Change(What.MATERIAL, "Lay-up resin", replacement="Lean"), Change(What.PRODUCTION, amount=D(50))
    limits = ["usage,,900,lb,month,resin", "usage,,900,lb,day,resin"]
    found = compare(
        limits, *changes, usage=DATED, **SHELF, **with_waste("2026-05,EP-1,Lay-up resin,100,lb,100")
    )
    assert (values(found.standings), values(found.standings, 1)) == ([500, 450], [300, 270])


def test_a_swap_warns_of_a_cap_and_of_another_class():
    cap = ["content,Styrene,42,%,month,production resin"]
    rich, mold = (
        compare(cap, Change(What.MATERIAL, "Lay-up resin", replacement=x), **SHELF) for x in ("Rich", "Mold")
    )
    assert "Rich would break the cap" in scenario_cautions(rich)[0]
    assert rich.headline.endswith("5.0 points higher in its highest month")
    assert "Mold is a tooling resin, and Lay-up resin a production resin" in scenario_cautions(mold)[0]


def test_the_ranking_keeps_to_the_class_and_to_the_limits_unit():
    best = Ranking(
        Baseline(forecast("content,Styrene,38,%,month,resin", plan={}, **SHELF), M("2026-04"))
    ).best
    assert {(each.change.sentence, each.saved, each.outcome) for each in best} == {
        ("Lay-up resin with 35% styrene", 5, "Exceedance goes away"),
        ("Lean in place of Lay-up resin", 5, "Exceedance goes away"),
    }


def test_a_scenario_gives_every_limit_in_its_unit():
    limits = [
        "usage,,90,gal,calendar year,gelcoat",
        "hours,,900,h,calendar year",
        "content,Styrene,42,%,month",
    ]
    found = compare(limits, Change(What.PRODUCTION, amount=D(50)), operation=operation())
    rows = [[cell.text for cell in row[1:]] for row in scenario_sheet("Half", found).blocks[1].rows]
    assert rows == [
        ["gal", "100.0", "80.0", "100.0", "80.0", "Over in May 2026", "Near"],
        ["hours", "800.0", "640.0", "800.0", "640.0", "Near", "Under"],
        ["%", "40.0", "40.0", "40.0", "40.0", "Under", "Under"],
    ]


def test_a_line_that_a_swap_takes_away_is_not_asked_about():
    usage = usual_months(5, dict.fromkeys(range(1, 6), (*USUAL, "EP-1,Lean,100,lb")))
    swap = Change(What.MATERIAL, "Lay-up resin", replacement="Lean")
    found = compare(["content,Styrene,38,%,month"], swap, usage=usage, **SHELF)
    assert found.verdict.startswith("The exceedance goes away")
