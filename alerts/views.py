from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from alerts.forms import AlertSettingsForm
from common.web.pages import form_page, posted
from compliance.services.permits import edit_settings
from installations.models import Installation

ALERTS_PER_PAGE = 50


@needs(Role.VIEWER)
def alert_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    is_shown = Q(mail__isnull=False) | Q(kind="doubts", ended_at=None)
    alerts = installation.alerts.filter(is_shown).select_related("mail").order_by("-raised_at", "pk")
    page = Paginator(alerts, ALERTS_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "alerts/list.html", {"alerts": page})


@needs(Role.ADMINISTRATOR)
def alert_settings(request: HttpRequest, installation: Installation) -> HttpResponse:
    form = AlertSettingsForm(posted(request), initial=vars(installation).copy())

    def save() -> str:
        edit_settings(installation, **form.cleaned_data)
        messages.success(request, "The alert settings are saved.")
        return installation.url("alert-settings")

    return form_page(request, form, save, "alerts/settings.html")
