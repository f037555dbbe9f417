"""What the operations take from their address."""

from typing import Annotated

from django.http import HttpRequest
from ninja import Path, Query

from api.reading import Fields, parse_month
from common.months import Month
from compliance.core.calendar import present_month
from compliance.core.plant import Plant

# An installation ID may hold a slash.
IN_INSTALLATION = "/installations/{path:installation}"

InstallationId = Annotated[str, Path(description="The installation ID, from the list of installations.")]
AskedMonth = Annotated[str, Query(description="Like 2026-08. Left out, the month that the dashboard shows.")]
NamedMonth = Annotated[str, Query(description="Like 2026-08. Required.")]


def query(request: HttpRequest, *known: str) -> Fields:
    """A mistyped or doubled parameter is a fault: ignoring it would answer another question."""
    fields = Fields(request.GET.dict(), known)
    for name in known:
        if len(request.GET.getlist(name)) > 1:
            fields.fault(name, f"The {name} is given more than once.", "Give it once.")
    return fields


def dashboard_month(plant: Plant) -> Month:
    return max(present_month(plant), plant.records.first_month)


def named_month(request: HttpRequest, first_month: Month) -> Month:
    fields = query(request, "month")
    month = fields.required("month", lambda text: parse_month(text, first_month), "Write it like 2025-01.")
    fields.check()
    assert month
    return month


def asked_month(request: HttpRequest, plant: Plant) -> Month:
    if "month" in request.GET:
        return named_month(request, plant.records.first_month)
    query(request, "month").check()
    return dashboard_month(plant)
