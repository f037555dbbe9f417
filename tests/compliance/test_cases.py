import io
from datetime import date, datetime

import pytest
from icalendar import Calendar
from pypdf import PdfReader

from compliance.core.duties import business_days_after
from tests.pages import submit, words
from tests.plants import store, tables

FILED = {"sent_on": "2026-09-08", "sent_how": "certified mail", "cause": "Typed, not saved first"}


def pdf_words(content):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split())


def test_the_letter_has_the_figures_and_the_plants_account(signed_in, boats):
    submit(signed_in, boats.url("installation"), report_to="Air Program\nPO Box 1")
    submit(
        signed_in,
        boats.url("exceedance", "2026-08"),
        cause="A hose <b>burst</b> & leaked",
        corrective_action='<img src="x"/>\n=1+1',
    )
    text = pdf_words(signed_in.get(boats.url("letter", "2026-08")).content)
    for part in (
        "Installation ID 000-0001, permit SAMPLE-001",
        "Air Program PO Box 1",
        "September 2025 through August 2026",
        "Styrene 10.04 less than 10 0.04",
        "Cause A hose <b>burst</b> & leaked",
        'Corrective action <img src="x"/> =1+1',
    ):
        assert part in text


def test_filing_ends_the_banner_and_keeps_what_was_sent(signed_in, boats):
    address = boats.url("file-report", "2026-08")
    assert "in the future" in words(signed_in.post(address, FILED | {"sent_on": "2026-12-22"}))
    page = signed_in.post(address, FILED, follow=True)
    assert "Sent on September 8, 2026: certified mail" in words(page)
    assert words(page, ".banner.exceeded") == ""
    submit(signed_in, boats.url("month", "2026-08"), {"ssm-0-pounds": "205"})
    assert "The figures have changed since. The report said: Styrene: 10.04" in words(
        signed_in.get(boats.url("exceedance", "2026-08"))
    )
    assert "Styrene 10.04" in pdf_words(
        signed_in.get(boats.url("download-document", boats.cases.get().letter_id)).content
    )


def test_a_correction_closes_the_case_with_its_reason_and_another_opens_it_again(signed_in, boats):
    submit(signed_in, boats.url("month", "2026-08"), {"ssm-0-pounds": "18.5"})
    page = words(signed_in.get(boats.url("exceedance", "2026-08")))
    assert "Closed on December 21, 2026" in page
    assert "correction by administrator" in page
    assert "pounds from 185 to 18.5" in page
    assert "Before the correction Styrene: 10.04 tons" in page
    submit(signed_in, boats.url("month", "2026-08"), {"ssm-0-pounds": "185"})
    assert boats.cases.get().closed_on is None
    assert [alert.kind for alert in boats.alerts.filter(kind__in=["exceeded", "closed"])] == [
        "exceeded",
        "closed",
        "exceeded",
    ]


def test_a_new_month_that_is_over_before_anything_is_saved_has_its_case(client_for, db, clock):
    plant = store(tables(installation="Tubs,S-1,P,2026-12", usage="2026-12,EP-2,Thinner,11,ton"))
    clock.move_to(datetime(2027, 1, 2).astimezone())
    assert "February 10, 2027" in words(
        client_for("viewer", plant).get(plant.url("exceedance", "2027-01")), ".to-do"
    )


@pytest.mark.parametrize(("day", "due"), [(19, 21), (20, 24), (21, 25), (22, 25)])  # the 19th is a Wednesday
def test_two_business_days(day, due):
    assert business_days_after(date(2026, 8, day), 2) == date(2026, 8, due)


def dated(installation):
    return {
        duty.key[:14]: str(duty.due)
        for duty in installation.duties.exclude(key="").exclude(key__startswith="tri")
    }


def test_notices_follow_the_events_and_the_settings(signed_in, boats):
    assert dated(boats) == {"ssm 2025-03-12": "2025-03-14", "ssm 2026-08-19": "2026-08-21"}
    signed_in.post(boats.url("finish-duty", boats.duties.exclude(key="").first().pk))
    submit(signed_in, boats.url("alert-settings"), ssm_notice_days="3", start_up="2027-03-01")
    assert list(dated(boats).values()) == ["2025-03-14", "2026-08-24", "2027-01-30", "2027-03-16"]
    submit(signed_in, boats.url("month", "2026-08"), {"ssm-0-DELETE": "on"})
    assert "ssm 2026-08-19" not in dated(boats)


def test_a_yearly_duty_comes_round_again_and_a_done_one_stays(signed_in, small):
    duty = small.duties.get(yearly=True)
    submit(signed_in, small.url("edit-duty", duty.pk), due="2026-04-01", done_on="2026-03-20")
    submit(signed_in, small.url("edit-duty", duty.pk), note="By mail")
    signed_in.post(small.url("delete-duty", duty.pk))
    assert [(str(each.due), each.yearly) for each in small.duties.filter(title=duty.title)] == [
        ("2026-04-01", False),
        ("2027-04-01", True),
    ]


def test_the_calendar_has_what_is_due_and_keeps_text_as_text(signed_in, boats):
    title = "Check; all, of\r\nEND:VEVENT\r\nBEGIN:VEVENT"
    submit(signed_in, boats.url("new-duty"), title=title, due="2027-02-03")
    events = Calendar.from_ical(signed_in.get(boats.url("calendar")).content).walk("VEVENT")
    days = {str(event["dtstart"].dt): str(event["summary"]) for event in events}
    assert len(events) == 7
    assert days["2026-09-10"] == "Sample Boat Works: Exceedance report for August 2026 is due"
    assert days["2027-02-03"] == "Sample Boat Works: Check; all, of  END:VEVENT  BEGIN:VEVENT"


def test_filing_takes_the_cause_as_typed_and_a_later_change_is_told(signed_in, boats):
    signed_in.post(boats.url("file-report", "2026-08"), FILED)
    assert "already filed" in words(submit(signed_in, boats.url("exceedance", "2026-08"), cause="Rewritten"))
    assert boats.cases.get().cause == "Typed, not saved first"
    submit(signed_in, boats.url("month", "2026-08"), {"ssm-0-pounds": "205"})
    assert boats.alerts.last().headline == "The figures reported for August 2026 have changed"
