"""Editing thresholds. Missouri's are not stored until one changes, so an address names one by what it is on."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from annual.forms import ThresholdForm
from common.web.pages import attempt, form_page, posted
from common.words import name_key
from compliance.core.thresholds import Threshold
from compliance.services import potential_inputs
from compliance.services.loading import load_thresholds
from installations.models import Installation
from materials.services.loading import load_hap_list


@needs(Role.ADMINISTRATOR)
def edit_threshold(request: HttpRequest, installation: Installation) -> HttpResponse:
    stored = _named(request, installation) if "name" in request.GET else None
    form, back = (
        ThresholdForm(posted(request), load_hap_list(installation), stored),
        installation.url("potential-inputs"),
    )

    def save() -> str:
        potential_inputs.change_threshold(installation, stored, form.threshold)
        messages.success(request, "The threshold is saved.")
        return back

    delete = stored and f"{installation.url('delete-threshold')}?{request.GET.urlencode()}"
    return form_page(
        request,
        form,
        save,
        title="Edit a threshold" if stored else "Add a threshold",
        back=back,
        delete=delete,
    )


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_threshold(request: HttpRequest, installation: Installation) -> HttpResponse:
    stored = _named(request, installation)
    attempt(
        request,
        lambda: potential_inputs.change_threshold(installation, stored, None),
        "The threshold is deleted.",
    )
    return redirect(installation.url("potential-inputs"))


@needs(Role.ADMINISTRATOR)
@require_POST
def restore_thresholds(request: HttpRequest, installation: Installation) -> HttpResponse:
    attempt(
        request,
        lambda: potential_inputs.restore_thresholds(installation),
        "The thresholds are Missouri's again.",
    )
    return redirect(installation.url("potential-inputs"))


def _named(request: HttpRequest, installation: Installation) -> Threshold:
    subject = (name_key(request.GET.get("name", "")), request.GET.get("pollutant", ""))
    for threshold in load_thresholds(installation, load_hap_list(installation)):
        if threshold.subject == subject:
            return threshold
    raise Http404
