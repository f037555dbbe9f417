"""Reading totals and status."""

from typing import Any

from django.http import HttpRequest
from ninja import Router

from api.access import installation_for
from api.schemas.common import answers
from api.schemas.totals import MonthStatus, Totals
from api.views.parameters import IN_INSTALLATION, AskedMonth, InstallationId, asked_month
from compliance.core.status import Standing
from compliance.reports.as_json import report_data
from compliance.services.loading import load_plant

router = Router(tags=["Compliance"])


@router.get(
    f"{IN_INSTALLATION}/status", response=answers(MonthStatus), summary="Read whether a month complies"
)
def read_status(request: HttpRequest, installation: InstallationId, month: AskedMonth = "") -> dict[str, Any]:
    return _report(request, installation)


@router.get(
    f"{IN_INSTALLATION}/totals", response=answers(Totals), summary="Read the monthly and rolling totals"
)
def read_totals(request: HttpRequest, installation: InstallationId, month: AskedMonth = "") -> dict[str, Any]:
    """The JSON of `hapledger report`. Nothing is rounded."""
    return _report(request, installation)


def _report(request: HttpRequest, code: str) -> dict[str, Any]:
    plant = load_plant(installation_for(request, code))
    return report_data(Standing(plant, asked_month(request, plant)))
