from decimal import Decimal as D

import pytest

from tests.pages import fields, soup, submit, words
from tests.plants import pounds, store, stored_standing, tables

EVENT = {"ssm-TOTAL_FORMS": 1, "ssm-0-date": "2026-02-10", "ssm-0-chemical": "styrene", "ssm-0-pounds": "25"}


@pytest.fixture
def february(small):
    return small.url("month", "2026-02")


def quantities(*typed):
    return {f"line-{index}-quantity": text for index, text in enumerate(typed)}


def saved(installation, month="2026-02"):
    return [(line.material.name, line.quantity, line.unit) for line in installation.usage.filter(month=month)]


def test_a_new_month_holds_last_months_lines_with_the_quantities_empty(signed_in, february):
    page = signed_in.get(february)
    assert words(page, "#line-rows .previous") == "Jan 2026: 1,000 lb Jan 2026: 10 gal"
    assert [fields(page)[f"line-{index}-quantity"] for index in (0, 1)] == ["", ""]


def test_after_an_idle_month_the_lines_come_from_the_last_one_worked(signed_in, boats):
    boats.usage.filter(month="2025-01").delete()
    page = signed_in.get(boats.url("month", "2025-01"))
    assert len(soup(page).select("#line-rows .line")) == 11
    assert "Nov 2024" in words(page, ".line-head")


def test_saving(signed_in, small, february):
    submit(signed_in, february, quantities("2,000", "0"))
    assert saved(small) == [("Resin", 2000, "lb"), ("Thinner", 0, "gal")]
    assert pounds(stored_standing(small, "2026-02").rolling) == {"Styrene": D("184.5"), "Toluene": 70}


def test_a_blank_is_zero_only_when_the_user_says_so(signed_in, small, february):
    page = submit(signed_in, february, quantities("2000", " "))
    assert "or 0 if none was used" in words(page, "#line-1-notes")
    assert saved(small) == []
    signed_in.post(february, fields(page) | {"action": "zero-blanks"})
    assert saved(small) == [("Resin", 2000, "lb"), ("Thinner", 0, "gal")]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (quantities("12x"), "not a number"),
        (quantities("-4"), "negative"),
        ({"line-0-unit": ""}, "Choose the unit"),
        ({"line-0-method": "gelcoat atomized"}, "Choose a resin method"),
        ({"line-0-point": "99999"}, "no longer offered"),
    ],
)
def test_an_error_shows_at_its_line_and_keeps_all_that_was_typed(signed_in, small, february, typed, cause):
    page = submit(signed_in, february, quantities("5", "7.50") | typed)
    assert cause in words(page, "#line-0-notes")
    assert fields(page)["line-1-quantity"] == "7.50"
    assert saved(small) == []


def test_adding_and_removing_lines(signed_in, small, february):
    first = fields(signed_in.get(february))
    added = {f"line-2-{name}": first[f"line-0-{name}"] for name in ("point", "material")}
    added |= {"line-2-quantity": "3", "line-2-unit": "gal", "line-TOTAL_FORMS": 4}
    submit(signed_in, february, quantities("5", "junk") | added | {"line-1-DELETE": "on"})
    assert saved(small) == [("Resin", 5, "lb"), ("Resin", 3, "gal")]


def test_declaring_the_month_idle(signed_in, small, february):
    assert "An idle month has no usage" in words(submit(signed_in, february, quantities("5"), action="idle"))
    assert saved(small) == []
    assert "Incomplete" in words(submit(signed_in, february, quantities("5"), action="idle"), "#totals")
    submit(signed_in, february, action="idle")
    assert saved(small) == [("Resin", 0, "lb"), ("Thinner", 0, "gal")]
    assert stored_standing(small, "2026-02").status == "complies"


def test_an_event_can_be_saved_before_the_usage(signed_in, small, february):
    page = submit(signed_in, february, EVENT | {"ssm-0-point": small.points.first().pk})
    assert "still counts as missing" in words(page)
    assert (stored_standing(small, "2026-02").month_total.pounds(), saved(small)) == (25, [])
    submit(signed_in, february, quantities("1000", "0"))
    assert stored_standing(small, "2026-02").month_total.pounds() == D("86.5")


@pytest.mark.parametrize(
    ("typed", "cause"),
    [({"ssm-0-date": "2026-03-01"}, "not in February 2026"), ({"ssm-0-chemical": "Acetone"}, "not a HAP")],
)
def test_a_faulty_event_saves_nothing(signed_in, small, february, typed, cause):
    page = submit(
        signed_in, february, quantities("1", "1") | EVENT | {"ssm-0-point": small.points.first().pk} | typed
    )
    assert cause in words(page, "#ssm-0-notes")
    assert saved(small) == []


def test_the_preview_works_out_what_is_typed_and_stores_nothing(signed_in, small, february):
    def preview(*typed):
        return signed_in.post(
            small.url("month-preview", "2026-02"), fields(signed_in.get(february)) | quantities(*typed)
        )

    assert words(preview("1000", ""), "#line-0-pounds") == "61.5 lb of HAPs"
    assert "Incomplete 1 line still blank" in words(preview("1000", ""), "#totals")
    assert "Incomplete" in words(preview("1000", "x"), "#totals")
    assert "131.5 lb of HAPs" in words(preview("1000", "10"), "#totals")
    assert "Complies" in words(preview("1000", "10"), "#totals")
    assert "Exceeded A report would be due March 10, 2026" in words(preview("400000", ""), "#totals")
    assert saved(small) == []


def test_two_people_on_one_month(signed_in, small, february):
    slower = fields(signed_in.get(february))
    submit(signed_in, february, quantities("111", "1"))
    page = signed_in.post(february, slower | quantities("222", "2"))
    assert "Resin at EP-1: 111 lb" in words(page, ".notice.error")
    assert saved(small)[0][1] == 111
    signed_in.post(february, fields(page))
    assert saved(small)[0][1] == 222


def test_a_first_month_offers_every_material(signed_in, db):
    plant = store(tables(usage=""))
    page = signed_in.get(plant.url("month", "2026-01"))
    assert words(page, "#line-rows .what") == "Resin EP-1 Lay-up · Hand lay-up Thinner"


def test_saving_a_month_unchanged_keeps_every_line(signed_in, boats):
    before = list(boats.usage.values_list()), list(boats.ssm.values_list())
    assert "August 2026 is saved" in words(submit(signed_in, boats.url("month", "2026-08")))
    assert (list(boats.usage.values_list()), list(boats.ssm.values_list())) == before


@pytest.mark.parametrize("month", ["2025-12", "2027-01"])
def test_a_month_before_the_first_or_in_the_future_has_no_page(signed_in, small, month):
    assert signed_in.get(small.url("month", month)).status_code == 404


def test_a_page_sent_in_part_empties_nothing(signed_in, small):
    assert "not sent whole" in words(signed_in.post(small.url("month", "2026-01"), {"action": "save"}))
    assert len(saved(small, "2026-01")) == 2
