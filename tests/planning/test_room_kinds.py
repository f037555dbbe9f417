"""Room under each kind of limit. A usual month is 1,000 lb of resin, 20 gal of gelcoat and 10 gal of wash."""

from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from common.units import UNITS
from compliance.core.check import Status
from compliance.core.status import Standing
from emissions.core.answers import YES, Asked, line_named
from emissions.core.records import Usage
from planning.core.headroom import Headroom
from planning.reports import room_words
from tests.permits.plants import TABLES, changed, files, usual_months
from tests.planning.plants import DATED, INFUSION, M, operation, with_waste
from tests.plants import read

MAY, JUNE = M("2026-05"), M("2026-06")
RESIN, WHITE, WASH = ("EP-1", "Lay-up resin"), ("EP-2", "White"), ("EP-1", "Wash")


def headroom(*limits, month=JUNE, **tables):
    return Headroom(read(files(*limits, **tables)).plant, month)


def line(found, place, unit="gal"):
    return found.of(Usage(found.month, *place, Decimal(1), UNITS.parse(unit)))


@pytest.mark.parametrize(
    ("limit", "place", "gallons"),
    [
        ("usage,,5,ton,calendar year,resin;gelcoat", RESIN, 444),  # (10,000 − 6,000) ÷ 9
        ("usage,,5,ton,calendar year,resin;gelcoat", WASH, None),
        ("usage,,100,gal,quarter,gelcoat", WHITE, 60),  # April and May hold 40
        ("usage,,100,L,month,gelcoat", WHITE, 26),
        ("emissions,Acetone,500,lb,12 months", WASH, 29),  # (500 − 315) ÷ 6.3
        ("emissions,Styrene,300,kg,half year", RESIN, 398),  # (661.39 − 441) ÷ 0.5535
        # 6,000 lb hold 2,300 of styrene, 40 under 39%; a gallon of resin brings 0.09 too many.
        ("average content,Styrene,39,%,12 months,resin;gelcoat", RESIN, 444),
        ("average content,Styrene,39,%,12 months,resin;gelcoat", WHITE, None),
        ("average content,Styrene,39,%,month,resin;gelcoat", RESIN, 0),  # nothing to be averaged with yet
        # 441 lb from 3 tons, 159 under 200 lb/ton; a gallon of gelcoat brings 0.335 too many.
        ("emission rate,Styrene,200,lb/ton,12 months,resin;gelcoat", WHITE, 474),
        ("content,Styrene,35,%,month", RESIN, 0),
        ("content,Styrene,35,%,month", WHITE, None),
        ("content,Styrene,3.6,lb/gal,month", RESIN, None),
    ],
)
def test_gallons_under_each_measure_and_period(limit, place, gallons):
    room = line(headroom(limit), place).room
    assert (room.amount, room.unknown) == (gallons, "")


def test_a_calendar_period_starts_afresh():
    found = headroom("usage,,100,gal,quarter,gelcoat", month=M("2026-04"), usage=usual_months(3))
    assert (found.main.room.amount, found.of_mix.amount) == (100, 500)
    assert (
        room_words.dropping_sentence(found, found.main.room.binds)
        == "The quarter starts afresh in July 2026."
    )


@pytest.mark.parametrize(
    ("later", "gallons"),
    [
        ("calendar year,gelcoat,,,2026-12", 50),
        ("calendar year,gelcoat,,,2027-01", 900),
        ("24 months,gelcoat,,,2027-12", 50),
    ],
)
def test_a_limit_that_starts_later_binds_only_if_this_month_counts_in_it(later, gallons):
    found = headroom("usage,,1000,gal,12 months,gelcoat", f"usage,,150,gal,{later}")
    assert line(found, WHITE).room.amount == gallons


def test_a_limit_that_holds_again_when_a_looser_one_ends():
    found = headroom("usage,,150,gal,12 months,gelcoat", "usage,,900,gal,12 months,gelcoat,,,2026-03,2026-07")
    room = line(found, WHITE).room
    assert (room.amount, found.rule_of(room.binds)) == (50, "at most 150 gal from August 2026")


