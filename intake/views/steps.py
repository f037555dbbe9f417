"""From an uploaded file to its import: the columns, the names, and the preview."""

from collections.abc import Callable
from functools import partial, wraps

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from accounts.access import View, needs, user_of
from accounts.models import Role
from common.faults import Problem, Refused
from common.web.pages import posted
from compliance.core.needs import needs_dates
from compliance.services.loading import load_plant
from installations.changes import latest_change
from installations.models import Installation
from intake.core.completeness import Completeness
from intake.core.matching import months_before, questions
from intake.core.plan import Offer, Plan, offer_for, read_table
from intake.forms.columns import ColumnsForm
from intake.forms.names import NamesForm
from intake.models import Batch
from intake.services import drafts
from intake.services.logs import logs_of
from intake.services.storing import signed_months, storing
from intake.views.preview import MOST_SHOWN, preview_context
from intake.views.progress import with_progress
from plantfile.core.usage.choices import Choices, Known
from plantfile.core.usage.sheets import sheets_of

LINES_THAT_TAKE_A_WHILE = 1000


def step(view: Callable[[HttpRequest, Batch], HttpResponseBase]) -> View:
    @wraps(view)
    def wrapper(request: HttpRequest, installation: Installation, pk: int) -> HttpResponseBase:
        batch = get_object_or_404(installation.batches, pk=pk)
        return redirect(batch) if batch.imported_at else view(request, batch)

    return needs(Role.DATA_ENTRY)(wrapper)


@step
def columns(request: HttpRequest, batch: Batch) -> HttpResponse:
    installation, grids = batch.installation, drafts.grids_of(batch)
    plant = load_plant(installation)
    sheets = sheets_of(grids, Known(plant.records.materials, plant.records.points), Choices())
    earlier, faults = drafts.remembered(installation), []
    by_day = needs_dates(plant.permit.limits)
    form = ColumnsForm(posted(request), sheets, batch.answers, earlier, by_day)
    if form.is_valid():
        drafts.answer(batch, **form.answers)
        faults = read_table(plant, batch.name, grids, batch.answers)[1].faults
        shown, form = form.columns.keys(), ColumnsForm(None, sheets, batch.answers, earlier, by_day)
        # A sheet that was just ticked may bring columns that have not been seen yet.
        if not faults and form.columns.keys() <= shown:
            return redirect(installation.url("names-of-batch", batch.pk))
    context = {"batch": batch, "form": form, "plant": plant, "faults": Refused(faults).faults[:MOST_SHOWN]}
    return render(request, "intake/columns.html", context)


@step
def names(request: HttpRequest, batch: Batch) -> HttpResponse:
    installation = batch.installation
    plant = load_plant(installation)
    records, rows = (
        plant.records,
        read_table(plant, batch.name, drafts.grids_of(batch), batch.answers)[0].rows,
    )
    form = NamesForm(
        posted(request), questions(rows, records), records, batch.answers, drafts.remembered(installation)
    )
    if months := months_before(rows, records.first_month):
        may_start_earlier = user_of(request).may(Role.ADMINISTRATOR, installation)
        form.ask_about(months, records.first_month, may_start_earlier, batch.answers.earlier)
    if form.is_bound and (form.is_valid() or form.cleaned_data):
        drafts.answer(batch, **form.answers)
    if form.is_valid() or not form.fields:
        return redirect(installation.url("preview-of-batch", batch.pk))
    return render(request, "intake/names.html", {"batch": batch, "form": form, "plant": plant})


@step
def preview(request: HttpRequest, batch: Batch) -> HttpResponseBase:
    installation = batch.installation
    if "whole-months" in request.POST:
        drafts.answer(batch, whole_months=request.POST["whole-months"] == "yes")
        return redirect(request.path)
    planned_at = latest_change(installation)
    installation.refresh_from_db()
    plant = load_plant(installation)
    context: dict[str, object] = {
        "batch": batch,
        "plant": plant,
        "with_days": needs_dates(plant.permit.limits),
    }
    try:
        offer = offer_for(
            plant, batch.name, drafts.grids_of(batch), batch.answers, partial(logs_of, installation, plant)
        )
    except Refused as refusal:
        context |= {"faults": refusal.faults[:MOST_SHOWN], "fault_count": len(refusal.faults)}
        return render(request, "intake/refused.html", context)
    said, signed = posted(request) or request.GET, signed_months(installation)
    way, complete = said.get("way", ""), said.get("complete")
    if request.method == "POST":
        try:
            if (plan := _chosen(request, offer, way)).altered:
                return _confirm(request, batch, _marked(Completeness(plan, signed), complete), planned_at)
        except (Problem, Refused) as refusal:
            messages.error(request, str(refusal))
    context |= preview_context(installation, offer, way if way in offer.plans else "", complete or "", signed)
    return render(request, "intake/preview.html", context)


def _marked(asked: Completeness, answer: str | None) -> Plan:
    if asked.months and answer is not None and answer not in asked.answers:
        raise Problem("Nothing was imported.", "Say whether the file's months are complete.")
    return asked.answered(answer or "")


def _chosen(request: HttpRequest, offer: Offer, way: str) -> Plan:
    """A browser sends no form without a choice. Another program may, and gets what the preview showed it."""
    is_offered = not way or way in offer.plans
    plan = offer.plan(way if is_offered else "")
    if plan.altered and request.POST.get("digest") not in (offer.digest, plan.digest):
        raise Problem(
            "The records changed while you were reading, so nothing was imported.", "Check the preview again."
        )
    if offer.has_choice and not is_offered:
        raise Problem(
            "Nothing was imported.", "Choose whether the file adds to the lines on record or replaces them."
        )
    if plan.too_much_waste:
        raise Refused(plan.too_much_waste)
    return plan


def _confirm(request: HttpRequest, batch: Batch, plan: Plan, planned_at: int) -> HttpResponseBase:
    if plan.first_month != batch.installation.first_month and not user_of(request).may(
        Role.ADMINISTRATOR, batch.installation
    ):
        raise Problem("This would start the plant's records earlier.", "Ask an administrator to confirm it.")
    if len(plan.altered) >= LINES_THAT_TAKE_A_WHILE:
        return with_progress(request, batch, plan, storing(batch, plan, planned_at))
    for _ in storing(batch, plan, planned_at):
        pass
    return redirect(batch)
