from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from common.units import GALLON, UNITS
from compliance.core.check import Status
from compliance.core.status import Standing
from emissions.core.answers import YES, Asked, line_named
from emissions.core.records import Usage
from planning.core.headroom import Headroom
from planning.reports import room_words
from tests.federal.shop import FIVE, JUNE, MAY, RESIN, WHITE, files, spare
from tests.federal.works import Use
from tests.plants import read

SKIN = Use("skin coat resin", 45, "manual", 100, "Skin", months=FIVE)
WASH = Use(
    "equipment flushing cleaner", {"Toluene": 6, "Acetone": 94}, "mass balance", name="Wash", months=()
)


def headroom(rules, *uses, month=JUNE, **more):
    plant = read(files(rules, *uses, **more)).plant
    federal = tuple(limit for limit in plant.permit.limits if limit.test)
    return Headroom(replace(plant, permit=replace(plant.permit, limits=federal)), month)


def gallon(found, use):
    return Usage(found.month, use.method, use.material, Decimal(1), GALLON)


@pytest.mark.parametrize(
    ("rules", "uses", "asked", "gallons", "why"),
    [
        # (50,000 × 7.96 − 5,000 × 17.8) ÷ 17.8 = 17,359.6 kg
        ("WWWW c", (RESIN, WHITE), WHITE, 3827, "Its own limit is 267 lb/ton, so it uses up margin."),
        ("WWWW c", (RESIN, WHITE), RESIN, None, ""),
        ("WWWW b", (RESIN, spare(WHITE)), WHITE, 0, "there is no margin for it"),
        # Atomized, it is 154.08: 50,000 × 7.96 ÷ 66.08 = 6,023 kg
        ("WWWW b", (RESIN,), RESIN._replace(method="atomized"), 1327, "154.1 lb/ton"),
        ("WWWW a", (RESIN,), RESIN._replace(method="atomized"), 0, "so no amount is allowed"),
        ("WWWW a", (RESIN,), RESIN, None, ""),
        # 50,000 kg at 1 under 35% make up for 10,000 kg at 5 over
        (
            "VVVV compliant materials",
            (RESIN._replace(content=34), rich := spare(RESIN, content=40, name="Rich")),
            rich,
            2204,
            "35%",
        ),
        # 50,000 ÷ 19 − 500 = 2,131.6 kg
        ("VVVV averaging", (RESIN._replace(content=34), SKIN), SKIN, 469, "only up to 5% of all resin"),
        ("VVVV averaging", (RESIN._replace(content=34), WASH), WASH, 0, "Its own limit is 5%"),
        # By itself it would be under no option. Beside non-atomized it may hold 38.5%.
        ("WWWW d and c", (RESIN._replace(content="38.5"),), RESIN._replace(method="manual"), None, ""),
        # Laid up by hand too, the resin leaves the average, and the gelcoat has nothing to be averaged with.
        ("WWWW d and c", (RESIN, WHITE), RESIN._replace(method="manual"), 0, "WWWW c would then be 284.8"),
    ],
)
def test_gallons_under_each_test(rules, uses, asked, gallons, why):
    found = headroom(rules, *uses)
    room = found.of(gallon(found, asked)).room
    assert (room.amount, room.unknown) == (gallons, "")
    assert why in room_words.why_words(room)


def test_room_under_point_values():
    found = headroom("VVVV averaging", RESIN._replace(content=34), WHITE._replace(content=36))
    earned, spent = 46 - 0.014 * 34**2.275, 0.445 * 36**1.675 - 159
    assert found.main.usage.material == "White"  # though the resin emits more
    room = found.of(gallon(found, WHITE)).room
    assert room.amount == int((50000 * earned / spent - 5000) / 4.5359237)
    assert "180.0 kg/Mg. Its own limit is 159 kg/Mg" in room_words.why_words(room)


def test_a_resin_that_is_under_option_d_alone_has_its_room_known():
    by_hand = RESIN._replace(method="manual", kg=5000)
    found = headroom("", RESIN, by_hand, limits=[("WWWW d", "", "")])
    room = found.of(gallon(found, by_hand)).room
    assert (room.amount, room.unknown) == (None, "")
    assert "covers it" in found.of(gallon(found, RESIN._replace(method="atomized"))).room.unknown