def test_a_cap_says_why_and_a_class_in_doubt_counts():
    found = headroom(
        "content,Styrene,35,%,month,production resin",
        **changed("materials", "production", ""),
        usage=usual_months(5, dict.fromkeys(range(1, 6), ("EP-2,White,20,gal",))),
    )
    room = line(found, RESIN).room
    assert room.amount == 0
    assert "up to 40.0%, which the cap does not allow" in room_words.why_words(room)


def test_a_limit_by_the_day_gives_a_days_room_beside_the_months():
    found = headroom("emissions,Styrene,100,lb,day", "usage,,500,gal,month,resin", usage=DATED)
    resin = line(found, RESIN)
    assert (resin.room.amount, resin.in_month.amount) == (180, 500)  # 100 ÷ 0.5535
    assert "in one day" in room_words.condition_words(found, resin)
    assert found.of_mix.amount == 157  # the usual highest day emits 600 × 0.0615 + 26.7 = 63.6 lb


@pytest.mark.parametrize(
    ("june", "gallons", "words"),
    [
        ("", 180, "the days of a usual month (20 at EP-1)"),
        ("2026-06,EP-1,4,", 36, "on record for the month (4 at EP-1)"),
    ],
)
def test_an_average_day_goes_by_the_days_on_record_or_else_the_usual(june, gallons, words):
    points = {
        "emission_points": "id,description,method,outside_limits\nEP-1,,manual,\nEP-2,,gelcoat atomized,yes"
    }
    found = headroom("emissions,Styrene,5,lb,average day,,,EP-1", operation=operation(more=june), **points)
    room = line(found, RESIN).room
    assert room.amount == gallons
    assert words in room_words.dropping_sentence(found, room.binds)


def test_with_no_days_to_go_by_no_room_is_promised():
    room = line(headroom("emissions,Styrene,5,lb,average day"), RESIN).room
    assert room.amount is None
    assert "How many days did EP-1 run" in room.unknown


def test_no_material_uses_up_hours():
    found = headroom("hours,,1000,h,calendar year", "usage,,500,gal,month", operation=operation())
    assert line(found, RESIN).room.amount == 500
    assert "200 hours left at EP-1, of 1,000 hours per calendar year" in room_words.hours_sentence(
        *found.of_hours
    )
    found = headroom("hours,,1000,h,calendar year", "usage,,500,gal,month", operation=operation(4))
    assert line(found, RESIN).room.amount == 500
    assert "the hours left are not known" in room_words.hours_sentence(*found.of_hours)


def test_one_broken_limit_leaves_the_room_outside_it():
    found = headroom("usage,,90,gal,calendar year,gelcoat", "usage,,3,ton,calendar year,resin")
    assert [line(found, each).room.amount for each in (WHITE, RESIN, WASH)] == [0, 111, None]
    assert found.still_open.usage.material == "Lay-up resin"


def test_waste_makes_room_once():
    found = headroom(
        "usage,,100,gal,calendar year,Wash", month=MAY, **with_waste("2026-05,EP-1,Wash,10,gal,80")
    )
    assert line(found, WASH).room.amount == 58


def test_a_refit_to_an_own_method_counts_from_its_month():
    points = "id,description,method,effective\nEP-1,,manual,2026-01-01\n"
    points += "EP-1,,infusion,2026-06-01\nEP-2,,gelcoat atomized,"
    found = headroom("emissions,Styrene,36,lb,month", emission_points=points, factors=INFUSION)
    assert line(found, RESIN).room.amount == 1000  # 9 × 0.40 × 1%


