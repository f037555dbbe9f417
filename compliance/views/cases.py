from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.months import Month
from common.web.pages import attempt, download, form_page, posted
from compliance.core.exceedances import Exceedance, exceedances
from compliance.core.status import Standing
from compliance.forms.due import AccountForm, FilingForm
from compliance.models import Case
from compliance.services import cases as service
from compliance.services.loading import load_plant
from installations.changes import review_now
from installations.models import Installation

TEMPLATE = "compliance/case.html"


@needs(Role.VIEWER)
def case_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    over = exceedances(plant)[::-1]
    closed = installation.cases.exclude(month__in=[each.month for each in over]).order_by("-month")
    has_other_limits = not all(limit.is_on_rolling_total for limit in plant.permit.limits)
    context = {"plant": plant, "exceedances": over, "closed": closed, "has_other_limits": has_other_limits}
    return render(request, "compliance/cases.html", context)


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
def case_page(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    case, context = _case(installation, month)
    form = AccountForm(posted(request), initial=vars(case).copy())
    context["filing"] = FilingForm()

    def save() -> str:
        service.explain(case, **form.cleaned_data)
        messages.success(request, "The cause and the corrective action are saved, and are in the letter.")
        return installation.url("exceedance", month)

    return form_page(request, form, save, TEMPLATE, **context)


@needs(Role.APPROVER)
@require_POST
def file_report(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    case, context = _case(installation, month)
    page = installation.url("exceedance", month)
    if "take-back" in request.POST:
        attempt(request, lambda: service.unmark_filed(case), "The report is no longer marked as filed.")
        return redirect(page)
    form = context["filing"] = FilingForm(
        request.POST, initial={"cause": case.cause, "corrective_action": case.corrective_action}
    )

    def save() -> str:
        service.mark_filed(case, **form.cleaned_data)
        messages.success(request, f"The report for {month.name} is marked as filed, and the reminders stop.")
        return page

    return form_page(request, form, save, TEMPLATE, **context)


@needs(Role.VIEWER)
def letter(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    case, context = _case(installation, month)
    if not context["exceedance"]:
        raise Http404
    name = f"Exceedance report {month} {installation.name}"
    return download(service.letter_for(case, context["plant"]), "application/pdf", name, "pdf")


def _case(installation: Installation, month: Month) -> tuple[Case, dict[str, Any]]:
    plant = load_plant(installation)
    standing = Standing(plant, month)
    if standing.broken and not installation.cases.filter(month=month, closed_on=None).exists():
        review_now(installation)  # a new month can be over a limit before anything is saved in it
    case = get_object_or_404(installation.cases, month=month)
    return case, {
        "plant": plant,
        "case": case,
        "exceedance": Exceedance(standing) if standing.broken else None,
    }
