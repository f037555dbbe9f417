"""The installation, emission_points, limits and exceedances tables."""

import re
from datetime import date

from common.faults import Fault, quoted
from common.months import Month, parse_date
from common.numbers import ONE, ZERO
from common.tables.row import Row
from common.words import NOTE_LENGTH, YES_OR_NO, name_key
from common.zones import in_zone, parse_zone
from compliance.core.deadlines import check_sent_on
from compliance.core.limits import Limit, check_new, parse_comparison, parse_pollutant
from compliance.core.plant import (
    USUAL_REPORT_DAYS,
    USUAL_WARN_PERCENT,
    Permit,
    check_report_days,
    check_warn_percent,
    parse_emails,
)
from emissions.core.checks import check_not_future
from emissions.core.methods import BASES, METHODS, Basis
from emissions.core.records import SPRAY_RECORDS, Point, check_code
from materials.core.hap_list import HapList
from plantfile.core import layouts
from plantfile.core.names import Names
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
    )
    return permit, first_month, row.optional("factor_basis", BASES.parse) or Basis.EQUATION


def read_points(tables: Tables) -> Names[Point]:
    points: dict[str, Point | None] = {}
    for row in tables.rows(layouts.POINTS):
        code = row.name("id")
        if name_key(code) in map(name_key, points):
            row.fault("id", f"The emission point {quoted(code)} stands twice.", "Give each point its own id.")
        else:
            points[code] = _point(row, code)
    return Names("emission point", "emission_points", points, layouts.POINTS not in tables.unreadable)


def _point(row: Row, code: str) -> Point | None:
    with row.checking("id"):
        check_code(code)
    method = row.value("method", METHODS.parse)
    control = row.optional_amount("control_percent", percent_is=ONE) or ZERO
    on_record = frozenset(name for name in SPRAY_RECORDS if row.optional(name, YES_OR_NO.parse))
    retired = bool(row.optional("retired", YES_OR_NO.parse))
    outside = bool(row.optional("outside_limits", YES_OR_NO.parse))
    with row.checking():
        if method:
            description, stack = row.text("description"), row.text("stack")
            return Point(
                code, description, method, stack, control, on_record, retired, outside_limits=outside
            )
    return None


def read_limits(tables: Tables, hap_list: HapList, points: Names[Point]) -> tuple[Limit, ...]:
    limits: list[Limit] = []
    for row in tables.rows(layouts.LIMITS):
        pollutant = row.value("pollutant", lambda text: parse_pollutant(hap_list, text))
        tons, comparison = row.amount("tons", "limit"), row.value("comparison", parse_comparison)
        from_month = row.optional("from_month", Month.parse)
        codes = [code.strip() for code in re.split("[;,]", row.text("emission_points", NOTE_LENGTH))]
        found = [points.find(row, "emission_points", code) for code in codes if code]
        if row.sound and pollutant and tons is not None and comparison and all(found):
            limit = Limit(
                pollutant, tons, comparison, from_month, frozenset(each.code for each in found if each)
            )
            with row.checking():
                check_new(limit, limits)
                limits.append(limit)
    return tuple(limits)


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
