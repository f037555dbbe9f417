from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.faults import Problem
from common.months import Month, long_date
from common.sheets.xlsx import CONTENT_TYPE, write_sheets
from common.web.pages import attempt, download
from compliance.core.calendar import is_on_record, last_ended_month
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from inspection.core.facts import differences, facts_of
from inspection.models import Version
from inspection.services import amending, signing
from inspection.services.versions import version_sheet
from inspection.tables import SignOffTable
from installations.models import Installation


@needs(Role.VIEWER)
def sign_off_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant, latest = load_plant(installation), signing.latest_versions(installation)
    rows = [
        {
            "month": month,
            "url": installation.url("sign-off", month),
            "status": Standing(plant, month).status,
            "signed": _signed(latest[month])
            if month in latest
            else "Not entered"
            if plant.ledger.is_missing(month)
            else "Waiting",
            "number": latest[month].number if month in latest else None,
        }
        for month in reversed(plant.records.first_month.through(last_ended_month()))
    ]
    table = SignOffTable.shown(request, rows, empty_text="No month has ended yet.")
    return render(request, "inspection/sign_offs.html", {"plant": plant, "table": table})


def _signed(version: Version) -> str:
    did = "Signed" if version.number == 1 else "Amended"
    return f"{did} by {version.who}, {long_date(timezone.localdate(version.at))}"


@needs(Role.VIEWER, to_change=Role.APPROVER)
def sign_off(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    plant = load_plant(installation)
    if not is_on_record(plant, month):
        raise Http404
    if request.method == "POST":
        seen = request.POST.get("seen", "")
        attempt(request, lambda: signing.sign_off(installation, month, seen), f"{month.name} is signed off.")
        return redirect(request.path)
    standing, obstacle = Standing(plant, month), ""
    try:
        signing.check_signable(plant, month)
    except Problem as problem:
        obstacle = str(problem)
    versions = list(installation.versions.filter(month=month).defer("frozen"))
    steps = [
        (each, differences(before.facts, each.facts))
        for before, each in zip(versions[:1] + versions, versions, strict=False)
    ]
    context = {
        "plant": plant,
        "standing": standing,
        "lines": plant.ledger.lines(month),
        "events": plant.ledger.ssm(month),
        "obstacle": obstacle,
        "versions": steps[::-1],
        "seen": signing.digest_of(facts_of(standing)),
    }
    return render(request, "inspection/sign_off.html", context)


@needs(Role.VIEWER)
def version_page(
    request: HttpRequest, installation: Installation, pk: int, as_workbook: bool = False
) -> HttpResponse:
    version = get_object_or_404(installation.versions, pk=pk)
    sheets = [version_sheet(version)]
    if as_workbook:
        name = f"HAP record {version.month} version {version.number} {installation.name}"
        return download(write_sheets(sheets), CONTENT_TYPE, name, "xlsx")
    is_latest = not installation.versions.filter(month=version.month, number__gt=version.number).exists()
    return render(
        request, "inspection/version.html", {"version": version, "sheets": sheets, "is_latest": is_latest}
    )


@needs(Role.APPROVER)
@require_POST
def accept_alterations(request: HttpRequest, installation: Installation) -> HttpResponse:
    attempt(
        request, lambda: amending.accept_alterations(installation), "The signed months match the records."
    )
    return redirect(installation.url("sign-offs"))
