"""Storing a month's waste, a shipment at a time."""

from common.conflicts import check_unchanged, digest_of
from common.months import Month
from common.numbers import grouped
from documents.services import renumber_manifest
from emissions import models
from emissions.core.records import Waste
from emissions.services.months import AmountWriter
from installations.changes import assign, changing
from installations.models import Installation


def waste_fingerprint(installation: Installation, month: Month) -> str:
    """Of all the month's shipments, so that two people cannot both add the same one."""
    return digest_of(_as_stored(installation, month))


def check_waste_unchanged(installation: Installation, month: Month, opened_at: str) -> None:
    check_unchanged(opened_at, _as_stored(installation, month))


def _as_stored(installation: Installation, month: Month) -> dict[str, str]:
    rows = installation.waste.filter(month=month).select_related("point", "material")
    return {
        f"shipment {number}": f"{grouped(x.quantity)} {x.unit}, {grouped(x.percent)}% {x.material} from {x.point}"
        + f", manifest {x.manifest}" * bool(x.manifest)
        for number, x in enumerate(rows, 1)
    } or {"shipments": "none"}


def save_shipment(installation: Installation, shipment: Waste, pk: int | None, opened_at: str) -> None:
    month = shipment.month
    with changing(installation):
        check_waste_unchanged(installation, month, opened_at)
        stored = installation.waste.filter(month=month)
        row = stored.filter(pk=pk or 0).first() or models.Waste(installation=installation, month=month)
        number = row.manifest
        assign(row, **AmountWriter(installation).shipment_values(shipment))
        if number and shipment.manifest and not stored.filter(manifest=number).exists():
            renumber_manifest(installation, month, number, shipment.manifest)


def remove_shipment(installation: Installation, month: Month, pk: int | None, opened_at: str) -> None:
    """Its manifest stays among the documents."""
    with changing(installation):
        check_waste_unchanged(installation, month, opened_at)
        for row in installation.waste.filter(month=month, pk=pk or 0):
            row.delete()
