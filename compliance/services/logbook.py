"""The stored checks, their log and the causes of deviations, as a Logbook."""

from dataclasses import replace
from typing import Any

from common.web.database import consistent_read
from compliance.core.logbook import (
    Account,
    Entry,
    Frequency,
    Logbook,
    Practice,
    Result,
    in_order,
    parse_weekdays,
)
from installations.models import Installation


@consistent_read()
def load_logbook(installation: Installation) -> Logbook:
    rows = installation.practices.prefetch_related("log", "accounts")
    accounts = {row.month: _account(row) for row in installation.cases.all()}
    return Logbook(tuple(map(_with_log, rows)), {month: each for month, each in accounts.items() if each})


def load_practice(row: Any) -> Practice:
    """Without its log."""
    weekdays = parse_weekdays(row.weekdays)
    return Practice(
        row.name, Frequency(row.frequency), row.first_date, row.last_date, weekdays, row.citation, pk=row.pk
    )


def _with_log(row: Any) -> Practice:
    log = (Entry(x.day, Result(x.result), x.note, x.done_by, x.entered_on) for x in row.log.all())
    accounts = {each.day: _account(each) for each in row.accounts.all()}
    return replace(load_practice(row), log=in_order(log), accounts=accounts)


def _account(row: Any) -> Account:
    return Account(row.cause, row.corrective_action)
