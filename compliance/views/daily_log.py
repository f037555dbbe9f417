"""Keeping a month's usage day by day."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.months import Month, has_ended, today
from common.web.pages import posted
from compliance.core.each_day import checks_by_day
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.views.entering import neighbors, plant_holding
from emissions.core.daily import UNDATED
from emissions.forms.daily_log import ADD_LINE, SAVE, DailyLogForm
from emissions.forms.log_column import REST_WORDS
from emissions.services.completeness import mark_unfinished
from emissions.services.months import MonthChanged, fingerprint, save_month
from installations.changes import changing
from installations.models import Installation

MOST_DIFFERENCES_SHOWN = 20


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
@never_cache
def daily_log(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    stored = fingerprint(installation, month)
    plant = plant_holding(installation, month)
    action = ADD_LINE if request.POST.get("action") == ADD_LINE else SAVE
    form, conflict = DailyLogForm(posted(request), plant.ledger, month, action), False
    if form.is_valid() and action == SAVE:
        with form.checking():
            try:
                messages.success(request, _save(installation, plant, form))
                return redirect(request.path)
            except MonthChanged:
                conflict = True
    differences = form.differences if conflict else []
    context = {
        "plant": plant,
        "conflict": conflict,
        "differences": differences[:MOST_DIFFERENCES_SHOWN],
        "more_differences": len(differences[MOST_DIFFERENCES_SHOWN:]),
        # Having been shown the other person's figures, this one may save over them.
        "opened_at": stored if conflict or not form.is_bound else request.POST.get("opened_at", ""),
        "must_finish": has_ended(month) and form.stored and plant.worst.usual.is_unfinished(month),
        "rest_words": REST_WORDS,
        "today": today(),
        "hide_near": True,
    }
    return render(
        request, "compliance/daily_log.html", context | neighbors(plant, month) | _as_typed(plant, form)
    )


@needs(Role.DATA_ENTRY)
@require_POST
def daily_log_preview(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    """The sums and values of what is typed so far. Stores nothing."""
    plant = plant_holding(installation, month)
    form = DailyLogForm(request.POST, plant.ledger, month)
    form.is_valid()
    return render(request, "compliance/daily_log/preview.html", _as_typed(plant, form))


def _save(installation: Installation, plant: Plant, form: DailyLogForm) -> str:
    month = form.month
    if not form.is_changed:
        return "Nothing in the log was changed."
    with changing(installation):
        save_month(installation, month, form.usage, plant.ledger.ssm(month), form.cleaned_data["opened_at"])
        # A few days say nothing about the rest of their month.
        is_begun = not any(line.quantity for line in form.stored) or plant.worst.usual.expected(month).absent
        if is_begun or any(x.stored.total and not x.edited.total for x in form.columns):
            mark_unfinished(installation, month)
    return f"The daily log of {month.name} is saved."


def _as_typed(plant: Plant, form: DailyLogForm) -> dict[str, Any]:
    standing = Standing(replace(plant, records=form.records()), form.month)
    conditions = [each for each in standing.conditions if each.limit.goes_by_dates]
    values = [checks_by_day(each) for each in conditions]
    return {
        "form": form,
        "month": form.month,
        "limits": [each.limit for each in conditions],
        "rows": [
            (day, [(x, x.box(day.day)) for x in form.columns], [each.get(day.day) for each in values])
            for day in form.days
        ],
        "highest": [max(each.checks_on_record, key=lambda x: x.value, default=None) for each in conditions],
        "undated": [each.get(UNDATED) for each in values],
    }
