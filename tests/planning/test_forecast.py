from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from materials.core.sds import Kind
from planning.core.backtest import backtest
from planning.core.forecast import Forecast
from planning.core.headroom import Headroom
from planning.reports.forecast import closeness
from tests.planning.plants import M, monthly, plant_with

THINNER = "EP-2,Thinner,{},lb"
SEASON = [1000, 1000, 1000, 2000, 2000, 2000, 2000, 1000, 1000, 1000, 1000, 1000]


def forecast(quantities, plan=None, **rows):
    return Forecast(plant_with(quantities, line=THINNER, **rows), plan)


def pounds(found):
    return [round(found.plant.ledger.total(month).pounds(), 6) for month in found.months]


def test_last_years_season_times_the_trend_and_the_first_month_over():
    # 2026 has run at 1.25 times 2025, so the 12 months to June hold 7,000 + 11,250 lb. July to December add
    # 500, then 250 each, which reaches 20,000 in December.
    found = forecast([*SEASON, 1250, 1250, 1250, 2500, 2500, 2500])
    assert pounds(found)[:7] == [2500, 1250, 1250, 1250, 1250, 1250, Decimal("1562.5")]
    assert found.headline == "Expected over a limit in December 2026"
    assert found.pressing.name == "Toluene"
    assert found.recorded.ledger.is_missing(M("2026-07"))


def test_a_limit_that_starts_later_is_met_when_it_starts():
    found = forecast([1000] * 18, limits="each HAP,10,less than\neach HAP,5,less than,2027-02")
    assert found.first_over.month == M("2027-02")


def test_a_voc_limit_binds_the_forecast():
    assert (
        forecast([1000] * 18, limits="each HAP,10,less than\nVOC,6,less than,2026-09").pressing.name == "VOC"
    )


def test_a_changed_resin_is_not_forecast_to_come_back():
    tubs = plant_with(
        [1000] * 12,
        more=monthly("2026-01", [1000] * 3, "EP-1,New resin,{},lb"),
        materials="Resin,resin\nNew resin,resin",
        ingredients="Resin,Styrene,,40\nNew resin,Styrene,,30",
    )
    assert pounds(Forecast(tubs)) == [Decimal("37.8")] * 12  # 0.126 × 0.30


@pytest.mark.parametrize(
    ("quantities", "why"),
    [
        ([1000] * 11, "too little history: a forecast needs 12 whole months, and the plant has 11 months"),
        ([*[1000] * 10, None, *[1000] * 5], "Nothing is entered for November 2025"),
        ([0] * 13, "no whole month of the last 12 has any usage"),
    ],
)
def test_with_too_little_there_is_no_forecast(quantities, why):
    found = forecast(quantities)
    assert (found.months, found.headline) == ([], "No forecast yet")
    assert why in found.stops_because


def test_a_missing_month_does_not_swell_the_trend():
    assert forecast([1000, None, *[1000] * 16]).season.trend == 1


def test_only_the_last_18_months_are_read():
    # A gelcoat under this point's resin method cannot be worked out, so reading June 2024 would raise.
    tubs = plant_with([1000] * 19, first="2024-06", line=THINNER)
    records = tubs.records
    gelcoat = replace(records.materials["Resin"], kind=Kind.GELCOAT)
    trap = replace(records.usage[0], point="EP-1", material="Resin")
    records = replace(
        records, materials={**records.materials, "Resin": gelcoat}, usage=(trap, *records.usage)
    )
    tubs = replace(tubs, records=records)
    assert Forecast(tubs).pressing.tons == 6
    assert Headroom(tubs, M("2026-01")).main.room.amount == 8999


def test_twelve_months_give_a_season_but_no_trend():
    found = forecast(SEASON)
    assert pounds(found) == SEASON
    assert "too little history to measure a trend" in found.cautions[0]


def test_a_start_up_is_not_taken_for_endless_growth():
    found = forecast([*[10] * 6, *[500] * 12])
    assert pounds(found)[0] == 1000
    assert "50.00 times" in found.cautions[0]


def test_a_plan_needs_no_history_and_a_blank_month_is_not_zero():
    found = forecast(
        [1000], {M("2025-02"): Decimal(0), M("2025-03"): Decimal(19000), M("2025-05"): Decimal(1)}
    )
    assert pounds(found) == [0, 19000]
    assert found.first_over.month == M("2025-03")
    assert "type a production plan from April 2025 on" in found.stops_because


def test_a_plan_over_a_gap_promises_nothing():
    found = forecast([1000, None, 1000], {M("2025-04"): Decimal(1000)})
    assert found.headline == "The forecast cannot say whether the limits will be kept"


@pytest.mark.parametrize(("so_far", "december"), [(300, 1000), (1400, 1400)])
def test_the_running_month_is_topped_up_and_not_taken_as_whole(so_far, december):
    found = forecast([*[1000] * 23, so_far])
    assert pounds(found)[:2] == [december, 1000]


def test_a_coming_sds_with_no_density_is_named():
    tubs = plant_with(
        [10] * 12,
        line="EP-1,Resin,{},gal",
        materials="Resin,resin,2025-01-01,9,lb/gal\nResin,resin,2026-03-01",
        ingredients="Resin,Styrene,,40,2025-01-01\nResin,Styrene,,40,2026-03-01",
    )
    assert 'March 2026 cannot be worked out. "Resin" is given in gal' in Forecast(tubs).stops_because


def test_its_error_on_the_plants_own_past():
    # From January 2026 it would have said 1,000 lb a month; they were 1,000, 1,400 and 900.
    found = forecast([*[1000] * 13, 1400, 900])
    one, three = backtest(found.recorded.ledger, found.start, found.total)
    assert [each.error_tons * 2000 for each in one.trials] == [0, -400, 100]
    assert (one.most_too_low, one.most_too_high) == (Decimal("0.2"), Decimal("0.05"))
    assert (three.ahead, three.usual_miss) == (3, Decimal("0.15"))


def test_a_margin_smaller_than_a_past_error_is_called_close():
    found = forecast([*[1600] * 12, 2200])
    accuracy = backtest(found.recorded.ledger, found.start, found.total)
    assert "0.10 tons under the limit, and this method has been 0.30 tons too low" in closeness(
        found, accuracy
    )


@given(st.lists(st.integers(1, 1500), min_size=12, max_size=12))
def test_a_plant_that_repeats_itself_is_forecast_without_error(year):
    found = forecast(year * 2, first="2024-01")
    assert pounds(found) == year
    assert {
        round(each.usual_miss, 12) for each in backtest(found.recorded.ledger, found.start, found.total)
    } == {0}
