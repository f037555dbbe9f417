"""Which months rely on a record, and deleting an SDS revision that none does. The demo keeps nothing."""

from collections.abc import Iterable

from django.db.models import Q

from common.faults import Problem
from common.months import Month
from emissions.core.retention import check_deletable, reaching
from emissions.models import EmissionPoint
from emissions.services.removed import months_removed
from installations.changes import changing
from installations.models import Installation
from materials.models import Material, Revision
from materials.services.loading import load_hap_list, load_material


def months_relying_on(
    installation: Installation, record: Revision | EmissionPoint | None = None
) -> list[Month]:
    """With no record: on the installation as a whole. A month counts even after its lines are removed."""
    if installation.is_demo:
        return []
    if isinstance(record, Revision):
        material = load_material(record.material, load_hap_list(installation))
        months = _months_using(record.material)
        return as_limits_count(installation, (x for x in months if material.revision_for(x).pk == record.pk))
    owner = record or installation
    events = [Month.of(day) for day in owner.ssm.values_list("date", flat=True)]
    lines = owner.usage.values_list("month", flat=True).order_by("month").distinct()
    return as_limits_count(installation, {*lines, *events, *months_removed(installation, record)})


def as_limits_count(installation: Installation, months: Iterable[Month]) -> list[Month]:
    """The months to count retention from. A limit that has ended still counts, since its forms are still kept."""
    periods = installation.limits.values_list("period", flat=True)  # as stored: "24 months", "quarter"
    lengths = (int(length) for period in periods if (length := period.removesuffix(" months")).isdigit())
    return reaching(months, max(lengths, default=0))


def _months_using(material: Material) -> list[Month]:
    """By itself, or in a blend."""
    installation = material.installation
    used = installation.materials.filter(Q(pk=material.pk) | Q(blend__resin=material))
    months = set(
        installation.usage.filter(material__in=used).values_list("month", flat=True).order_by().distinct()
    )
    return sorted(months.union(*(months_removed(installation, each) for each in used)))


def guard_material(instance: Material, origin: object, **_: object) -> None:
    """Before one is deleted, since its SDSs would go with it. Deleting a whole plant has its own check."""
    if getattr(origin, "model", type(origin)) is Material and not instance.installation.is_demo:
        months = as_limits_count(instance.installation, _months_using(instance))
        check_deletable(f"{instance} was used, and", months, "Retire it instead.")


def delete_revision(row: Revision) -> None:
    installation = row.material.installation
    with changing(installation):
        if row.material.revisions.count() == 1:
            raise Problem("A material needs at least one SDS.", "Correct this one instead.")
        check_deletable(
            f"The {row}", months_relying_on(installation, row), "Correct it, or its date, instead."
        )
        row.delete()
