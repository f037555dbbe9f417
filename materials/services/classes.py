"""Whether a plant has any use for classes and caps, and confirming its classes."""

from collections.abc import Mapping

from common.faults import Problem
from installations.changes import assign, changing
from installations.models import Installation
from materials import models
from materials.core.classes import CLASSES
from materials.core.sds import KINDS, Kind


def _classes_limited(installation: Installation) -> list[str]:
    sorts = installation.limits.exclude(sorts="").values_list("sorts", flat=True)
    return [sort for text in sorts for sort in text.split("; ") if not KINDS.get(sort)]


def limits_by_class(installation: Installation) -> bool:
    return bool(_classes_limited(installation))


def kinds_limited_by_class(installation: Installation) -> frozenset[str]:
    return frozenset(
        kind for sort in _classes_limited(installation) for kind in CLASSES if sort.endswith(kind)
    )


def uses_classes(installation: Installation) -> bool:
    return installation.materials.exclude(material_class="").exists() or limits_by_class(installation)


def caps_content(installation: Installation) -> bool:
    return installation.limits.filter(measure="content").exists()


def unclassed(installation: Installation) -> list[models.Material]:
    """Retired ones too, since past months count them. A blend has its resin's class."""
    rows = installation.materials.filter(kind__in=list(CLASSES), material_class="", blend=None)
    return sorted(rows, key=lambda row: (row.kind, row.name.casefold()))


def confirm_classes(installation: Installation, classes: Mapping[int, str]) -> None:
    """By the material's key."""
    with changing(installation):
        for row in installation.materials.filter(pk__in=list(classes)):
            if classes[row.pk] not in CLASSES.get(Kind(row.kind), ()):
                raise Problem(f"The kind of {row.name} was changed a moment ago.", "Open this page again.")
            assign(row, material_class=classes[row.pk])
