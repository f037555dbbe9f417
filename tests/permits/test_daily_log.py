"""The daily log. A pound of the resin emits 0.0615 lb of styrene, and a gallon of the gelcoat 1.335."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.months import Month
from common.units import POUND
from emissions.core.daily_log import Rest, columns_of, with_columns
from emissions.core.days import days_of, undated
from emissions.core.records import Usage
from tests.asking import agree, asks
from tests.pages import fields, follow, soup, words
from tests.permits.entering import DAILY, LOGGED, MONTHLY, RESIN, WASTE, lines, stored_plant
from tests.permits.plants import USUAL, usual_months
from tests.plants import sign, stored_standing

JANUARY = Month(2026, 1)


def log(client, plant, month="2026-01"):
    return client.get(plant.url("daily-log", month))


def typed(page, *columns):
    """For each column, its boxes by day."""
    names = [each["id"] for each in soup(page).select(".log thead [id]")]
    cells = {
        f"{name}-{day}": x for name, column in zip(names, columns, strict=False) for day, x in column.items()
    }
    return fields(page, "#log") | cells


def save(client, page, *columns, **more):
    page = client.post(page.request["PATH_INFO"], typed(page, *columns) | more, follow=True)
    return agree(client, page) if asks(page) else page


def test_the_question_leads_to_the_log_and_dating_the_month_settles_it(signed_in, db):
    plant = stored_plant(DAILY)
    page = follow(signed_in, signed_in.get(plant.url("standing", "2026-01")), "Open the daily log of January")
    page = save(signed_in, page, {5: 300, 6: "300.0", 7: 300, 8: 0})
    assert lines(plant) == [(1000, {5: 300, 6: 300, 7: 300})]
    assert (words(page, "#value-5-1"), words(page, "#value-undated-1")) == ("18.5 lb", "6.2 lb")
    assert stored_standing(plant).status == "incomplete"  # 18.45 + 6.15 could be over 20
    save(signed_in, page, {8: 100})
    assert stored_standing(plant).status == "complies"


@pytest.mark.parametrize(
    ("days", "quantity"),
    [
        ({5: 400}, 1000),
        ({5: 1200}, 1200),
        ({5: 400, "rest": "beside"}, 1400),
        ({5: 400, "rest": "dropped"}, 400),
    ],
)
def test_what_becomes_of_an_undated_rest(signed_in, db, days, quantity):
    plant = stored_plant(DAILY)
    save(signed_in, log(signed_in, plant), days)
    assert lines(plant) == [(quantity, {5: days[5]})]


def test_in_the_running_month_a_day_is_further_usage_and_none_is_ahead(signed_in, db):
    plant = stored_plant(DAILY, usage=[RESIN.replace("-01", "-12")])
    page = save(signed_in, log(signed_in, plant, "2026-12"), {21: 50})
    assert lines(plant, "2026-12") == [(1050, {21: 50})]
    assert len(soup(page).select(".log tbody tr")) == 21
    assert "December 22, 2026 is in the future" in words(save(signed_in, page, {22: 5}), "#faults")


def test_a_month_begun_here_is_unfinished_and_a_blank_column_is_no_line(signed_in, db):
    plant = stored_plant(DAILY, usage=[RESIN, "2026-01,EP-2,White,20,gal"])
    page = save(signed_in, log(signed_in, plant, "2026-02"), {2: 100}, {2: 0})
    assert lines(plant, "2026-02") == [(100, {2: 100})]
    assert "finish February 2026" in words(page)


def test_one_day_of_an_absent_line_does_not_vouch_for_its_month(signed_in, db):
    plant = stored_plant(DAILY, usage=usual_months(instead={5: USUAL[:2]}))
    save(signed_in, log(signed_in, plant, "2026-05"), {}, {}, {4: 1})
    assert len(lines(plant, "2026-05")) == 3
    assert "unfinished month" in [doubt.topic for doubt in stored_standing(plant, "2026-05").open_doubts]


def test_a_line_is_added_and_the_preview_adds_up_the_day(signed_in, db):
    plant = stored_plant(DAILY, usage=LOGGED)
    new = {"action": "add-line", "material": plant.materials.get(name="White").pk, "unit": "gal"}
    first, booth = plant.points.values_list("pk", flat=True)
    page = save(signed_in, log(signed_in, plant), {7: 9}, point=first, **new)
    assert "cannot be applied by" in words(page, ".new-line")
    page = save(signed_in, page, point=booth, **new)
    preview = signed_in.post(plant.url("daily-log-preview", "2026-01"), typed(page, {}, {6: 2}))
    assert words(preview, "#value-6-1") == "Over: 21.1 lb"  # 18.45 + 2.67
    assert words(preview, "#value-highest-1") == "Over: 21.1 lb highest: January 6, 2026"
    assert lines(plant) == [(400, {5: 100, 6: 300})]
    save(signed_in, page, {}, {5: 2})
    assert lines(plant) == [(409, {5: 100, 6: 300, 7: 9}), (2, {5: 2})]


def test_a_days_average_is_shown(signed_in, db):
    plant = stored_plant("average content,Styrene,38,%,day", usage=[*LOGGED, "2026-01-05,EP-2,White,10,gal"])
    page = log(signed_in, plant)
    assert [words(page, f"#value-{day}-1") for day in (5, 6, 7)] == ["35.0%", "Over: 40.0%", ""]


def test_a_refusal_names_the_box_and_keeps_the_rest(signed_in, db):
    plant = stored_plant(DAILY, usage=LOGGED, waste=WASTE + "2026-01,EP-1,Lay-up resin,350,lb,100,")
    page = save(signed_in, log(signed_in, plant), {5: "lots", 9: 70})
    assert 'Lay-up resin at EP-1, January 5: The quantity "lots" is not a number' in words(page, "#faults")
    assert [box["value"] for box in soup(page).select(".log [aria-invalid]")] == ["lots"]
    assert "70" in fields(page, "#log").values()
    assert "The waste holds 350 lb" in words(save(signed_in, page, {5: "", 9: ""}), "#faults")
    assert lines(plant) == [(400, {5: 100, 6: 300})]


def test_a_stock_count_keeps_its_total(signed_in, db):
    plant = stored_plant(DAILY)
    plant.usage.update(opening_stock=1200, purchases=0, closing_stock=200)
    page = save(signed_in, log(signed_in, plant), {5: 1001})
    assert "the stock count gives 1,000" in words(page, "#faults")
    save(signed_in, page, {5: 10})
    assert lines(plant) == [(1000, {5: 10})]


def test_a_save_in_between_is_shown_first(signed_in, db):
    plant = stored_plant(DAILY, usage=LOGGED)
    mine = log(signed_in, plant)
    save(signed_in, mine, {7: 70})
    page = save(signed_in, mine, {8: 80})
    assert "Lay-up resin at EP-1, January 7: 70 lb" in words(page, "[role=alert]")
    assert lines(plant)[0][0] == 470
    save(signed_in, page, {7: 70})
    assert lines(plant)[0][0] == 550


def test_a_signed_month_needs_an_approver(signed_in, client_for, db):
    plant = stored_plant(DAILY, usage=LOGGED)
    sign(signed_in, plant, "2026-01")
    clerk = client_for("data entry", plant)
    assert "This would alter a signed month" in words(save(clerk, log(clerk, plant), {7: 70}))
    assert lines(plant)[0][0] == 400


@pytest.mark.parametrize(
    ("limit", "usage", "is_linked"),
    [(DAILY, [RESIN], True), (MONTHLY, LOGGED, True), (MONTHLY, [RESIN], False)],
)
def test_it_is_linked_only_where_it_is_used(signed_in, db, limit, usage, is_linked):
    page = signed_in.get(stored_plant(limit, usage=usage).url("month", "2026-01"))
    assert ("Daily log" in words(page)) == is_linked


DAYS = st.dictionaries(st.integers(1, 4), st.integers(1, 3).map(Decimal), max_size=3)


@given(st.lists(st.tuples(DAYS, st.integers(0, 2)), max_size=4), DAYS, st.sampled_from(Rest))
def test_any_tickets_come_to_the_days_typed_and_an_untouched_one_stays(tickets, days, rest):
    had = [
        Usage(
            JANUARY,
            "EP-1",
            "Resin",
            sum(own.values(), Decimal(more)),
            POUND,
            note=str(n),
            days=days_of(own.items()),
        )
        for n, (own, more) in enumerate([*tickets, ({9: Decimal(5)}, 0)])
    ]
    [column], days = columns_of(JANUARY, had).values(), days | {9: Decimal(5)}
    now = with_columns(had, [column.with_days(days_of(days.items()), rest)])
    was_undated, total = sum(more for _, more in tickets), sum(x.quantity for x in had)
    left = {"within": max(total - sum(days.values()), 0), "beside": was_undated, "dropped": 0}[rest]
    assert dict(days_of(day for x in now for day in x.days)) == days
    assert sum(map(undated, now)) == (left if was_undated else 0) and min(map(undated, now)) >= 0
    assert had[-1] in now or not tickets
