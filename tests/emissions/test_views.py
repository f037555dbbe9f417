from decimal import Decimal as D

from tests.asking import agree
from tests.pages import fields, soup, submit, words
from tests.plants import pounds, stored_standing


def box(page, label):
    return soup(page).find("label", string=label)["for"].removeprefix("id_")


def vouch(client, page):
    """Ticks that the opening totals are of single months, then agrees to what they move."""
    tick = soup(page).select_one("[type=checkbox][name=agreed]")["value"]
    agree(client, client.post(page.request["PATH_INFO"], fields(page) | {"agreed": tick}))


def test_methods_are_offered_in_shop_words(signed_in, small):
    page = words(signed_in.get(small.url("new-point")))
    assert "Chopper gun" in page
    assert "Flow coater" in page


def test_a_point_needs_its_own_id_and_a_possible_control(signed_in, small):
    assert "already a point" in words(submit(signed_in, small.url("new-point"), code="ep-1", method="manual"))
    assert "over 100" in words(
        submit(signed_in, small.url("new-point"), code="EP-3", method="manual", control_percent="101")
    )
    assert small.points.count() == 2


def test_changing_a_points_past_needs_saying_so(signed_in, small):
    address = small.url("edit-point", small.points.first().pk)
    assert "would change 1 month on record" in words(submit(signed_in, address, method="atomized"))
    assert pounds(stored_standing(small).rolling)["Styrene"] == D("61.5")
    submit(signed_in, address, method="atomized", is_correction="on")
    assert pounds(stored_standing(small).rolling)["Styrene"] == D("105.6")


def test_a_point_in_use_is_retired_not_deleted(signed_in, small):
    point = small.points.first()
    assert "Retire it instead" in words(signed_in.post(small.url("delete-point", point.pk), follow=True))
    assert "EP-1 (retired)" in words(submit(signed_in, small.url("edit-point", point.pk), retired="on"))


def test_opening_totals_join_the_window_and_a_gap_is_missing(signed_in, small):
    address = small.url("opening-totals")
    page = signed_in.get(address)
    asked = submit(
        signed_in,
        address,
        {box(page, "Styrene, October 2025, tons"): "2", box(page, "Styrene, December 2025, tons"): "1.5"},
    )
    vouch(signed_in, asked)
    january = stored_standing(small)
    assert pounds(january.rolling)["Styrene"] == D("7061.5")
    assert [str(month) for month in january.missing_months] == ["2025-11"]
    assert fields(signed_in.get(address))[box(page, "Styrene, December 2025, tons")] == "1.5"


def test_a_blank_among_opening_totals_is_not_zero(signed_in, small):
    address = small.url("opening-totals")
    page = signed_in.get(address)
    page = submit(
        signed_in,
        address,
        {box(page, "Styrene, November 2025, tons"): "2", box(page, "Toluene, December 2025, tons"): "1"},
    )
    assert words(page, ".errorlist") == "Type the tons, or 0. Type the tons, or 0."
    assert not small.opening_totals.exists()


def test_adding_a_column_keeps_what_was_typed(signed_in, small):
    address = small.url("opening-totals")
    typed = box(signed_in.get(address), "Styrene, December 2025, tons")
    page = submit(signed_in, address, {typed: "2", "add-column": ""}, another="Methanol")
    vouch(
        signed_in, signed_in.post(address, fields(page) | {box(page, "Methanol, December 2025, tons"): "1"})
    )
    assert {(row.chemical, row.tons) for row in small.opening_totals.all()} == {
        ("Styrene", 2),
        ("Methanol", 1),
    }
