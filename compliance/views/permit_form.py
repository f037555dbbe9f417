from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from common.sheets.xlsx import CONTENT_TYPE, write_sheets
from common.web.pages import download
from compliance.forms.choosing import RangeForm
from compliance.reports.permit_form import permit_form
from compliance.services.loading import load_plant
from installations.models import Installation


@needs(Role.VIEWER)
def form_page(request: HttpRequest, installation: Installation, as_workbook: bool = False) -> HttpResponse:
    plant = load_plant(installation)
    chosen = RangeForm(request.GET, plant)
    context: dict[str, Any] = {"plant": plant, "chosen": chosen}
    if not chosen.is_valid():
        return render(request, "compliance/permit_form.html", context, status=400)
    first, last = chosen.months
    sheets = permit_form(plant, first, last)
    if as_workbook:
        months = str(first) if first == last else f"{first} to {last}"
        return download(
            write_sheets(sheets), CONTENT_TYPE, f"HAP record {months} {installation.name}", "xlsx"
        )
    return render(request, "compliance/permit_form.html", context | {"sheets": sheets})
