"""The history, and the bundle for an inspector."""

from functools import partial

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.text import slugify

from accounts.access import needs
from accounts.models import Role
from common.web.pages import download_written
from compliance.forms.choosing import RangeForm
from compliance.services.loading import load_plant
from inspection.services.bundle import write_bundle
from inspection.tables import HistoryFilter, HistoryTable
from installations.models import Installation

USUAL_MONTHS = 60


@needs(Role.VIEWER)
def history(request: HttpRequest, installation: Installation) -> HttpResponseBase:
    chosen = HistoryFilter(request.GET, installation.history.all())
    table = HistoryTable.shown(request, chosen.qs, empty_text="No change matches.")
    return render(request, "inspection/history.html", {"table": table, "filters": chosen.form})


@needs(Role.VIEWER)
def bundle(request: HttpRequest, installation: Installation, as_file: bool = False) -> HttpResponseBase:
    plant = load_plant(installation)
    chosen = RangeForm(request.GET, plant, usual_months=USUAL_MONTHS)
    if not (chosen.is_valid() and as_file):
        return render(request, "inspection/bundle.html", {"plant": plant, "chosen": chosen})
    first, last = chosen.months
    name = slugify(f"Inspection {first} to {last} {installation.name}")[:120]
    return download_written(partial(write_bundle, installation, first, last), f"{name}.zip")
