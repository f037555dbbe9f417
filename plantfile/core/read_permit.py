"""The installation and exceedances tables."""

from datetime import date

from common.faults import Fault
from common.months import Month, parse_date
from common.numbers import ONE
from common.words import NOTE_LENGTH
from common.zones import in_zone, parse_zone
from compliance.core.deadlines import check_sent_on
from compliance.core.limits import Limit
from compliance.core.plant import (
    USUAL_REPORT_DAYS,
    USUAL_WARN_PERCENT,
    Permit,
    check_report_days,
    check_warn_percent,
    parse_emails,
)
from emissions.core.checks import check_not_future
from emissions.core.methods import BASES, Basis
from plantfile.core import layouts
from plantfile.core.read_limits import read_limits as read_limits
from plantfile.core.read_points import read_points as read_points
from plantfile.core.sources import Tables


def read_installation(tables: Tables, limits: tuple[Limit, ...]) -> tuple[Permit | None, Month | None, Basis]:
    rows = tables.rows(layouts.INSTALLATION)
    if not rows:
        if layouts.INSTALLATION not in tables.unreadable:
            tables.findings.faults.append(
                Fault("installation, row 2", "The table is empty.", "Fill in one row.")
            )
        return None, None, Basis.EQUATION
    row, *others = rows
    for other in others:
        other.fault("id", "A plant file holds one installation.", "Give this one a file of its own.")
    first_month = row.value("first_month", Month.parse)
    zone = row.optional("time_zone", parse_zone) or ""
    if first_month:
        with row.checking(), in_zone(zone):
            check_not_future(first_month, "first_month")
    report_days, warn_percent = USUAL_REPORT_DAYS, USUAL_WARN_PERCENT
    if (days := row.optional_amount("report_days")) is not None:
        with row.checking("report_days"):
            report_days = check_report_days(days)
    if (percent := row.optional_amount("warn_percent", percent_is=ONE)) is not None:
        with row.checking("warn_percent"):
            warn_percent = check_warn_percent(percent)
    emails = ""
    with row.checking("alert_emails"):
        emails = parse_emails(row.text("alert_emails", NOTE_LENGTH))
    permit = Permit(
        row.name("name"),
        row.name("id"),
        row.name("permit_number"),
        limits,
        report_days,
        row.text("report_to", NOTE_LENGTH),
        warn_percent,
        emails,
        zone,
        frozenset(column for column in layouts.INSTALLATION.optional if not row.text(column, NOTE_LENGTH)),
        row.optional_amount("employees"),
    )
    return permit, first_month, row.optional("factor_basis", BASES.parse) or Basis.EQUATION


def read_exceedances(tables: Tables) -> tuple[dict[Month, date], dict[Month, date]]:
    found_on, sent_on = {}, {}
    for row in tables.rows(layouts.EXCEEDANCES):
        month = row.value("month", Month.parse)
        found, sent = row.optional("found_on", parse_date), row.optional("sent_on", parse_date)
        if month and found:
            found_on[month] = found
        if month and sent:
            with row.checking("sent_on"):
                sent_on[month] = check_sent_on(month, sent)
    return found_on, sent_on
