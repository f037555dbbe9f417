from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from alerts.forms import AlertSettingsForm
from common.web.pages import form_page, posted
from compliance.services.permits import edit_settings
from installations.models import Installation

MAILS_PER_PAGE = 20


@needs(Role.VIEWER)
def alert_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    mails = installation.mails.order_by("-pk").prefetch_related("alerts")
    return render(
        request,
        "alerts/list.html",
        {"mails": Paginator(mails, MAILS_PER_PAGE).get_page(request.GET.get("page"))},
    )


@needs(Role.ADMINISTRATOR)
def alert_settings(request: HttpRequest, installation: Installation) -> HttpResponse:
    form = AlertSettingsForm(posted(request), initial=vars(installation).copy())

    def save() -> str:
        edit_settings(installation, **form.cleaned_data)
        messages.success(request, "The alert settings are saved.")
        return installation.url("alert-settings")

    return form_page(request, form, save, "alerts/settings.html")
