"""Reading and setting a month's days and hours of operation, and its waste."""

from collections.abc import Callable
from typing import Any

from django.http import HttpRequest
from ninja import Router

from accounts.models import Role
from api.access import acting_by_token, installation_for
from api.exact_json import read_body
from api.reading import Body
from api.schemas.common import answers
from api.schemas.figures import MonthOperation, MonthWaste
from api.schemas.sent import OPERATION_BODY, WASTE_BODY
from api.services.figures import set_operation, set_waste
from api.views.parameters import (
    IN_INSTALLATION,
    AskedMonth,
    InstallationId,
    NamedMonth,
    asked_month,
    named_month,
)
from common.months import Month
from compliance.core.status import Standing
from compliance.reports.as_json import report_data
from compliance.services.loading import load_plant
from emissions.core.operation import operation_in
from installations.models import Installation

router = Router(tags=["Days, hours and waste"])

OPERATION, WASTE = f"{IN_INSTALLATION}/operation", f"{IN_INSTALLATION}/waste"
_OF_A_WRITE = (400, 403, 413, 415)


@router.get(OPERATION, response=answers(MonthOperation), summary="Read a month's days and hours")
def read_operation(
    request: HttpRequest, installation: InstallationId, month: AskedMonth = ""
) -> dict[str, Any]:
    return _operation(_read(request, installation))


@router.put(
    OPERATION,
    response=answers(MonthOperation, *_OF_A_WRITE),
    openapi_extra=OPERATION_BODY,
    summary="Set a month's days and hours",
)
def write_operation(
    request: HttpRequest, installation: InstallationId, month: NamedMonth = ""
) -> dict[str, Any]:
    """A point or a figure that is left out stays. Safe to repeat. Needs the data entry role."""
    return _operation(_write(request, installation, set_operation, "points"))


@router.get(WASTE, response=answers(MonthWaste), summary="Read a month's waste")
def read_waste(request: HttpRequest, installation: InstallationId, month: AskedMonth = "") -> dict[str, Any]:
    return _waste(_read(request, installation))


@router.put(
    WASTE, response=answers(MonthWaste, *_OF_A_WRITE), openapi_extra=WASTE_BODY, summary="Set a month's waste"
)
def write_waste(request: HttpRequest, installation: InstallationId, month: NamedMonth = "") -> dict[str, Any]:
    """The list replaces all of the month's shipments, also those that a person entered. Send the usage first.
    Safe to repeat. Needs the data entry role."""
    return _waste(_write(request, installation, set_waste, "shipments", may_be_empty=True))


def _read(request: HttpRequest, code: str) -> Standing:
    plant = load_plant(installation_for(request, code))
    return Standing(plant, asked_month(request, plant))


def _write(
    request: HttpRequest,
    code: str,
    store: Callable[[Installation, Month, Body], None],
    name: str,
    may_be_empty: bool = False,
) -> Standing:
    installation = installation_for(request, code, Role.DATA_ENTRY)
    month, body = named_month(request, installation.first_month), Body(read_body(request), name, may_be_empty)
    with acting_by_token(request, body.reason, body.digest):
        store(installation, month, body)
    return Standing(load_plant(installation), month)


def _operation(standing: Standing) -> dict[str, Any]:
    rows = operation_in(standing.plant.records, standing.month)
    points = [vars(each) | {"emission_point": code} for code, each in rows.items()]
    return {"month": str(standing.month), "points": points, "status": report_data(standing)}


def _waste(standing: Standing) -> dict[str, Any]:
    records = standing.plant.records
    return {
        "month": str(standing.month),
        "credited": records.waste_credit,
        "shipments": [
            vars(each) | {"emission_point": each.point, "unit": each.unit.name}
            for each in records.waste
            if each.month == standing.month
        ],
        "status": report_data(standing),
    }
