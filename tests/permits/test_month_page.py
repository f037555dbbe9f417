"""Dates, own methods, days and hours on the month page, and the question about hours."""

from decimal import Decimal

import pytest

from tests.pages import fields, soup, submit, words
from tests.permits.entering import (
    BY_THE_HOUR,
    DAILY,
    LOGGED,
    MONTHLY,
    OWN_FACTORS,
    RESIN,
    WASTE,
    WITH_CREDIT,
    lines,
    operation,
    stored_plant,
)
from tests.permits.plants import TABLES, usual_months
from tests.permits.test_doubts import answer
from tests.plants import stored_standing

pytestmark = pytest.mark.django_db
DATED = {5: 100, 6: 300}


def opened(client, plant, month="2026-01"):
    return client.get(plant.url("month", month))


def save(client, plant, typed):
    return submit(client, plant.url("month", "2026-01"), typed)


def preview(client, plant, typed):
    return client.post(plant.url("month-preview", "2026-01"), fields(opened(client, plant)) | typed)


def box(plant, figure="hours"):
    return f"ran-{figure}-{plant.points.first().pk}"


@pytest.mark.parametrize("told", [{}, {"line-0-pk": ""}], ids=["our page", "a released program"])
@pytest.mark.parametrize(
    ("quantity", "unit", "days"), [(400, "lb", DATED), (450, "lb", DATED), (399, "lb", {}), (400, "kg", {})]
)
def test_a_line_keeps_its_dates_while_they_fit(signed_in, told, quantity, unit, days):
    plant = stored_plant(DAILY, usage=LOGGED)
    typed = {"line-0-quantity": quantity, "line-0-unit": unit, **told}
    for page in (preview(signed_in, plant, typed), save(signed_in, plant, typed)):
        assert ("its days add up to 400 lb" in words(page, "p")) == (not days)
    assert lines(plant) == [(quantity, days)]


def test_the_dates_of_a_removed_line_do_not_pass_to_its_twin(signed_in):
    plant = stored_plant(DAILY, usage=[LOGGED[0], RESIN])
    save(signed_in, plant, {"line-0-DELETE": "on", "line-1-quantity": 900})
    assert lines(plant) == [(900, {})]


def test_any_material_may_have_an_own_method_and_the_points_is_the_months(signed_in):
    points = (
        TABLES["emission_points"].replace("method", "method,effective") + "\nEP-1,Lay-up,infusion,2026-02-01"
    )
    plant = stored_plant(
        MONTHLY, usage=[RESIN, "2026-01,EP-1,Wash,10,gal"], factors=OWN_FACTORS, emission_points=points
    )
    save(signed_in, plant, {"line-1-method": "wiped"})
    assert stored_standing(plant).month_total.combined == 65  # 61.5, and half of 7 lb of toluene
    assert words(opened(signed_in, plant), "#line-0-what small") == "EP-1 Lay-up · Hand lay-up"
    february = opened(signed_in, plant, "2026-02")
    assert [words(february, f"#line-{n}-what small") for n in (0, 1)] == [
        "EP-1 Lay-up · Infusion",
        "EP-1 Lay-up · Wiped",
    ]


@pytest.mark.parametrize(
    ("limit", "tables", "boxes"),
    [
        (MONTHLY, {}, []),
        (MONTHLY, {"operation": "month,emission_point,days\n2026-01,EP-2,9"}, ["Days that EP-2 ran"]),
        (BY_THE_HOUR, {}, ["Hours that EP-1 ran"]),  # EP-2 only washes
        ("hours,,8,h,average day,,,EP-2", {}, ["Days that EP-2 ran", "Hours that EP-2 ran"]),
    ],
)
def test_only_the_boxes_that_are_needed_or_on_record(signed_in, limit, tables, boxes):
    page = opened(signed_in, stored_plant(limit, usage=[RESIN, "2026-01,EP-2,Wash,1,gal"], **tables))
    assert [each.text for each in soup(page).select(".ran label")] == boxes
    assert bool(soup(page).select("#operation")) == bool(boxes)


def test_hours_are_previewed_saved_and_kept_by_a_post_without_them(signed_in):
    plant = stored_plant(BY_THE_HOUR)
    totals = words(preview(signed_in, plant, {box(plant): 123}), "#totals")
    assert "0.50 lb in an average hour" in totals and "Complies" in totals and "12 months" not in totals
    assert "is over 744" in words(save(signed_in, plant, {box(plant): 745}), "#ran-notes")
    save(signed_in, plant, {box(plant): 123})
    sent = fields(opened(signed_in, plant))
    del sent[box(plant)]
    signed_in.post(plant.url("month", "2026-01"), sent | {"line-0-quantity": 900})
    assert (lines(plant), operation(plant)) == ([(900, {})], {("2026-01", "EP-1"): (None, 123)})
    save(signed_in, plant, {box(plant): ""})
    assert operation(plant) == {}


def test_hours_saved_in_between_are_a_conflict(signed_in):
    plant = stored_plant(BY_THE_HOUR)
    mine = fields(opened(signed_in, plant))
    save(signed_in, plant, {box(plant): 123})
    assert "EP-1 ran 123 hours" in words(signed_in.post(plant.url("month", "2026-01"), mine), "[role=alert]")
    assert operation(plant) == {("2026-01", "EP-1"): (None, 123)}


def test_a_line_shows_its_net_and_cannot_fall_below_its_waste(signed_in):
    plant = stored_plant(MONTHLY, waste=WASTE + "2026-01,EP-1,Lay-up resin,400,lb,100,", **WITH_CREDIT)
    assert words(preview(signed_in, plant, {}), "#line-0-pounds").startswith("36.9")  # 600 × 0.0615
    assert "The waste holds 400 lb" in words(
        save(signed_in, plant, {"line-0-quantity": 399}), "#line-0-notes"
    )
    assert lines(plant) == [(1000, {})]


def test_the_hours_that_are_lacking_are_answered_on_the_spot(signed_in):
    given = "month,emission_point,days,hours\n2026-04,EP-1,20,100\n2026-05,EP-1,10,"
    plant = stored_plant("hours,,500,h,quarter", usage=usual_months(), operation=given)
    page = signed_in.get(plant.url("standing", "2026-05"))
    assert [x.text for x in soup(page).select(".ways label")] == [
        "EP-2, Apr 2026",
        "EP-1, May 2026",
        "EP-2, May 2026",
    ]
    refused = words(answer(signed_in, plant, "Save", "0", "241", "5"))
    assert "EP-2 used material in April 2026" in refused and "is over 240" in refused
    answer(signed_in, plant, "Save", "7", "150.5", "5")
    after = stored_standing(plant, "2026-05")
    assert (after.status, after.conditions[0].check.value) == ("complies", Decimal("250.5"))
    assert operation(plant)["2026-05", "EP-1"] == (10, Decimal("150.5"))
