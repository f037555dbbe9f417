"""Starting an import, and the imports that were made."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.models import Role
from common.faults import Refused
from common.months import Month, has_ended, today
from common.sheets.xlsx import CONTENT_TYPE
from common.tables.grids import ENDINGS
from common.web.pages import attempt, download
from compliance.core.calendar import months_owed
from compliance.core.needs import needs_dates
from compliance.services.loading import load_plant
from installations.models import Installation
from intake.core.effect import effects
from intake.core.template import usage_template
from intake.forms.upload import PASTED, UploadForm
from intake.services import drafts, storing

MOST_LISTED = 50


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
def import_usage(request: HttpRequest, installation: Installation) -> HttpResponse:
    form = UploadForm(request)
    if form.is_valid():
        return redirect(
            installation.url("columns-of-batch", drafts.start_batch(installation, form.name, form.content).pk)
        )
    batches = installation.batches.defer("content", "receipt", "said")[:MOST_LISTED]
    return render(request, "intake/start.html", {"form": form, "batches": batches})


@needs(Role.VIEWER)
def template(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant, running = load_plant(installation), Month.of(today())
    month = min(months_owed(plant), default=running)
    return download(
        usage_template(plant.ledger, month, running, needs_dates(plant.permit.limits)),
        CONTENT_TYPE,
        f"{installation.name} usage {month}",
        "xlsx",
    )


@needs(Role.VIEWER)
def batch_page(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    batch = get_object_or_404(installation.batches.defer("content"), pk=pk)
    context: dict[str, object] = {"batch": batch}
    if batch.imported_at and not batch.undone_at and user_of(request).may(Role.DATA_ENTRY, installation):
        try:
            plan = storing.undoing(batch)
        except Refused as refusal:
            context["faults"] = refusal.faults[:MOST_LISTED]
        else:
            unfinished = [
                month for month in plan.months if plan.marks.get(month) is False and has_ended(month)
            ]
            context |= {"plan": plan, "effects": effects(plan), "unfinished": unfinished}
    return render(request, "intake/batch.html", context)


@needs(Role.VIEWER)
def original(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    batch = get_object_or_404(installation.batches, pk=pk)
    stem, _, ending = batch.name.rpartition(".")
    is_known = batch.name != PASTED and f".{ending.lower()}" in ENDINGS
    return download(
        bytes(batch.content),
        "application/octet-stream",
        stem or batch.name,
        ending.lower() if is_known else "txt",
    )


@needs(Role.DATA_ENTRY)
@require_POST
def undo(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    batch = get_object_or_404(installation.batches, pk=pk)
    attempt(
        request,
        lambda: storing.undo(batch),
        "The import is undone, and its lines are as they were before it.",
    )
    return redirect(batch)


@needs(Role.DATA_ENTRY)
@require_POST
def discard(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    drafts.discard(batch := get_object_or_404(installation.batches, pk=pk))
    if batch.imported_at:
        return redirect(batch)
    messages.success(request, f"Nothing was imported from {batch.name}.")
    return redirect(installation.url("import-usage"))
