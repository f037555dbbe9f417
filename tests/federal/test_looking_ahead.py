"""The forecast, what-if, the chart and the warnings on a material, under the federal tests."""

import io
from decimal import Decimal

import openpyxl
import pytest

from common.months import Month
from compliance.chart import chart_of
from compliance.core.caps import cap_warnings
from compliance.core.status import Standing
from emissions.core.methods import Method
from planning.core.baseline import Baseline
from planning.core.changes import Change, What
from planning.core.forecast import Forecast
from planning.core.ranking import Ranking
from planning.core.scenario import Comparison
from planning.reports.scenario_cautions import scenario_cautions
from tests.federal.shop import JUNE, RESIN, WHITE, files, spare
from tests.federal.works import Use, under
from tests.pages import words
from tests.planning.plants import save_scenario
from tests.plants import read, store

JANUARY = Month(2025, 1)
# Nine months as usual, and then three with half the resin and three times the gelcoat.
NINE, THREE = tuple(range(1, 10)), (10, 11, 12)
TURNING = (
    RESIN._replace(months=NINE),
    WHITE._replace(months=NINE),
    RESIN._replace(kg=5000, months=THREE),
    WHITE._replace(kg=3000, months=THREE),
)


def baseline(rules, *uses):
    return Baseline(Forecast(read(files(rules, *uses)).plant), JANUARY)


def test_the_forecast_moves_the_value_and_the_limit_and_finds_the_first_month_over():
    plan = {Month(2026, n): Decimal(8000) / Decimal("0.45359237") for n in range(1, 13)}
    forecast = Forecast(read(files("WWWW c", *TURNING)).plant, plan)
    # An old month earns 61,800 and a new one costs 13,600, so two old ones outweigh nine new but not ten.
    assert forecast.first_over.month == Month(2026, 7)
    # Then the 12 months hold 70,000 kg of resin and 32,000 of gelcoat: 144.28 against 144.16.
    assert (
        forecast.detail
        == "WWWW c would reach about 144.3 lb/ton in 12 months; the limit is at most 144.2 lb/ton."
    )
    chart = chart_of(forecast.pressing, [Standing(forecast.plant, JANUARY)], forecast.standings)
    amounts = [float(bar.check.amount) for bar in (chart.bars[0], chart.estimates[-1])]
    assert amounts == pytest.approx([1147 / 11, 1241 / 8])
    assert chart.bars[0].limit_top > chart.estimates[-1].limit_top
    assert "each month's own" in chart.rule


def test_a_change_is_measured_by_the_margin_though_it_lowers_the_value():
    no_gelcoat = Comparison(baseline("WWWW c"), [Change(What.PRODUCTION, "White", amount=Decimal(0))])
    assert float(no_gelcoat.saved(no_gelcoat.total)) == pytest.approx(7.96 - 61.8 / 11)
    clear = spare(WHITE, sort="clear gelcoat", content=40, name="Clear")  # 439.17, but against 522
    swapped = Comparison(
        baseline("WWWW c", RESIN, WHITE, clear), [Change(What.MATERIAL, "White", replacement="Clear")]
    )
    assert swapped.headline == "WWWW c: 9.1 lb/ton more margin in May 2025"  # (82.83 + 17.8) ÷ 11


def test_a_figure_follows_its_lines_into_another_group():
    current = baseline("WWWW a", RESIN._replace(method="atomized"))
    flowed = Comparison(current, [Change(What.METHOD, "Resin", method=Method.NON_ATOMIZED)])
    assert float(flowed.saved(flowed.total)) == pytest.approx(154.08 - 80.04)
    assert flowed.verdict.startswith("The exceedance goes away")
    best = Ranking(current).best
    assert (best[0].change.method, best[0].outcome) == (Method.NON_ATOMIZED, "Exceedance goes away")
    assert What.STYRENE in [each.change.what for each in best]  # still over, but by less


def test_a_swap_that_breaks_a_test_of_each_material_is_named():
    current = baseline("WWWW a", RESIN, spare(RESIN, content=45, name="Rich"))
    swapped = Comparison(current, [Change(What.MATERIAL, "Resin", replacement="Rich")])
    assert "(at most 88 lb/ton): it has 108.3 lb/ton" in scenario_cautions(swapped)[0]
    assert swapped.saved(swapped.total) == Decimal("-28.26")


