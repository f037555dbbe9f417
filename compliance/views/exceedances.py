from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from common.months import Month
from common.web.pages import form_page, posted
from compliance.core.exceedances import exceedances
from compliance.forms.permit import ReportSentForm
from compliance.services.loading import load_plant
from compliance.services.permits import record_report
from installations.access import in_installation
from installations.models import Installation


@in_installation
def exceedance_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    return render(
        request, "compliance/exceedances.html", {"plant": plant, "exceedances": exceedances(plant)[::-1]}
    )


@in_installation
def exceedance(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    plant = load_plant(installation)
    found = next((each for each in exceedances(plant) if each.month == month), None)
    if found is None:
        raise Http404
    form = ReportSentForm(posted(request), initial={"sent_on": found.sent_on})

    def save() -> str:
        sent_on = form.cleaned_data["sent_on"]
        record_report(installation, month, sent_on)
        messages.success(
            request, f"The report for {month.name} is recorded as {'sent' if sent_on else 'not sent'}."
        )
        return installation.url("exceedances")

    return form_page(request, form, save, "compliance/exceedance.html", plant=plant, exceedance=found)
