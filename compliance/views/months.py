"""The list of months."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from common.months import Month, today
from common.words import counted
from compliance.core.calendar import months_owed
from compliance.core.check import Status
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.links import sources_url
from compliance.services.loading import load_plant
from compliance.tables import MonthTable
from emissions.core.sources import Selection
from installations.models import Installation


@needs(Role.VIEWER)
def month_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant, running = load_plant(installation), Month.of(today())
    months = plant.records.first_month.through(running)[::-1]
    year, status = request.GET.get("year", ""), request.GET.get("status", "")
    rows = [
        _month_row(installation, plant, month, running) for month in months if year in ("", str(month.year))
    ]
    context = {
        "plant": plant,
        "table": MonthTable.shown(
            request,
            (row for row in rows if status in ("", row.get("status"))),
            empty_text="No month matches.",
        ),
        "years": sorted({str(month.year) for month in months}, reverse=True),
        "statuses": list(Status),
        "to_enter": next(iter(months_owed(plant)), running),
    }
    return render(request, "compliance/months.html", context)


def _month_row(installation: Installation, plant: Plant, month: Month, running: Month) -> dict[str, Any]:
    ledger, standing = plant.ledger, Standing(plant, month)
    row: dict[str, Any] = {"month": month, "url": installation.url("month", month)}
    if ledger.is_missing(month) and month == running and not standing.broken:
        return row | {"entry": "Still running"}
    hap, first = next(iter(standing.rolling.haps), None), standing.window[0]
    entry = "Idle" if ledger.is_idle(month) else counted(len(ledger.lines(month)), "line")
    return row | {
        "entry": "Missing" if ledger.is_missing(month) else entry,
        "pounds": None if ledger.is_missing(month) else standing.month_total.pounds(),
        "pounds_url": sources_url(installation, Selection(month, month)),
        "hap": hap,
        "largest": standing.rolling.tons(hap) if hap else None,
        "largest_url": sources_url(installation, Selection(first, month, hap)),
        "combined": standing.rolling.tons(),
        "combined_url": sources_url(installation, Selection(first, month)),
        "standing": standing,
        "status": standing.status,
        "status_url": installation.url("standing", month),
    }