def test_a_replacement_takes_the_class_and_filler_that_it_lacks():
    current = baseline(
        "VVVV averaging", RESIN._replace(filler=40), spare(RESIN, sort="resin", content=30, name="New")
    )
    swapped = Comparison(current, [Change(What.MATERIAL, "Resin", replacement="New")])
    check = under(swapped.standings[-1], "VVVV averaging").check
    assert (float(check.value), float(check.amount)) == pytest.approx((50 * 0.014 * 30**2.275, 50 / 0.6 * 46))
    assert any("(production, 40% filler)" in each for each in scenario_cautions(swapped))


def test_the_ranking_offers_less_of_what_costs_margin_and_never_less_of_what_earns_it():
    best = Ranking(baseline("WWWW c")).best
    assert [x.change.material for x in best if x.change.what is What.PRODUCTION] == ["White"]


WASH = Use("cleaner", {"Toluene": 6, "Acetone": 94}, "mass balance", name="Wash")


@pytest.mark.parametrize(
    ("rules", "use", "said"),
    [
        (
            "WWWW a",
            RESIN,
            "It is over its limit under “WWWW a”: 154.08 lb/ton against 88 lb/ton (atomized). It keeps its "
            "limit by non-atomized application. That is cured open, with no add-on control. The formula is "
            "not confirmed.",
        ),
        (
            "VVVV averaging",
            WHITE._replace(content=36),
            "It uses up margin under “VVVV averaging”, which leaner materials must make up: 179.96 kg/Mg "
            "against 159 kg/Mg (gelcoat).",
        ),
        (
            "VVVV compliant materials",
            WHITE._replace(content=34),
            "It uses up margin under “VVVV compliant materials”, which leaner materials must make up: 34% "
            "against 33% (gelcoat).",
        ),
        ("VVVV compliant materials", WHITE._replace(content=33), ""),
        (
            "VVVV averaging",
            WASH,
            "It has no class yet. If it is for equipment flushing, 6% organic HAP would be over the cap of "
            "5% under “VVVV flushing solvent”.",
        ),
        (
            "VVVV averaging",
            WASH._replace(sort="carpet and fabric adhesive"),
            "6% organic HAP is over the cap of 5% under “VVVV carpet adhesive”.",
        ),
        (
            "WWWW c",
            WASH._replace(sort="other cleaning cleaner"),
            "6% organic HAP is over the cap of 0% under “WWWW cleaners”.",
        ),
        ("WWWW c", WASH._replace(sort="cured resin cleaner"), ""),
        (
            "WWWW c",
            RESIN._replace(sort="resin"),
            "It has no class yet, so it cannot be checked against subpart WWWW.",
        ),
    ],
)
def test_a_new_material_is_held_against_the_tests(rules, use, said):
    plant = read(files(rules, use)).plant
    material = plant.records.materials[use.name]
    found = cap_warnings(
        plant.permit.limits, material, material.revisions[0], JUNE, {"atomized", "non-atomized"}
    )
    assert found == [said] * bool(said)


@pytest.mark.django_db
@pytest.mark.parametrize("rules", ["VVVV averaging", "VVVV compliant materials", "WWWW a", "WWWW d and c"])
def test_every_page_and_workbook_opens_and_none_has_a_limit_of_nothing(signed_in, rules):
    plant = store(files(rules, *TURNING))
    scenario = save_scenario(plant, "Lean", "2025-06", "styrene", 28, material="White")
    for address in (*map(plant.url, ("room", "forecast", "what-if")), scenario.get_absolute_url()):
        page = words(signed_in.get(address), "main")
        assert rules.removesuffix(" d and c") in page
        assert "at most 0" not in page and "less than 0" not in page
        assert signed_in.get(f"{address}?excel").status_code == 200


@pytest.mark.django_db
def test_the_pages_say_it_and_their_formulas_agree(signed_in, recalculate):
    plant = store(files("WWWW c"))
    room = words(signed_in.get(plant.url("room")), "main")
    assert "17,359 kg 3,827" in room
    assert "start at 100 tons" in room
    assert "uses up margin" in words(signed_in.get(plant.materials.get(name="White").get_absolute_url()))
    scenario = save_scenario(plant, "Lean", "2025-03", "styrene", 28, material="White")
    for address in (scenario.get_absolute_url(), plant.url("room")):
        content = signed_in.get(f"{address}?excel").content
        stored, worked = (
            [value for row in book.active.values for value in row]
            for book in (openpyxl.load_workbook(io.BytesIO(content), data_only=True), recalculate(content))
        )
        assert worked == pytest.approx(stored)
