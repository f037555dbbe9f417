from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import needs, needs_site_administrator, user_of
from accounts.models import Role
from common.faults import Refused, quoted, refuse
from common.sheets.xlsx import CONTENT_TYPE
from common.tables.limits import MAX_FILE_MB, MB
from common.web.pages import download
from installations.actor import acting
from installations.asking import rehearse
from installations.models import Installation
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.demo import open_demo
from plantfile.services.importing import WouldChange, import_plant
from plantfile.services.sent_keys import load_plant_with_keys


def import_page(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not (user.is_superuser or user.memberships.filter(role=Role.ADMINISTRATOR).exists()):
        raise PermissionDenied("Only an administrator can import a plant file.")
    context: dict[str, Any] = {}
    if request.method == "POST":
        try:
            return _import(request)
        except Refused as refusal:
            context["faults"] = refusal.faults
        # Only this part of the page is replaced, so the chosen files stay chosen.
        return render(request, "plantfile/import_result.html", context)
    return render(request, "plantfile/import.html")


def _import(request: HttpRequest) -> HttpResponse:
    files = [
        (upload.name or "", upload.read(MAX_FILE_MB * MB + 1)) for upload in request.FILES.getlist("files")
    ]
    if not files:
        raise refuse("Plant file", "No file was chosen.", "Choose the workbook, or all of the CSV files.")
    reading = read_tables(tables_in(files))
    user, code = user_of(request), reading.plant.permit.installation_id
    if not (
        user.is_superuser
        or user.memberships.filter(role=Role.ADMINISTRATOR, installation__code=code).exists()
    ):
        cause = f"You are not an administrator of an installation with the ID {quoted(code)}."
        raise refuse(
            "installation, row 2, column id", cause, "Check the ID, or ask the site's administrator."
        )
    with acting(source=f"import of {files[0][0] if len(files) == 1 else 'CSV files'}"):
        try:
            outcome = import_plant(reading.plant, may_change="update" in request.POST)
        except WouldChange as change:
            context = {"outcome": change.outcome, "pending": rehearse(lambda: import_plant(reading.plant))}
            return render(request, "plantfile/import_result.html", context)
    messages.success(
        request, f"{outcome.installation.name}: {' '.join(outcome.changes) or 'The file holds nothing new.'}"
    )
    for warning in reading.warnings + outcome.notes:
        messages.warning(request, warning)
    return HttpResponseClientRedirect(outcome.installation.get_absolute_url())


def template(request: HttpRequest) -> HttpResponse:
    return download(plant_workbook(None), CONTENT_TYPE, "plant file template", "xlsx")


@needs_site_administrator
@require_POST
def demo(request: HttpRequest) -> HttpResponse:
    return redirect(open_demo())


@needs(Role.VIEWER)
def export(request: HttpRequest, installation: Installation) -> HttpResponse:
    return download(
        plant_workbook(load_plant_with_keys(installation)),
        CONTENT_TYPE,
        f"{installation.name} plant file",
        "xlsx",
    )
