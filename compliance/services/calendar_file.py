"""What is due, for Outlook or any other calendar."""

from datetime import date

from django.utils import timezone
from icalendar import Calendar, Event

from common.months import Month, today
from common.words import printable
from compliance.core.deadlines import report_due
from installations.models import Installation


def calendar_file(installation: Installation, address: str) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//HAP Ledger//EN")
    calendar.add("version", "2.0")

    def add(key: str, day: date, title: str, details: str = "") -> Event:
        event = Event()
        # The same key in a later download updates the entry, where a new one would double it.
        event.add("uid", f"{key}.{installation.code.encode().hex()}@hapledger")
        event.add("dtstamp", timezone.now())
        event.add("dtstart", day)
        event.add("summary", printable(f"{installation.name}: {title}"))
        event.add("description", printable(f"{details} {address}{installation.get_absolute_url()}".strip()))
        calendar.add_component(event)
        return event

    for case in installation.cases.filter(closed_on=None, sent_on=None):
        due = report_due(case.month, installation.report_days)
        add(f"report-{case.month}", due, f"Exceedance report for {case.month.name} is due", case.figures)
    for duty in installation.duties.filter(done_on=None):
        if duty.due:
            add(f"duty-{duty.pk}", duty.due, duty.full_title, duty.note)
    entry_day = Month.of(today()).first_day.replace(day=installation.entry_day)
    add("entry", entry_day, "Enter last month's usage").add("rrule", {"freq": "monthly"})
    return bytes(calendar.to_ical())
