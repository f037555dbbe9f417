"""Reading and changing a month's usage."""

from collections.abc import Sequence
from typing import Annotated, Any

from django.http import HttpRequest
from ninja import Query, Router

from accounts.models import Role
from api.access import acting_by_token, installation_for
from api.exact_json import read_body
from api.faults import Code, reject
from api.reading import Batch, one_line
from api.schemas.common import answers
from api.schemas.sent import AMENDING_FIELDS, BATCH_BODY
from api.schemas.totals import MonthStatus
from api.schemas.usage import MonthUsage, Receipt
from api.services.keys import keyed_places
from api.services.usage import Outcome, record_lines, remove_line
from api.views.parameters import (
    IN_INSTALLATION,
    AskedMonth,
    InstallationId,
    NamedMonth,
    asked_month,
    dashboard_month,
    named_month,
    query,
)
from common.faults import Problem
from common.months import Month
from common.web.database import consistent_read
from common.words import NOTE_LENGTH
from compliance.core.status import Standing
from compliance.reports.as_json import report_data
from compliance.services.loading import load_plant
from emissions.services.completeness import mark_month, mark_unfinished
from installations.models import Installation

router = Router(tags=["Usage"])

USAGE = f"{IN_INSTALLATION}/usage"
COMPLETE = f"{IN_INSTALLATION}/complete"
_BATCH_ANSWERS = answers(Receipt, 400, 403, 413, 415)

Key = Annotated[str, Query(description="The key that the line was sent with.")]
Reason = Annotated[str, Query(description=AMENDING_FIELDS["reason"]["description"])]
Digest = Annotated[str, Query(description=AMENDING_FIELDS["digest"]["description"])]


@router.get(USAGE, response=answers(MonthUsage), summary="Read a month's usage")
def read_usage(request: HttpRequest, installation: InstallationId, month: AskedMonth = "") -> dict[str, Any]:
    found = installation_for(request, installation)
    with consistent_read():
        plant = load_plant(found)
        asked = asked_month(request, plant)
        lines = list(plant.ledger.usage(asked))
        keys = {place: key for key, place in keyed_places(found, plant.records, asked, lines).items()}
        is_signed = found.versions.filter(month=asked).exists()
    return {
        "month": str(asked),
        "missing": plant.ledger.is_missing(asked),
        "signed": is_signed,
        "complete": plant.worst.usual.is_whole(asked),
        "lines": [
            {
                "key": keys.get(place),
                "month": str(asked),
                "emission_point": line.point,
                "unit": line.unit.name,
                "days": [{"date": asked.first_day.replace(day=day), "quantity": x} for day, x in line.days],
                "worked_out_from": line.working or None,
                **{name: getattr(line, name) for name in ("material", "quantity", "method", "cure", "note")},
            }
            for place, line in enumerate(lines)
        ],
    }


@router.post(USAGE, response=_BATCH_ANSWERS, openapi_extra=BATCH_BODY, summary="Add usage lines")
def add_usage(request: HttpRequest, installation: InstallationId) -> dict[str, Any]:
    """All of the lines are recorded, or none. A line already sent under its `key` adds nothing, so a request is
    safe to repeat. A known key with other figures is refused. Needs the data entry role."""
    return _record(request, installation, may_correct=False)


@router.put(USAGE, response=_BATCH_ANSWERS, openapi_extra=BATCH_BODY, summary="Correct or add usage lines")
def correct_usage(request: HttpRequest, installation: InstallationId) -> dict[str, Any]:
    """Like POST, but a known `key` with other figures corrects its line. Lines that are left out stay."""
    return _record(request, installation, may_correct=True)


@router.delete(USAGE, response=answers(Receipt, 403), summary="Remove a usage line")
def remove_usage(
    request: HttpRequest, installation: InstallationId, key: Key, reason: Reason = "", digest: Digest = ""
) -> dict[str, Any]:
    """Safe to repeat. The last line of a month that has ended stays: correct it to 0 instead."""
    found = installation_for(request, installation, Role.DATA_ENTRY)
    fields = query(request, "key", "reason", "digest")
    key = fields.required("key", str, "Give the key that the line was sent with.") or ""
    reason = fields.optional("reason", one_line, NOTE_LENGTH) or ""
    fields.check()
    with acting_by_token(request, reason, digest):
        removed = remove_line(found, key)
    return _receipt(found, [(key, removed.month, Outcome.REMOVED)])


@router.post(COMPLETE, response=answers(MonthStatus, 403), summary="Mark a month complete")
def complete_month(
    request: HttpRequest, installation: InstallationId, month: NamedMonth = ""
) -> dict[str, Any]:
    """Call it after the month has ended and its last line is sent. It says that a usual material with no line was
    not used. Until then, a month that the API began is a doubt. Safe to repeat. Needs the data entry role."""
    return _mark(request, installation, True)


@router.delete(COMPLETE, response=answers(MonthStatus, 403), summary="Mark a month unfinished")
def reopen_month(
    request: HttpRequest, installation: InstallationId, month: NamedMonth = ""
) -> dict[str, Any]:
    """For when more is to come after all. A signed month stays complete."""
    return _mark(request, installation, False)


def _mark(request: HttpRequest, code: str, complete: bool) -> dict[str, Any]:
    installation = installation_for(request, code, Role.DATA_ENTRY)
    month = named_month(request, installation.first_month)
    try:
        with acting_by_token(request, "", ""):
            if complete:
                mark_month(installation, month, True)
            else:
                mark_unfinished(installation, month)
    except Problem as problem:
        raise reject(Code.INVALID, problem.cause, problem.remedy, "month") from None
    return report_data(Standing(load_plant(installation), month))


def _record(request: HttpRequest, code: str, may_correct: bool) -> dict[str, Any]:
    installation = installation_for(request, code, Role.DATA_ENTRY)
    query(request).check()
    batch = Batch(read_body(request))
    with acting_by_token(request, batch.reason, batch.digest):
        done = record_lines(installation, batch, may_correct)
    receipt = _receipt(installation, [(line.key, line.usage.month, outcome) for line, outcome in done])
    return receipt | {"notes": [note for line, _ in done for note in line.notes]}


def _receipt(installation: Installation, done: Sequence[tuple[str, Month, Outcome]]) -> dict[str, Any]:
    plant = load_plant(installation)
    months = {month for _, month, _ in done} | {dashboard_month(plant)}
    return {
        "lines": [{"key": key, "outcome": outcome} for key, _, outcome in done],
        "months": [report_data(Standing(plant, month)) for month in sorted(months)],
        "notes": [],
    }
