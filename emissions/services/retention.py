"""Which months rely on a record, and deleting an SDS revision that none does. The demo keeps nothing."""

from django.db.models import Q

from common.faults import Problem
from common.months import Month
from emissions.core.retention import check_deletable
from emissions.models import EmissionPoint
from installations.changes import changing
from installations.models import Installation
from materials.models import Revision
from materials.services.loading import load_hap_list, load_material


def months_relying_on(
    installation: Installation, record: Revision | EmissionPoint | None = None
) -> list[Month]:
    """With no record: on the installation as a whole."""
    if installation.is_demo:
        return []
    if isinstance(record, Revision):
        material = load_material(record.material, load_hap_list(installation))
        lines = installation.usage.filter(
            Q(material=record.material) | Q(material__blend__resin=record.material)
        )
        months = lines.values_list("month", flat=True).order_by("month").distinct()
        return [month for month in months if material.revision_for(month).pk == record.pk]
    owner = record or installation
    events = [Month.of(day) for day in owner.ssm.values_list("date", flat=True)]
    return [*owner.usage.values_list("month", flat=True).order_by("month").distinct(), *events]


def delete_revision(row: Revision) -> None:
    installation = row.material.installation
    with changing(installation):
        if row.material.revisions.count() == 1:
            raise Problem("A material needs at least one SDS.", "Correct this one instead.")
        check_deletable(
            f"The {row}", months_relying_on(installation, row), "Correct it, or its date, instead."
        )
        row.delete()
