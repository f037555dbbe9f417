from dataclasses import replace
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.months import Month
from common.units import UNITS
from emissions.core.ledger import Ledger
from tests.plants import BOAT_PLANT, plant, pounds, read, standing


@pytest.mark.parametrize(
    ("amount", "toluene"),
    [
        ("10,lb", 10),
        ("2,ton", 4000),
        ("45.359237,kg", 100),
        ("10,gal", 70),
        ("8,qt", 14),
        ("37.85411784,L", 70),
    ],
)
def test_units(amount, toluene):
    assert pounds(standing(usage=f"2026-01,EP-2,Thinner,{amount}").rolling) == {"Toluene": toluene}


@pytest.mark.parametrize(
    ("density", "amount", "toluene"),
    [("1.5,specific gravity", "10,gal", "125.1"), ("0.90718474,g/cm³", "50,L", "100")],
)
def test_densities(density, amount, toluene):
    month = standing(
        materials=f"Resin,resin\nThinner,cleaner,,{density}", usage=f"2026-01,EP-2,Thinner,{amount}"
    )
    assert pounds(month.rolling) == {"Toluene": D(toluene)}


def test_only_resin_and_gelcoat_have_a_method():
    month = standing(
        ingredients="Resin,Styrene,,40\nThinner,Styrene,,40", usage="2026-01,EP-1,Thinner,100,lb,atomized"
    )
    assert pounds(month.rolling) == {"Styrene": 40}


def test_added_styrene_joins_the_supplied_before_the_equation():
    month = standing(
        ingredients="Resin,Styrene,,30\nResin,Styrene (added),,10", usage="2026-01,EP-1,Resin,1000,lb"
    )
    assert pounds(month.rolling) == {"Styrene": D("61.5")}


def test_a_compound_in_two_groups_counts_once_in_the_combined_total():
    month = standing(
        ingredients="Thinner,Lead chromate,7758-97-6,10\nThinner,Lead oxide,1317-36-8,5",
        usage="2026-01,EP-2,Thinner,100,lb",
        ssm="2026-01-05,EP-2,Lead chromate,,1",
    )
    assert pounds(month.rolling) == {"Lead compounds": 16, "Chromium compounds": 11}
    assert month.rolling.pounds() == 16


def test_control_applies_to_usage_and_not_to_ssm():
    month = standing(
        emission_points="EP-1,,manual,80",
        usage="2026-01,EP-1,Resin,1000,lb",
        ssm="2026-01-31,EP-1,Styrene,,100",
    )
    assert pounds(month.month_total) == {"Styrene": D("112.3")}


def test_a_month_uses_the_latest_sds_in_or_before_it_and_else_the_earliest():
    ledger = plant(
        materials="Thinner,cleaner,2026-03-31\nThinner,cleaner,2026-02-15",
        ingredients="Thinner,Toluene,,50,2026-02-15\nThinner,Toluene,,20,2026-03-31",
        usage="\n".join(f"2026-0{number},EP-2,Thinner,100,lb" for number in (1, 2, 3, 4)),
    ).ledger
    assert [ledger.total(Month(2026, number)).pounds() for number in (1, 2, 3, 4)] == [50, 50, 20, 20]


def test_the_window_is_the_month_and_the_eleven_before():
    ledger = plant(
        opening_totals="2025-01,Toluene,,4\n2025-02,Toluene,,2", usage="2026-01,EP-2,Thinner,1,ton"
    ).ledger
    rolling = [
        ledger.rolling(month).tons()
        for month in (Month(2026, 1), Month(2026, 2), Month(2026, 12), Month(2027, 1))
    ]
    assert rolling == [3, 1, 1, 0]


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        (
            {"materials": "Resin,resin,2026-02-01\nThinner,cleaner,,7,lb/gal"},
            "Resin was used before its earliest SDS",
        ),
        (
            {"usage": "2026-01,EP-1,Resin,5,lb\n2026-01,EP-1,Resin,5.0,lb,manual"},
            "2 lines of 5 lb of Resin at EP-1",
        ),
        (
            {"emission_points": "EP-1,,controlled spray,,yes,yes\nEP-2,,manual"},
            "no record of overspray flanges",
        ),
        (
            {"usage": "2026-01,EP-1,Resin,5,lb,filament,covered after roll-out"},
            "covered cure earns no credit",
        ),
        ({"materials": "Resin,resin\nThinner,cleaner,,0.87,lb/gal"}, "Thinner weighs 0.87 lb/gal"),
        (
            {
                "materials": "Resin,resin,2025-01-01\nThinner,cleaner,,7,lb/gal\nResin,resin,2062-01-01",
                "ingredients": "Resin,Styrene,,40,2025-01-01\nThinner,Toluene,,100",
            },
            "dated in the future",
        ),
        ({"emission_points": "EP-1,,manual,0.95\nEP-2,,manual"}, "type 95, not 0.95"),
        ({"ingredients": "Resin,Polyester,,100\nThinner,Toluene,,100"}, "resin with no styrene or MMA"),
        ({"ingredients": "Resin,Styrene,,0.35\nThinner,Toluene,,100"}, "type 35, not 0.35"),
    ],
)
def test_warnings(rows, warning):
    [said] = standing(**rows).warnings
    assert warning in said


