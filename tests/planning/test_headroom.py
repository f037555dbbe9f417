from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from common.units import UNITS
from compliance.core.check import Status
from compliance.core.status import Standing
from emissions.core.records import Usage
from planning.core.headroom import Headroom
from planning.core.mix import open_month
from tests.planning.plants import M, boats_through_july, monthly, plant_with
from tests.plants import december_only, plant, read

FEBRUARY = M("2026-02")


def room(of, material="Resin", point="EP-1", unit="gal", month=FEBRUARY):
    return Headroom(of, month).of(Usage(month, point, material, Decimal(1), UNITS.parse(unit))).room


def status_with(of, month, usage):
    records = replace(of.records, usage=(*of.records.usage, *usage), complete={month: True})
    return Standing(replace(of, records=records), month).status


def test_the_boat_plants_august():
    boats = read(boats_through_july()).plant
    headroom = Headroom(boats, open_month(boats))
    # The sample's results: 9.633728 tons through July, of which August 2025 is 1,476.008 lb. That leaves
    # 2,208.55 lb, and a gallon emits 9.1 × (0.157 × 0.38 − 0.0165) = 0.392756.
    assert headroom.month == M("2026-08")
    assert (headroom.main.usage.material, headroom.main.room.amount) == ("Laminating resin", 5623)
    assert headroom.main.room.binds.name == "Styrene"
    assert round(headroom.dropped_tons(headroom.main.room.binds), 4) == Decimal("0.7380")


@pytest.mark.parametrize(
    ("limits", "pounds", "binds"),
    [
        ("each HAP,10,less than", 19929, "Toluene"),  # January holds 70 lb of toluene and 61.5 of styrene
        ("each HAP,10,at most", 19930, "Toluene"),
        ("each HAP,10,at most\nToluene,10,less than", 19929, "Toluene"),
        ("each HAP,10,at most\ncombined HAP,5,at most", 9868, "Combined HAPs"),
        (
            "each HAP,10,at most\ncombined HAP,1,at most,,EP-2\nStyrene,9,at most,,EP-1",
            1930,
            "Combined HAPs at EP-2",
        ),
        ("each HAP,10,at most\ncombined HAP,1,at most,,EP-1\nStyrene,9,at most,,EP-2", 19930, "Toluene"),
        (
            "each HAP,10,at most\ncombined HAP,1,at most,,EP-1",
            1868,
            "Combined HAPs at EP-1",
        ),  # EP-2 may count
        ("each HAP,10,at most\neach HAP,2,at most,2026-02", 3930, "Toluene"),
        ("each HAP,10,at most\neach HAP,2,at most,2026-03", 3930, "Toluene"),
        ("each HAP,10,at most\neach HAP,2,at most,2027-02", 19930, "Toluene"),
        ("each HAP,10,at most\nVOC,3,at most", 5868, "VOC"),
    ],
)
def test_every_limit_in_force_can_bind(limits, pounds, binds):
    found = room(plant(limits=limits), "Thinner", "EP-2", "lb")
    assert (found.amount, found.binds.name) == (pounds, binds)


def test_a_hap_that_the_plant_has_never_emitted():
    found = room(plant(usage="2026-01,EP-1,Resin,1,lb"), "Thinner", "EP-2")
    assert (found.amount, found.binds.name) == (2857, "Toluene")  # 20,000 ÷ 7


def test_what_the_month_holds_counts_and_the_month_that_drops_out_does_not():
    rows = {"line": "EP-2,Thinner,{},lb", "ssm": "2026-01-09,EP-2,Toluene,,100"}
    tubs = plant_with([5000, *[1000] * 11, 400], **rows)
    assert room(tubs, "Thinner", "EP-2", "lb", M("2026-01")).amount == 20000 - 11000 - 400 - 100 - 1


def test_landing_exactly_on_the_limit_in_kilograms():
    # 20,000 lb are 9,071.8474 kg.
    for comparison, kilograms in (("less than", 9070), ("at most", 9071)):
        tubs = plant(usage="2026-01,EP-2,Thinner,0.8474,kg", limits=f"each HAP,10,{comparison}")
        assert room(tubs, "Thinner", "EP-2", "kg").amount == kilograms


def test_opening_totals_that_may_belong_to_the_point_take_room():
    tubs = plant(limits="each HAP,10,at most,,EP-2", opening_totals=december_only("Toluene", 9))
    assert room(tubs, "Thinner", "EP-2", "lb").amount == 1930


def test_the_voc_that_opening_totals_may_lack_grows_with_the_busiest_month():
    # Half of this thinner is VOC and no HAP. Each pound adds 1 lb now, and once February is the busiest month,
    # 0.5 lb to the doubt of each of ten opening months: 2,000 + 1,000 + 6 × N ≤ 15,000.
    tubs = plant(
        materials="Thinner,cleaner,,7,lb/gal,,100",
        ingredients="Thinner,Toluene,,50",
        usage="2026-01,EP-2,Thinner,1000,lb",
        limits="VOC,7.5,at most",
        opening_totals=december_only("Toluene", 1),
    )
    assert room(tubs, "Thinner", "EP-2", "lb").amount == 2000


