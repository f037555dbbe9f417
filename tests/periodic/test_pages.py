import io
from datetime import date, datetime

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from installations.changes import review_now
from tests.pages import fields, follow, submit, words
from tests.periodic.plants import half_year, with_everything
from tests.plants import store


@pytest.fixture
def plant(db):
    return store(half_year())


@pytest.fixture
def checked(db):
    checks = "Lids,month,2026-11-01\nGuns,daily,2026-12-14\nFilters,week,2026-12-14"
    return store(half_year(checks=checks, check_log="Lids,2026-12-01,fine,,operator"))


def add_report(client, plant, **typed):
    typed = {"title": "State report", "length": "3", "due_rule": "30 days", "period_from": "2026-01"} | typed
    return submit(client, plant.url("new-recurring-report"), typed)


def waiting(plant):
    return plant.duties.get(title="State report", done_on=None)


def test_a_plant_that_uses_neither_sees_only_the_way_to_add_one(signed_in, plant):
    assert "check" not in words(signed_in.get(plant.url("dashboard")), ".due").lower()
    page = signed_in.get(plant.url("duties"))
    assert words(page, "main h2") == ""
    assert words(page, ".heading a").endswith("Add a recurring report Add a check")


def test_a_recurring_report_is_on_the_dashboard_in_the_calendar_and_in_reminders(signed_in, plant, clock):
    add_report(signed_in, plant, length="6", due_rule="60 days", period_from="")
    assert "State report" not in words(signed_in.get(plant.url("dashboard")), ".due")
    assert b"DTSTART;VALUE=DATE:20270301" in signed_in.get(plant.url("calendar")).content
    clock.move_to(datetime(2027, 1, 1, 12).astimezone())
    page = signed_in.get(plant.url("dashboard"))
    assert "State report for July to December 2026 59 days left" in words(page, ".due")
    assert "Nothing is entered for July 2026" in words(follow(signed_in, page, "State report"), ".paper")
    clock.move_to(datetime(2027, 1, 2, 12).astimezone())
    submit(signed_in, plant.url("edit-duty", waiting(plant).pk), due_rule="January 5 and July 5")
    review_now(plant)
    assert "Due January 5, 2027" in plant.alerts.get(kind="duty").text


def test_sending_late_skips_no_period_and_keeps_the_report_as_sent(signed_in, plant):
    add_report(signed_in, plant)
    first = waiting(plant)
    for _ in range(2):
        signed_in.post(plant.url("finish-duty", first.pk))
    assert (waiting(plant).term.name, waiting(plant).due) == ("April to June 2026", date(2026, 7, 30))
    submit(signed_in, plant.url("edit-duty", waiting(plant).pk), period_from="2026-10")
    submit(signed_in, waiting(plant).report_url, done_on="2026-07-20", note="By mail")
    assert (waiting(plant).term.name, waiting(plant).due) == ("July to September 2026", date(2026, 10, 30))

    store(with_everything())
    assert "EXCEEDED" in words(signed_in.get(first.report_url), ".paper")
    first.refresh_from_db()
    kept = [
        x
        for row in openpyxl.load_workbook(io.BytesIO(first.copy.content.data), data_only=True).active.values
        for x in row
    ]
    assert {"State report for January to March 2026", "COMPLIES", "None"} <= set(kept)
    assert plant.documents.count() == 2


def test_a_report_taken_back_and_sent_again_has_a_new_copy_and_no_second_successor(signed_in, plant):
    add_report(signed_in, plant)
    first = waiting(plant)
    submit(signed_in, first.report_url)
    submit(signed_in, plant.url("edit-duty", first.pk), done_on="")
    submit(signed_in, first.report_url)
    assert (waiting(plant).term.name, plant.documents.count()) == ("April to June 2026", 2)


def test_a_report_cannot_be_sent_before_its_period_ends(signed_in, plant):
    add_report(signed_in, plant, period_from="2026-10")
    page = signed_in.post(plant.url("finish-duty", waiting(plant).pk), follow=True)
    assert "Send the report after December 31, 2026" in words(page, ".notice.error")
    submit(signed_in, plant.url("edit-duty", waiting(plant).pk), period_from="2026-01")
    page = submit(signed_in, waiting(plant).report_url, done_on="2026-03-31", note="By hand")
    assert "had not ended" in words(page, ".errorlist")
    assert (fields(page)["note"], plant.documents.count()) == ("By hand", 0)


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        ({"due_rule": "July 31"}, "Give 4 dates"),
        ({"due_rule": "soon"}, "Write it like “60 days”"),
        ({"period_from": "2025-01"}, "before the installation's first month"),
    ],
)
def test_a_bad_recurring_report_is_refused(signed_in, plant, typed, error):
    assert error in words(add_report(signed_in, plant, **typed), ".errorlist")
    assert not plant.duties.filter(title="State report").exists()


def marks(plant, **results):
    typed = {}
    for name, text in results.items():
        pk, (result, _, note) = plant.practices.get(name=name).pk, text.partition(": ")
        typed |= {f"result-{pk}": result, f"note-{pk}": note}
    return typed


