"""Entering a month."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.months import Month, has_ended
from common.web.pages import posted
from compliance.core.calendar import months_owed
from compliance.core.needs import figures_needed, keeps_daily_log, keeps_waste
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.views.entering import neighbors, plant_holding
from emissions.core.carry_over import month_to_follow
from emissions.core.operation import operation_in
from emissions.forms.month import IDLE, PART, SAVE, ZERO_BLANKS, MonthForm
from emissions.services.completeness import finish_month, mark_unfinished
from emissions.services.months import MonthChanged, fingerprint, save_month
from installations.changes import changing
from installations.models import Installation


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
@never_cache
def month_page(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    stored = fingerprint(installation, month)
    plant = plant_holding(installation, month)
    standing = Standing(plant, month)
    action = asked if (asked := request.POST.get("action")) in (IDLE, PART, ZERO_BLANKS) else SAVE
    form = _form(posted(request), standing, action)
    conflict = False
    if form.is_valid():
        with form.checking():
            try:
                with changing(installation):
                    opened_at = form.cleaned_data["opened_at"]
                    save_month(installation, month, form.usage, form.ssm, opened_at, form.ran.operation)
                    if form.usage and form.is_in_part:
                        mark_unfinished(installation, month)
                    else:
                        finish_month(installation, month)
            except MonthChanged:
                conflict = True
            else:
                messages.success(request, _saved(form))
                for question in (*_dates_dropped(form), *form.questions.slips):
                    messages.warning(request, question)
                return redirect(installation.url("standing", month))
    context = {
        "plant": plant,
        "conflict": conflict,
        # Having been shown the other person's figures, this one may save over them.
        "opened_at": stored if conflict or not form.is_bound else request.POST.get("opened_at", ""),
        "saved_lines": plant.ledger.lines(month),
        "saved_events": plant.ledger.ssm(month),
        "is_idle": plant.ledger.is_idle(month),
        "is_unfinished": bool(plant.ledger.usage(month)) and plant.worst.usual.is_unfinished(month),
        "has_ended": has_ended(month),
        "saved_operation": operation_in(plant.records, month).values(),
        "stored": standing,
        "keeps_daily_log": keeps_daily_log(standing),
        "keeps_waste": keeps_waste(plant.records),
        "shipments": [each for each in plant.records.waste if each.month == month],
        **neighbors(plant, month),
        "owed_before": [each for each in months_owed(plant) if each < month],
        "hide_near": True,
    }
    return render(request, "compliance/month.html", context | _as_typed(plant, form))


@needs(Role.DATA_ENTRY)
@require_POST
def month_preview(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    """The pounds and totals of what is typed so far. Stores nothing."""
    plant = plant_holding(installation, month)
    form = _form(request.POST, Standing(plant, month))
    form.is_valid()
    return render(request, "compliance/month_preview.html", _as_typed(plant, form))


def _form(data: QueryDict | None, stored: Standing, action: str = "") -> MonthForm:
    plant, month = stored.plant, stored.month
    figures = figures_needed(stored, month_to_follow(plant.ledger, month))
    return MonthForm(data, plant.ledger, month, plant.hap_list, action, figures)


def _as_typed(plant: Plant, form: MonthForm) -> dict[str, Any]:
    standing = Standing(replace(plant, records=form.records()), form.month)
    return {"form": form, "month": form.month, "standing": standing}


def _dates_dropped(form: MonthForm) -> list[str]:
    return [
        f"The dates of {row.line.material.name} at {row.line.point.code} were dropped: {row.why_days_go}."
        for row in form.lines.kept
        if row.line and row.why_days_go
    ]


def _saved(form: MonthForm) -> str:
    if not form.usage:
        return f"{form.month.name} is saved with no usage lines, so it still counts as missing."
    if form.is_in_part or not has_ended(form.month):
        ended = "" if has_ended(form.month) else "it has ended and "
        return f"{form.month.name} is saved so far. Finish it once {ended}all of it is entered."
    return f"{form.month.name} is {'recorded as idle' if form.action == IDLE else 'saved'}."
