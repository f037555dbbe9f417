"""A month's waste: its shipments, their manifests, and what they take off the usage."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from accounts.access import needs
from accounts.models import Role
from common.conflicts import Conflict
from common.months import Month
from common.numbers import ZERO
from common.tables.limits import MB
from common.web.pages import attempt, posted
from compliance.core.needs import keeps_waste
from compliance.forms.waste import ShipmentForm
from compliance.services.waste import check_waste_unchanged, remove_shipment, save_shipment, waste_fingerprint
from compliance.views.entering import neighbors, plant_holding
from documents.services import MOST_MB, attach_manifest
from emissions.core.ledger import Ledger
from emissions.core.records import Waste
from emissions.core.waste import waste_pounds
from installations.models import Installation


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
@never_cache
def waste_page(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    stored = waste_fingerprint(installation, month)
    plant = plant_holding(installation, month)
    shipments = [each for each in plant.records.waste if each.month == month]
    chosen = (posted(request) or request.GET).get("shipment", "")
    editing = next((each for each in shipments if str(each.pk) == chosen), None)
    is_kept, opened_at = keeps_waste(plant.records), request.POST.get("opened_at", "")
    if request.POST.get("action") == "remove":
        pk = editing.pk if editing else None
        attempt(
            request, lambda: remove_shipment(installation, month, pk, opened_at), "The shipment is removed."
        )
        return redirect(request.path)
    form = ShipmentForm(
        posted(request), request.FILES or None, ledger=plant.ledger, month=month, editing=editing
    )
    if is_kept and form.is_valid():
        with form.checking():
            try:
                _save(installation, form, opened_at)
            except Conflict as conflict:
                opened_at = stored  # having been shown the other person's, this one may save
                form.add_error(None, f"{conflict.cause} If yours is not among those, save again.")
            else:
                messages.success(request, "The shipment is saved.")
                return redirect(request.path)
    files = list(installation.documents.filter(month=month))
    context = {
        "plant": plant,
        "month": month,
        "form": form,
        "is_kept": is_kept,
        "opened_at": opened_at if form.is_bound else stored,
        "lost_file": bool(request.FILES),
        "shipments": [
            (
                x,
                waste_pounds(x, plant.records.materials[x.material]),
                [y for y in files if y.manifest == x.manifest],
            )
            for x in shipments
        ],
        "sums": _sums(plant.ledger, month, shipments),
    }
    return render(request, "compliance/waste.html", context | neighbors(plant, month))


def _save(installation: Installation, form: ShipmentForm, opened_at: str) -> None:
    """The file goes in first and by itself, since a browser cannot send it again after the before and after."""
    shipment = form.shipment
    if file := form.cleaned_data["file"]:
        check_waste_unchanged(installation, shipment.month, opened_at)
        attach_manifest(
            installation, shipment.month, shipment.manifest, file.name, file.read(MOST_MB * MB + 1)
        )
    save_shipment(installation, shipment, form.editing.pk if form.editing else None, opened_at)


def _sums(ledger: Ledger, month: Month, shipments: list[Waste]) -> list[dict[str, Any]]:
    return [
        {"point": point, "material": material}
        | {
            figure: sum(
                (
                    getattr(x, figure)
                    for x in ledger.lines(month)
                    if (x.usage.point, x.usage.material) == (point, material)
                ),
                ZERO,
            )
            for figure in ("throughput_lb", "waste_lb", "net_lb")
        }
        for point, material in dict.fromkeys((each.point, each.material) for each in shipments)
    ]