def test_controlled_spray_with_its_three_records_has_no_warning():
    assert standing(emission_points="EP-1,,controlled spray,,yes,yes,yes\nEP-2,,manual").warnings == []


@pytest.fixture(scope="module")
def boat_records():
    return read(BOAT_PLANT).plant.records


line_numbers = st.integers(0, 308)
amounts = st.decimals(0, 100_000, places=3)


def with_line(records, number, *lines):
    return Ledger(replace(records, usage=(*records.usage[:number], *lines, *records.usage[number + 1 :])))


def assert_same(one, other, month):
    assert pounds(one.rolling(month)) == pytest.approx(pounds(other.rolling(month)), rel=D("1e-20"))
    assert one.rolling(month).pounds() == pytest.approx(other.rolling(month).pounds(), rel=D("1e-20"))


@given(number=line_numbers, share=st.decimals(0, 1, places=4))
def test_splitting_a_line_changes_nothing(boat_records, number, share):
    line = boat_records.usage[number]
    parts = [replace(line, quantity=line.quantity * part) for part in (share, 1 - share)]
    assert_same(with_line(boat_records, number, *parts), Ledger(boat_records), line.month)


@given(
    number=line_numbers,
    amount=amounts,
    units=st.sampled_from(
        [("lb", "kg", "0.45359237"), ("ton", "lb", "2000"), ("gal", "L", "3.785411784"), ("gal", "qt", "4")]
    ),
)
def test_changing_a_lines_unit_changes_nothing(boat_records, number, amount, units):
    line, (unit, other, ratio) = boat_records.usage[number], units
    one = replace(line, quantity=amount, unit=UNITS.parse(unit))
    same = replace(line, quantity=amount * D(ratio), unit=UNITS.parse(other))
    assert_same(with_line(boat_records, number, one), with_line(boat_records, number, same), line.month)


@given(number=line_numbers, more=amounts, later=st.integers(0, 13))
def test_more_usage_never_lowers_a_total(boat_records, number, more, later):
    line = boat_records.usage[number]
    before = Ledger(boat_records).rolling(line.month + later)
    after = with_line(boat_records, number, replace(line, quantity=line.quantity + more)).rolling(
        line.month + later
    )
    assert all(after.pounds(hap) >= before.pounds(hap) for hap in (*before.haps, None))


@given(random=st.randoms())
def test_the_order_of_lines_changes_nothing(boat_records, random):
    last_year = boat_records.usage[-40:]
    shuffled = tuple(random.sample(last_year, len(last_year)))
    assert_same(
        Ledger(replace(boat_records, usage=shuffled)),
        Ledger(replace(boat_records, usage=last_year)),
        Month(2026, 11),
    )


@given(st.lists(st.integers(0, 9999), min_size=1, max_size=40), st.randoms())
def test_a_rolling_total_is_the_sum_of_its_twelve_months_in_whatever_order_it_is_asked(pounds, chance):
    months = [Month(2023, 5) + number for number in range(len(pounds))]
    usage = "\n".join(f"{month},EP-2,Thinner,{each},lb" for month, each in zip(months, pounds, strict=True))
    ledger = plant(installation="Tubs,S-1,P-1,2023-05", usage=usage).ledger
    for number in chance.sample(range(len(months)), len(months)):
        assert ledger.rolling(months[number]).pounds() == sum(pounds[max(number - 11, 0) : number + 1])