@pytest.mark.parametrize(("months", "kg"), [(FIVE, 169500), ((), 170000)], ids=["paired", "pairing now"])
def test_room_under_option_d_is_in_the_content_of_the_method(months, kg):
    """50,000 kg by hand at 8.5 under 38.5% make up for 170,000 kg at 2.5 over, which is exactly at the limit."""
    lean, rich = RESIN._replace(content=30), RESIN._replace(content=41, kg=100, name="Rich")
    by_hand = rich._replace(method="manual", months=months)
    other = lean._replace(name="Other")  # keeps the average while Rich is in it
    found = headroom("WWWW d and c", lean, lean._replace(method="manual"), other, rich, by_hand)
    room = found.of(replace(gallon(found, by_hand), unit=UNITS.parse("kg"))).room
    assert (room.amount, room.binds.limit.measure_name) == (kg, "WWWW d")


def test_a_material_with_no_class_has_no_known_room():
    new = spare(RESIN, sort="resin", name="New")
    found = headroom("WWWW c", RESIN, new)
    assert "Which class of resin" in found.of(gallon(found, new)).room.unknown


OPTIONS = [
    *((name, ()) for name in ("VVVV averaging", "VVVV compliant materials", "WWWW a", "WWWW b", "WWWW c")),
    *[("WWWW d and c", ())] * 2,
    ("WWWW c", [("WWWW a", "clear gelcoat", "")]),
    ("WWWW c", [("WWWW b", "", "manual")]),
    ("WWWW b", [("WWWW d", "", "")]),
    ("VVVV averaging", [("VVVV compliant materials", "gelcoat", "")]),
]
LEAN = [
    Use("production resin", 30, "non-atomized", name="Lean resin", months=FIVE),
    Use("white gelcoat", 25, "gelcoat atomized", name="Lean white", months=FIVE),
    Use("clear gelcoat", 35, "gelcoat atomized", name="Lean clear", months=FIVE),
]


@st.composite
def plants(draw):
    """With the month to fill and a line to add, which is most often over its own limit."""
    rules, limits = draw(st.sampled_from(OPTIONS))
    sort = draw(
        st.sampled_from(["production resin"] * 3 + ["skin coat resin", "white gelcoat", "clear gelcoat"])
    )
    methods = st.sampled_from(
        ["manual", "non-atomized", "atomized"] if "resin" in sort else ["gelcoat atomized"]
    )
    filler = draw(st.sampled_from(["", "", 30])) if sort == "production resin" else ""
    content = draw(st.integers(33, 41)) + 12 * (sort == "clear gelcoat")
    rich = Use(sort, content, draw(methods), draw(st.integers(60, 200)), "Rich", filler=filler)
    used = [
        rich._replace(method=method, months=draw(st.sampled_from([(), FIVE, (1, 2, 3, 5)])))
        for method in sorted(draw(st.sets(methods, min_size=1, max_size=2)))
    ]
    lean = [each._replace(kg=draw(st.integers(2000, 9000))) for each in LEAN]
    if draw(st.booleans()):
        lean.append(lean[0]._replace(method="manual"))
    month, ran_before = draw(st.sampled_from([MAY, JUNE])), draw(st.sampled_from(["no", "no", "yes"]))
    found = headroom(rules, *lean, *used, month=month, limits=limits, ran_before=ran_before)
    assume(not (found.doubts or found.standing.broken))
    return found, draw(st.sampled_from([rich, rich, rich, lean[0]._replace(method="manual")]))


def complies_with(found, usage):
    records = found.plant.records
    answers = {(Asked.UNIT, line_named(found.month, x.point, x.material)): YES for x in usage}
    answers[Asked.EXISTING_PLANT, ""] = YES
    records = replace(records, usage=(*records.usage, *usage), complete={found.month: True}, answers=answers)
    return Standing(replace(found.plant, records=records), found.month).status is Status.COMPLIES


@settings(max_examples=100)
@given(plants())
def test_exactly_the_room_keeps_every_limit_and_one_more_does_not(drawn):
    found, use = drawn
    one = gallon(found, use)
    room = found.of(one).room
    assume(not room.unknown)
    if room.amount is None:
        assert all(complies_with(found, [replace(one, quantity=Decimal(n))]) for n in (1, 10**6))
    else:
        assert complies_with(found, [replace(one, quantity=room.amount)])
        assert not complies_with(found, [replace(one, quantity=room.amount + 1)])