def test_the_usual_mix():
    # The last three months average 2,000 lb, and 14,000 are left.
    headroom = Headroom(plant_with([1000, 2000, 0, 3000], line="EP-2,Thinner,{},lb"), M("2025-05"))
    assert headroom.of_mix.amount == 699


@pytest.mark.parametrize(
    ("rows", "month", "why"),
    [
        ({}, "2026-03", "Nothing is entered for February 2026"),
        ({"limits": "each HAP,10,less than,2026-06"}, "2026-02", "No limit is on record"),
        (
            {"materials": "Resin,resin\nThinner,cleaner,,7,lb/gal"},
            "2026-02",
            '"Resin" is given in gal, but its undated SDS has no density',
        ),
        (
            {"ingredients": "Resin,Styrne,,40\nThinner,Toluene,,100", "usage": "2026-01,EP-2,Thinner,1,lb"},
            "2026-02",
            "Resin: ",
        ),
        (
            {
                "emission_points": "EP-1,,gelcoat atomized\nEP-2,,mass balance",
                "usage": "2026-01,EP-2,Thinner,1,lb",
            },
            "2026-02",
            '"Resin" is a resin and cannot be applied by',
        ),
    ],
)
def test_in_doubt_no_room_is_promised(rows, month, why):
    found = room(plant(**rows), month=M(month))
    assert found.amount is None
    assert why in found.unknown


def test_a_plant_that_is_over_has_no_room_for_anything():
    found = room(plant(usage="2026-01,EP-2,Thinner,10,ton"))
    assert (found.amount, found.binds.name) == (0, "Toluene")


def test_the_month_being_filled():
    assert open_month(plant()) == FEBRUARY
    assert open_month(plant_with([1, 1], first="2026-11")) == M(
        "2026-12"
    )  # it has begun, and is still running


amounts = st.decimals(0, 700, places=2)
limits = st.lists(
    st.tuples(
        st.sampled_from(["each HAP", "combined HAP", "Styrene", "Toluene", "VOC"]),
        st.sampled_from(["3", "7.5", "10"]),
        st.sampled_from(["less than", "at most"]),
        st.just(""),
        st.sampled_from(["", "EP-1", "EP-2"]),
    ),
    min_size=1,
    max_size=4,
    unique_by=lambda limit: (limit[0], limit[4]),
)


@st.composite
def plants(draw):
    """With the month to fill: the last one entered, or the one after."""
    thinner = draw(st.lists(amounts, min_size=1, max_size=14))
    resin = monthly("2025-01", [draw(amounts) for _ in thinner], "EP-1,Resin,{},L")
    tubs = plant_with(
        thinner,
        line=f"EP-2,Thinner,{{}},{draw(st.sampled_from(['lb', 'qt']))}",
        more=resin,
        limits="\n".join(map(",".join, draw(limits))),
        emission_points=f"EP-1,,atomized,{draw(st.sampled_from([0, 35]))}\nEP-2,,mass balance",
        ingredients="Resin,Styrene,,37\nResin,Toluene,,1\nThinner,Toluene,,60\nThinner,Mineral spirits,,30",
        opening_totals=draw(st.sampled_from(["", "2024-11,Toluene,,0.5\n2024-12,Styrene,,0.25"])),
    )
    month = M("2025-01") + (len(thinner) - draw(st.integers(0, 1)))
    assume(not (Headroom(tubs, month).standing.doubts or Standing(tubs, month).broken))
    return tubs, month


@settings(max_examples=150)
@given(plants(), st.sampled_from([("EP-1", "Resin"), ("EP-2", "Thinner")]), st.sampled_from(UNITS.words))
def test_exactly_the_room_complies_and_a_little_more_does_not(drawn, place, unit):
    tubs, month = drawn
    usage = Usage(month, *place, Decimal(1), UNITS.parse(unit))
    found = Headroom(tubs, month).of(usage).room
    assert not found.unknown
    if found.amount is None:
        assert status_with(tubs, month, [replace(usage, quantity=Decimal(10**9))]) is Status.COMPLIES
        return
    little = Decimal("0.001") if unit == "ton" else 1
    assert status_with(tubs, month, [replace(usage, quantity=found.amount)]) is Status.COMPLIES
    assert status_with(tubs, month, [replace(usage, quantity=found.amount + little)]) is not Status.COMPLIES


@given(plants())
def test_exactly_that_much_of_the_mix_complies_and_one_percent_more_does_not(drawn):
    tubs, month = drawn
    headroom = Headroom(tubs, month)
    assume(headroom.of_mix and headroom.of_mix.amount is not None)
    share = headroom.of_mix.amount / 100
    assert status_with(tubs, month, headroom.mix.usage(month, share)) is Status.COMPLIES
    assert status_with(tubs, month, headroom.mix.usage(month, share + Decimal("0.01"))) is not Status.COMPLIES
