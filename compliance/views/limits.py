"""The permit's limits."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.models import Role
from common.web.pages import attempt, form_page, posted
from compliance.forms.limit import LimitForm
from compliance.models import Limit
from compliance.services import permits as service
from compliance.services.loading import load_limits
from compliance.tables import LimitTable
from installations.models import Installation
from materials.services.loading import load_hap_list


@needs(Role.VIEWER)
def limit_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    limits = load_limits(installation, load_hap_list(installation))
    may_edit = user_of(request).may(Role.ADMINISTRATOR, installation)
    rows = (
        {"limit": limit, "url": installation.url("edit-limit", limit.pk) if may_edit else None}
        for limit in limits
    )
    table = LimitTable.shown(
        request, rows, empty_text="No limits. Until you add one, compliance cannot be stated."
    )
    return render(request, "compliance/limits.html", {"table": table})


@needs(Role.ADMINISTRATOR)
def edit_limit(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = get_object_or_404(installation.limits, pk=pk) if pk else Limit(installation=installation)
    limit = next(
        (each for each in load_limits(installation, load_hap_list(installation)) if each.pk == pk), None
    )
    form, back = LimitForm(posted(request), installation, limit), installation.url("limits")

    def save() -> str:
        service.save_limit(Limit(installation=installation) if form.follows_stored else row, form.limit)
        kept = " The earlier one stays, for the months before it." if form.follows_stored else ""
        messages.success(request, f"The limit is saved.{kept}")
        return back

    if not pk:
        return form_page(request, form, save, title="Add a limit", back=back)
    intro = (
        "If the permit changed, give the month from which it did: the months before keep the old limit. "
        "If they should not have it, delete the old one afterwards."
    )
    delete = installation.url("delete-limit", pk)
    deleting = "No month, past or future, will be checked against this limit any more."
    return form_page(
        request, form, save, title="Edit a limit", intro=intro, back=back, delete=delete, deleting=deleting
    )


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_limit(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.limits, pk=pk)
    attempt(request, lambda: service.delete_limit(row), "The limit is deleted.")
    return redirect(installation.url("limits"))
