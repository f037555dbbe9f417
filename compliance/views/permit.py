"""The first step of the set-up: the installation with its permit."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from accounts.access import needs, needs_site_administrator
from accounts.models import Role
from common.web.pages import attempt, form_page, posted
from compliance.forms.permit import InstallationForm
from compliance.services import permits as service
from emissions.core.methods import Basis
from installations.changes import changing
from installations.models import Installation

TEMPLATE = "compliance/installation.html"


@needs_site_administrator
def new_installation(request: HttpRequest) -> HttpResponse:
    form = InstallationForm(posted(request))

    def save() -> str:
        typed = form.cleaned_data
        with transaction.atomic():
            added = service.add_installation(form.permit, typed["first_month"], Basis(typed["factor_basis"]))
            service.edit_settings(added, **form.history, **form.credit)
        return added.url("limits")

    return form_page(request, form, save, TEMPLATE)


@needs(Role.VIEWER, to_change=Role.ADMINISTRATOR)
def edit_installation(request: HttpRequest, installation: Installation) -> HttpResponse:
    form = InstallationForm(posted(request), installation)

    def save() -> str:
        typed = form.cleaned_data
        with changing(installation):
            service.edit_installation(
                installation, form.permit, typed["first_month"], Basis(typed["factor_basis"])
            )
            service.edit_settings(installation, **form.history, **form.credit)
        messages.success(request, "The installation is saved.")
        return installation.url("installation" if installation.usage.exists() else "limits")

    return form_page(request, form, save, TEMPLATE, can_delete=service.can_delete(installation))


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_installation(request: HttpRequest, installation: Installation) -> HttpResponse:
    attempt(request, lambda: service.delete_installation(installation), f"{installation.name} is deleted.")
    return redirect("plants")
