from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from common.faults import Refused, refuse
from common.sheets.xlsx import CONTENT_TYPE
from common.tables.grids import MAX_FILE_MB, MB
from common.web.pages import download
from compliance.services.loading import load_plant
from installations.access import in_installation
from installations.models import Installation
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.demo import open_demo
from plantfile.services.importing import WouldChange, import_plant


def import_page(request: HttpRequest) -> HttpResponse:
    context: dict[str, Any] = {}
    if request.method == "POST":
        try:
            return _import(request)
        except Refused as refusal:
            context["faults"] = refusal.faults
        except WouldChange as pending:
            context["pending"] = pending.outcome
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
    outcome = import_plant(reading.plant, may_change="update" in request.POST)
    messages.success(
        request, f"{outcome.installation.name}: {' '.join(outcome.changes) or 'The file holds nothing new.'}"
    )
    for warning in reading.warnings + outcome.notes:
        messages.warning(request, warning)
    return HttpResponseClientRedirect(outcome.installation.get_absolute_url())


def template(request: HttpRequest) -> HttpResponse:
    return download(plant_workbook(None), CONTENT_TYPE, "plant file template", "xlsx")


@require_POST
def demo(request: HttpRequest) -> HttpResponse:
    return redirect(open_demo())


@in_installation
def export(request: HttpRequest, installation: Installation) -> HttpResponse:
    return download(
        plant_workbook(load_plant(installation)), CONTENT_TYPE, f"{installation.name} plant file", "xlsx"
    )
