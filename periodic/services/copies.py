"""Keeping a report as it was sent, since later corrections would change it."""

from typing import Any

from common.months import long_date
from common.sheets.xlsx import write_sheets
from compliance.models import Duty
from compliance.services.loading import load_plant
from documents.models import Kind
from documents.services import attach
from installations.changes import assign
from periodic.core.report import Report
from periodic.core.sheet import periodic_sheet


def keep_copy(duty: Duty, **_: Any) -> None:
    """Inside `changing`."""
    assert duty.term and duty.done_on
    report = Report(load_plant(duty.installation), duty.term, duty.title)
    workbook = write_sheets([periodic_sheet(report)])
    name = f"Report {duty.term.first} to {duty.term.last}.xlsx"
    note = f"{duty.full_title}, as it stood when it was marked as sent on {long_date(duty.done_on)}."
    assign(duty, copy=attach(duty.installation, Kind.OTHER, name, workbook, note=note))
