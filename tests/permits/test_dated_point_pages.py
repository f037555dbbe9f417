"""1,000 lb of the resin emits 61.5 lb by hand and 105.6 lb atomized."""

from datetime import date
from decimal import Decimal as D

import pytest

from emissions.core.methods import Method
from emissions.core.records import Point
from emissions.services.points import save_point
from tests.asking import agree, asks
from tests.pages import fields, follow, submit, words
from tests.permits.plants import files
from tests.plants import pounds, store, stored_standing

BY_HAND, SPRAYED = D("61.5"), D("105.6")
POINTS = "id,description,method,effective,control_percent\nEP-1,Lay-up,manual,2025-06-01,"


@pytest.fixture
def shop(db):
    usage = [f"2026-0{n},EP-1,Lay-up resin,1000,lb" for n in (1, 2, 3)]
    points = f"{POINTS}\nEP-1,Lay-up,manual,2026-02-10,50"
    return store(files("emissions,Styrene,10,ton", usage=usage, emission_points=points))


def form(shop):
    return shop.url("edit-point", shop.points.get().pk)


def months(shop):
    return [pounds(stored_standing(shop, f"2026-0{n}").month_total)["Styrene"] for n in (1, 2, 3)]


def test_the_list_and_the_form_show_the_point_as_it_is_today(signed_in, shop):
    assert "Last changed on February 10, 2026 — 50%" in words(signed_in.get(shop.url("points")))
    page = signed_in.get(form(shop))
    assert fields(page)["control_percent"] == "50"
    assert (
        words(page, ".dated tbody")
        == "The start Hand lay-up (manual) None Feb 10, 2026 Hand lay-up (manual) 50%"
    )


def test_a_change_moves_no_earlier_month(signed_in, shop):
    agree(signed_in, submit(signed_in, form(shop), method="atomized", why="changed", effective="2026-03-05"))
    assert months(shop) == [BY_HAND, BY_HAND / 2, SPRAYED / 2]


def test_a_change_after_the_last_month_asks_nothing(signed_in, shop):
    assert not asks(submit(signed_in, form(shop), control_percent="90", effective="2026-12-01"))
    assert shop.points.get().refits.count() == 2


def test_a_correction_reaches_back_to_the_last_change(signed_in, shop):
    page = submit(signed_in, form(shop), method="atomized", why="wrong")
    assert "would change 2 months" in words(page)
    agree(signed_in, page)
    assert months(shop) == [BY_HAND, SPRAYED / 2, SPRAYED / 2]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"effective": ""}, "The date is blank"),
        ({"effective": "2027-01-01"}, "in the future"),
        ({"effective": "2026-02-20"}, "already has a change in that month"),
        ({"effective": "2026-01-20"}, "before the last change"),
        ({"method": "manual"}, "are as they were"),
        ({"control_percent": "101"}, "over 100"),
        ({"method": "gelcoat atomized"}, "March 2026, Lay-up resin at EP-1"),
    ],
)
def test_a_change_that_cannot_be_is_refused(signed_in, shop, typed, message):
    sent = {"method": "atomized", "why": "changed", "effective": "2026-03-05"} | typed
    assert message in words(submit(signed_in, form(shop), sent))
    assert shop.points.get().refits.count() == 1


def test_saving_anything_else_keeps_the_dates(signed_in, shop):
    submit(signed_in, form(shop), description="Hulls")
    released = {"code": "EP-1", "description": "Decks", "method": "manual", "control_percent": "50"}
    assert signed_in.post(form(shop), released).status_code == 302
    assert "Tick the box" in words(signed_in.post(form(shop), released | {"control_percent": ""}))
    save_point(shop.points.get(), Point("EP-1", "Tubs", Method.MANUAL))
    assert (shop.points.get().description, shop.points.get().effective) == ("Tubs", date(2025, 6, 1))
    assert months(shop) == [BY_HAND, BY_HAND / 2, BY_HAND / 2]


def test_the_start_and_each_change_can_be_corrected(signed_in, shop):
    start, change = (
        follow(signed_in, signed_in.get(form(shop)), each).request["PATH_INFO"]
        for each in ("The start", "Feb 10")
    )
    agree(signed_in, submit(signed_in, start, method="atomized"))
    assert months(shop) == [SPRAYED, BY_HAND / 2, BY_HAND / 2]
    assert "first method of EP-1 is dated" in words(submit(signed_in, change, effective="2025-06-20"))
    agree(signed_in, submit(signed_in, change, effective="2026-03-01"))
    assert months(shop) == [SPRAYED, SPRAYED, BY_HAND / 2]


def test_an_earlier_change_is_added_and_a_change_removed(signed_in, shop):
    pk = shop.points.get().pk
    added = submit(signed_in, shop.url("new-change-of-point", pk), method="atomized", effective="2026-01-02")
    agree(signed_in, added)
    assert months(shop) == [SPRAYED, BY_HAND / 2, BY_HAND / 2]
    delete = shop.url("delete-change-of-point", pk, "2026-02")
    agree(signed_in, signed_in.post(delete, {"asks-first": ""}))
    assert months(shop) == [SPRAYED] * 3
    assert "has no change in February 2026" in words(signed_in.post(delete, follow=True))


def test_a_change_to_full_control_is_questioned(signed_in, shop):
    page = submit(signed_in, form(shop), control_percent="100", effective="2026-12-01")
    assert "add-on control of 100%" in words(page, ".notice.warning")
