"""A wrong unit in a line that has no past of its own. The shop's resin is 2,255 gal, or 20,295 lb, a month."""

from decimal import Decimal

import pytest

from tests.doubts.shop import GELCOAT, ROWS, found, shop, shop_files, with_row
from tests.doubts.test_answering import answer, now
from tests.pages import soup, words
from tests.plants import store

GALLONS, NONE = "EP-1,Resin,2255,gal", "EP-1,Resin,0,gal"
PLANT = with_row("materials", "New resin,resin", "New resin,resin,,9,lb/gal") | {
    "usual": (GALLONS, GELCOAT),
    "emission_points": ROWS["emission_points"] + "\nEP-4,New bay,manual",
}
SPRAYED, MOVED = "EP-1,Resin,2255,lb,atomized", "EP-4,Resin,2255,lb"


def ending(*months):
    """The resin lines of the last months, up to November."""
    return {f"2026-{11 - n:02}": [*lines, GELCOAT] for n, lines in enumerate(reversed(months))}


@pytest.mark.parametrize(
    ("lines", "pounds"),
    [
        ([NONE, SPRAYED], 1905.024),  # 18,040 lb × (0.714 × 0.40 − 0.18)
        ([NONE, "EP-1,Resin,2255,lb,,covered after rollout"], 887.568),  # 18,040 × 0.0615 × 0.80
        ([NONE, MOVED], 1109.46),  # 18,040 × 0.0615
        ([NONE, "EP-1,New resin,2255,lb"], 1109.46),
        (["EP-1,Resin,1000,gal", "EP-1,Resin,1255,lb,atomized"], 1060.224),  # 1,255 × 8 × 0.1056
        ([NONE, "EP-4,Resin,1000,gal", "EP-1,Resin,1255,lb,atomized"], 1060.224),
    ],
)
def test_a_new_line_is_compared_with_those_it_takes_over_from(lines, pounds):
    standing = shop(ending(lines), **PLANT)
    assert (found(standing), standing.status) == ([("unit", 1, pounds)], "incomplete")


def test_each_part_of_a_line_that_was_split_is_asked_about():
    standing = shop(ending([NONE, "EP-4,Resin,1000,lb", "EP-1,Resin,1255,lb,atomized"]), **PLANT)
    assert found(standing) == [("unit", 1, 1060.224), ("unit", 1, 492)]  # 8,000 × 0.0615


@pytest.mark.parametrize(
    ("months", "slips"),
    [
        ([[NONE, MOVED], [MOVED], [MOVED], [MOVED], [MOVED]], 5),
        ([[NONE, MOVED], ["EP-4,Resin,2255,gal"]], 1),
        ([["EP-1,Resin,2155,gal", "EP-4,Resin,100,lb"], [NONE, MOVED]], 1),  # moved in October's last days
        ([[GALLONS, "EP-4,Resin,40,lb"], [GALLONS], [GALLONS], [GALLONS], [NONE, MOVED]], 1),  # after a trial
    ],
)
def test_it_is_found_whatever_the_months_around_it(months, slips):
    assert found(shop(ending(*months), **PLANT)) == [("unit", slips, pytest.approx(1109.46 * slips))]


@pytest.mark.parametrize(
    "months",
    [
        [[NONE, "EP-1,Resin,20295,lb,atomized"]],
        [[NONE, "EP-4,Resin,20295,lb"], ["EP-4,Resin,4000,lb"]],
        [[NONE, "EP-4,Resin,200,gal"]],
        [[GALLONS, MOVED]],
        [[GALLONS, "EP-1,New resin,2255,lb"]],
        [[NONE, "EP-1,New resin,40,lb"]],
        [*[[GALLONS, "EP-1,New resin,2255,lb"]] * 2, *[[GALLONS]] * 3, [NONE, "EP-1,New resin,2255,lb"]],
        [[NONE, "EP-4,Resin,19000,lb", "EP-1,Resin,1000,lb,atomized"]],
        [["EP-1,Resin,1500,gal", "EP-4,Resin,40,lb"]],
        [[NONE, "EP-4,Resin,2255,gal"], ["EP-4,Resin,2255,gal", "EP-1,Resin,40,lb,atomized"]],
    ],
)
def test_a_true_change_an_added_line_and_a_sample_are_not_asked_about(months):
    assert found(shop(ending(*months), **PLANT)) == []


@pytest.mark.parametrize(
    ("line", "said", "label", "tons"),
    [
        # Eleven months and the gelcoat are 19,176.3675 lb.
        (SPRAYED, "not in gal as before", "It is in gal", "10.65975975"),  # + 20,295 × 0.1056
        (MOVED, "not in gal as at EP-1 before", "It is in gal", "10.212255"),  # + 20,295 × 0.0615
        ("EP-1,New resin,2255,lb", "not in gal as Resin was before", "It is in gal", "10.212255"),
        (MOVED, "far less than usual", "The unit is right", "9.657525"),  # + 2,255 × 0.0615
    ],
)
def test_it_is_answered_on_the_spot(signed_in, line, said, label, tons):
    installation = store(shop_files(ending([NONE, line]), **PLANT))
    assert said in words(signed_in.get(installation.url("questions")))
    assert not soup(answer(signed_in, installation.url("questions"), label, {})).select(".ways")
    assert (found(now(installation)), now(installation).rolling.tons()) == ([], Decimal(tons))


def test_saying_that_the_old_line_had_none_leaves_the_unit_in_doubt(signed_in):
    installation = store(shop_files(ending([MOVED]), **PLANT))
    answer(signed_in, installation.url("questions"), "None was used", {})
    assert (found(now(installation)), now(installation).status) == ([("unit", 1, 1109.46)], "incomplete")


def test_gallons_are_not_offered_for_a_material_with_no_density(signed_in):
    installation = store(shop_files(ending([NONE, "EP-1,New resin,2255,lb"]), usual=(GALLONS, GELCOAT)))
    shown = words(signed_in.get(installation.url("questions")))
    assert ("The unit is right" in shown, "It is in gal" in shown) == (True, False)
