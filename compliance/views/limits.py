"""The permit's limits."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.models import Role
from common.months import Month
from common.web.pages import attempt, form_page, posted
from compliance.core import limits as core
from compliance.core.calendar import last_ended_month
from compliance.core.limit_checks import matches_nothing
from compliance.core.limit_trial import Trial
from compliance.forms.limit import LimitForm
from compliance.forms.rule_limit import RuleLimitForm
from compliance.models import Limit
from compliance.services import permits as service
from compliance.services.loading import load_limits
from compliance.services.rule_sets import offered_rule_sets
from compliance.tables import LimitTable
from installations.models import Installation
from materials.services.loading import load_hap_list, load_materials

TEMPLATE = "compliance/limit.html"
TRY = "try"  # posted as the blanks are filled in, or by a button where there is no script


@needs(Role.VIEWER)
def limit_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    hap_list = load_hap_list(installation)
    limits = load_limits(installation, hap_list)
    may_edit = user_of(request).may(Role.ADMINISTRATOR, installation)
    may_miss = not all(limit.is_on_rolling_total for limit in limits)
    materials = load_materials(installation, hap_list).values() if may_miss else ()
    rows = (
        {
            "limit": limit,
            "url": installation.url("edit-limit", limit.pk) if may_edit else None,
            "is_unmatched": bool(materials and matches_nothing(limit, materials)),
        }
        for limit in limits
    )
    table = LimitTable.shown(
        request,
        rows,
        empty_text="No limits. Until you add one, compliance cannot be stated.",
        exclude=() if any(limit.citation or limit.label for limit in limits) else ("citation",),
    )
    is_set_up = may_edit and not installation.usage.exists()
    context = {
        "table": table,
        "are_usual": not may_miss,
        "options_month": any(x.test for x in limits) and _month_to_compare(installation),
        "offered": is_set_up and offered_rule_sets(hap_list),
    }
    return render(request, "compliance/limits.html", context)


def _month_to_compare(installation: Installation) -> Month:
    """The last with usage, since in an empty one no option has a result."""
    months = installation.usage.filter(month__lte=last_ended_month()).order_by("month")
    return months.values_list("month", flat=True).last() or max(last_ended_month(), installation.first_month)


@needs(Role.ADMINISTRATOR)
def edit_limit(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = get_object_or_404(installation.limits, pk=pk) if pk else Limit(installation=installation)
    limit = next(
        (each for each in load_limits(installation, load_hap_list(installation)) if each.pk == pk), None
    )
    data, back = posted(request), installation.url("limits")
    form = (
        RuleLimitForm(data, installation, limit)
        if limit and limit.test
        else LimitForm(data, installation, limit)
    )

    def save() -> str:
        if limit and form.ends_stored:
            service.follow_limit(row, limit, form.limit)
        else:
            service.save_limit(Limit(installation=installation) if form.follows_stored else row, form.limit)
        kept = " The earlier one stays, for the months before it." if form.follows_stored else ""
        messages.success(request, f"The limit is saved.{kept}")
        return back

    context: dict[str, Any] = {
        "title": "Add a limit",
        "back": back,
        "trial": lambda: _trial(installation, form),
    }
    if pk:
        context |= {
            "title": "Edit a limit",
            "delete": installation.url("delete-limit", pk),
            "deleting": "No month, past or future, will be checked against this limit any more.",
        }
    if form.months_used:
        context["intro"] = (
            "If the permit changed, give the month from which it did: the months before keep the old limit. "
            "If they should not have it, delete the old one afterwards."
        )
    if TRY not in request.POST:
        return form_page(request, form, save, TEMPLATE, **context)
    if form.is_valid():
        with form.checking():
            core.check_new(form.limit, _others(form, load_limits(installation, form.hap_list)))
    template = "compliance/limit_preview.html" if "HX-Request" in request.headers else TEMPLATE
    return render(request, template, {"form": form, **context})


def _others(form: LimitForm, stored: Iterable[core.Limit]) -> list[core.Limit]:
    replaced = form.stored.pk if form.stored and not form.follows_stored else None
    return [each for each in stored if each.pk != replaced]


def _trial(installation: Installation, form: LimitForm) -> Trial | None:
    if not form.draft:
        return None
    plant = service.plant_to_try(installation, [form.draft])
    return Trial(plant, form.draft, _others(form, plant.permit.limits))


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_limit(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.limits, pk=pk)
    attempt(request, lambda: service.delete_limit(row), "The limit is deleted.")
    return redirect(installation.url("limits"))