def test_one_save_records_the_checks_and_who_did_them(client_for, checked):
    client = client_for("data entry", checked)
    assert "2 checks to do The first: due today" in words(client.get(checked.url("dashboard")), ".due")
    assert "Lids" in words(client.get(checked.url("checklist")), "details.not-due")
    for _ in range(2):
        page = submit(client, checked.url("checklist"), marks(checked, Guns="fine", Filters="not fine: Torn"))
    assert "No check is due." in words(page)
    assert "check" not in words(client.get(checked.url("dashboard")), ".due").lower()
    by = "done by data-entry-S-1."
    assert [(x.who, x.sentence) for x in checked.history.filter(sentence__contains="of December 21")] == [
        (
            "data-entry-S-1",
            f"Added the check of December 21, 2026 for “Filters”: result not fine, note Torn and {by}",
        ),
        ("data-entry-S-1", f"Added the check of December 21, 2026 for “Guns”: result fine and {by}"),
    ]


@pytest.mark.parametrize(
    ("day", "results", "error"),
    [
        ("2026-12-22", {"Guns": "fine"}, "is in the future"),
        ("2026-12-01", {"Lids": "not fine: Open", "Guns": "fine"}, "runs from December 14, 2026"),
        ("2026-12-21", {"Guns": "fine", "Lids": "not fine"}, "needs a note"),
        ("2026-12-21", {"Guns": "fine", "Lids": ": Open"}, "a note and no result"),
        ("2026-12-21", {}, "Nothing is marked"),
    ],
)
def test_a_bad_checklist_saves_nothing_and_keeps_what_was_marked(signed_in, checked, day, results, error):
    page = submit(signed_in, checked.url("checklist"), typed := marks(checked, **results), date=day)
    assert error in words(page, "main form")
    assert typed.items() <= fields(page).items()
    assert sum(each.log.count() for each in checked.practices.all()) == 1


def test_a_back_dated_check_says_when_it_was_entered(signed_in, checked):
    page = follow(signed_in, signed_in.get(checked.url("periodic-report")), "It was done")
    assert fields(page)["date"] == "2026-11-30"
    submit(signed_in, checked.url("checklist") + "?day=2026-11-30", marks(checked, Lids="fine"))
    log = signed_in.get(checked.url("log-of-check", checked.practices.first().pk))
    assert "November 30, 2026 Entered December 21, 2026 Fine" in words(log, "tbody")


def test_a_fault_put_right_the_same_day_stays_a_deviation(signed_in, checked):
    for result in ("not fine: Open", "fine"):
        submit(signed_in, checked.url("checklist"), marks(checked, Lids=result))
    assert "was not fine: Open" in words(signed_in.get(checked.url("periodic-report")), ".paper")
    lids = checked.practices.first()
    signed_in.post(checked.url("strike-from-check", lids.pk), {"entry": lids.log.get(result="not fine").pk})
    assert "was not fine" not in words(signed_in.get(checked.url("periodic-report")), ".paper")
    assert "Removed the check of December 21, 2026" in checked.history.first().sentence


def test_an_ended_check_keeps_its_past_and_one_with_a_log_keeps_its_schedule(signed_in, checked):
    lids = checked.practices.first()
    edit = checked.url("edit-check", lids.pk)
    assert "last recorded for December 1" in words(
        submit(signed_in, edit, last_date="2026-11-15"), ".errorlist"
    )
    submit(signed_in, edit, last_date="2026-12-21", frequency="year", first_date="2026-12-01")
    signed_in.post(checked.url("delete-check", lids.pk))
    lids.refresh_from_db()
    assert (lids.frequency, lids.first_date, lids.last_date) == (
        "month",
        date(2026, 11, 1),
        date(2026, 12, 21),
    )
    assert "November 2026 The check “Lids” was missed." in words(
        signed_in.get(checked.url("periodic-report"))
    )


def test_one_cause_serves_for_several_deviations(signed_in, checked):
    address = checked.url("explain-check", checked.practices.get(name="Guns").pk) + "?day=2026-12-14"
    page = submit(signed_in, address, days=["2026-12-14", "2026-12-15"], cause="The tablet broke")
    assert words(page, ".paper").count("The tablet broke") == 2


def test_an_exceedance_takes_its_cases_cause(signed_in, db):
    plant = store(with_everything())
    submit(signed_in, plant.url("exceedance", "2026-03"), cause="Two hulls at once")
    page = signed_in.get(plant.url("periodic-report") + "?first=2026-03&last=2026-03")
    assert "Two hulls at once Orders are spread out" in words(page, ".paper")
    assert fields(follow(signed_in, page, "Change the cause"))["cause"] == "Two hulls at once"


@pytest.mark.parametrize(
    ("query", "status"), [("duty=x", 404), ("duty=" + "9" * 30, 404), ("first=x", 400), ("last=2020-01", 400)]
)
def test_a_bad_address_is_refused(signed_in, plant, query, status):
    assert signed_in.get(f"{plant.url('periodic-report')}?{query}").status_code == status


@pytest.mark.parametrize("route", ["dashboard", "duties", "checklist", "form", "months"])
def test_a_page_does_not_read_the_log(signed_in, checked, route):
    with CaptureQueriesContext(connection) as captured:
        assert signed_in.get(checked.url(route)).status_code == 200
    of_log = [each["sql"] for each in captured if "periodic_entry" in each["sql"]]
    assert len(of_log) <= 1
    assert all("LIMIT 1" in sql for sql in of_log)