AMOUNTS = {
    "emissions,Styrene,{},lb": (400, 1500), "emissions,each HAP,{},kg": (300, 900), "emissions,Acetone,{},ton": (1, 2),
    "usage,,{},gal": (600, 2000), "usage,,{},kg": (3000, 9000), "usage,Styrene,{},lb": (2000, 5000),
    "content,combined HAP,{},%": (35, 40, 45), "content,Styrene,{},lb/gal": (3, 4),
    "average content,Styrene,{},%": (33, 36, 39), "emission rate,each HAP,{},lb/ton": (190, 230, 260),
    "emission rate,combined HAP,{},kg/Mg": (100, 120),
}  # fmt: skip
PERIODS = ["12 months", "3 months", "month", "quarter", "half year", "calendar year", "day"]
LINES = [",,", "resin;gelcoat,,", "production resin;white gelcoat,,", "Wash;White,,", ",manual,", ",,EP-1"]


@st.composite
def limits(draw):
    what = draw(st.sampled_from(list(AMOUNTS)))
    per_operation = ["average day", "average hour"] * what.startswith(("emissions", "usage"))
    amount, period, lines = (
        draw(st.sampled_from(x)) for x in (AMOUNTS[what], PERIODS + per_operation, LINES)
    )
    return f"{what.format(amount)},{period},{lines}"


@st.composite
def plants(draw):
    """With the month to fill: May, which holds usage, or June."""
    usage = [
        f"2026-{month:02}-{draw(st.sampled_from(['05', '20']))},{','.join(place)},{draw(st.integers(100, 300))},lb"
        for month in range(1, 6)
        for place in (RESIN, WHITE, WASH)
    ]
    if draw(st.booleans()):
        usage.remove(usage[9])  # April lacks its resin, which is a doubt
    tables = {"operation": operation(6)} | draw(st.sampled_from([{}, changed("materials", "production", "")]))
    if draw(st.booleans()):
        tables |= with_waste("2026-05,EP-1,Lay-up resin,90,lb,100")
    if draw(st.integers(0, 3)) == 3:
        tables["installation"] = tables.get("installation", TABLES["installation"]).replace(",no", ",yes")
    chosen = draw(st.lists(limits(), min_size=1, max_size=3, unique_by=lambda x: tuple(x.split(",")[:2])))
    written = files(*chosen, "usage,,900,ton,24 months", "hours,,2000,h,month", usage=usage, **tables)
    written["limits"] = written["limits"].replace("at most", draw(st.sampled_from(["at most", "less than"])))
    assume(not any("Acetone" in x and "resin" in x for x in chosen))  # that matches no material
    found = Headroom(read(written).plant, draw(st.sampled_from([MAY, JUNE])))
    assume(not (found.doubts or found.standing.broken))
    return found


def complies_with(found, usage):
    records = found.plant.records
    units_are_right = {(Asked.UNIT, line_named(found.month, x.point, x.material)): YES for x in usage}
    records = replace(
        records, usage=(*records.usage, *usage), complete={found.month: True}, answers=units_are_right
    )
    return Standing(replace(found.plant, records=records), found.month).status is Status.COMPLIES


@settings(max_examples=120)
@given(plants(), st.sampled_from([RESIN, WHITE, WASH]), st.sampled_from(["gal", "kg"]), st.booleans())
def test_exactly_the_room_complies_and_one_more_does_not(found, place, unit, is_sprayed):
    method = found.plant.records.methods.parse("atomized") if is_sprayed and place == RESIN else None
    one = Usage(found.month, *place, Decimal(1), UNITS.parse(unit), method)
    room = found.of(one).room
    assume(not room.unknown)

    def complies(amount):
        return complies_with(found, [replace(one, quantity=amount, days=((9, amount),) if amount else ())])

    assert complies(room.amount)
    assert not complies(room.amount + 1)


@settings(max_examples=30)
@given(plants())
def test_exactly_that_share_of_a_usual_month_complies_and_one_percent_more_does_not(found):
    assume(not (found.of_mix.unknown or any(str(x.period) == "day" for x in found.standing.limits)))
    share = found.of_mix.amount / 100
    assert complies_with(found, found.mix.usage(found.month, share))
    assert not complies_with(found, found.mix.usage(found.month, share + Decimal("0.01")))
