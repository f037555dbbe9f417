from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from common.web.pages import form_page, posted
from emissions.forms.opening_totals import OpeningTotalsForm
from emissions.services.loading import load_records
from emissions.services.months import save_opening_totals
from installations.models import Installation
from materials.services.loading import load_hap_list

TEMPLATE = "emissions/opening_totals.html"


@needs(Role.VIEWER, to_change=Role.ADMINISTRATOR)
def opening_totals(request: HttpRequest, installation: Installation) -> HttpResponse:
    hap_list = load_hap_list(installation)
    records = load_records(installation, hap_list)
    form = OpeningTotalsForm(posted(request), records, hap_list)
    if "add-column" in request.POST:
        return render(request, TEMPLATE, {"form": form, "adding": True})

    def save() -> str:
        save_opening_totals(installation, form.totals)
        then = "count as zero" if records.ran_before is False else "are an open question"
        none = f"There are no opening totals: months before {records.first_month.name} {then}."
        messages.success(request, "The opening totals are saved." if form.totals else none)
        return (
            installation.url("opening-totals")
            if records.usage
            else installation.url("month", records.first_month)
        )

    return form_page(request, form, save, TEMPLATE)
