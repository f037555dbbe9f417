"""Whether a plant has any use for classes and caps, and confirming its classes."""

from collections.abc import Mapping
from dataclasses import dataclass

from common.faults import Problem
from installations.changes import assign, changing
from installations.models import Installation
from materials import models
from materials.core.classes import ALL_CLASSES, CLASSES
from materials.core.sds import KINDS, Kind

BOATS = "VVVV"
# By how the measure of a federal rule's limit begins. Such a limit names no classes, yet goes by them.
_FEDERAL_KINDS = {BOATS: tuple(ALL_CLASSES), "WWWW": (*CLASSES, Kind.CLEANER)}


@dataclass(frozen=True)
class Classing:
    """What a plant's limits need to be told of its materials."""

    kinds: frozenset[Kind] = frozenset()  # whose class a limit goes by
    makes_boats: bool = False  # under subpart VVVV, which also counts filler

    def __bool__(self) -> bool:
        return bool(self.kinds)

    @property
    def offered(self) -> list[Kind]:
        """For a plant that uses classes at all."""
        return [kind for kind in ALL_CLASSES if kind in CLASSES or kind in self.kinds]


def kinds_limited_by_class(installation: Installation) -> Classing:
    kinds, rules = set[Kind](), set()
    for measure, sorts in installation.limits.values_list("measure", "sorts"):
        classes = [sort for sort in sorts.split("; ") if not KINDS.get(sort)]
        kinds |= {kind for sort in classes for kind in CLASSES if sort.endswith(kind)}
        rules |= {rule for rule in _FEDERAL_KINDS if measure.startswith(rule)}
    return Classing(frozenset(kinds).union(*(_FEDERAL_KINDS[rule] for rule in rules)), BOATS in rules)


def limits_by_class(installation: Installation) -> bool:
    return bool(kinds_limited_by_class(installation))


def has_classes(installation: Installation) -> bool:
    return installation.materials.exclude(material_class="").exists()


def uses_classes(installation: Installation) -> bool:
    return has_classes(installation) or limits_by_class(installation)


def caps_content(installation: Installation) -> bool:
    return installation.limits.filter(measure__regex=r"^(content$|VVVV|WWWW)").exists()


def unclassed(installation: Installation, classing: Classing) -> list[models.Material]:
    """Retired ones too, since past months count them. A blend has its resin's class."""
    rows = installation.materials.filter(kind__in=classing.offered, material_class="", blend=None)
    return sorted(rows, key=lambda row: (row.kind not in CLASSES, row.kind, row.name.casefold()))


def confirm_classes(installation: Installation, classes: Mapping[int, str]) -> None:
    """By the material's key."""
    with changing(installation):
        for row in installation.materials.filter(pk__in=list(classes)):
            if classes[row.pk] not in ALL_CLASSES.get(Kind(row.kind), ()):
                raise Problem(f"The kind of {row.name} was changed a moment ago.", "Open this page again.")
            assign(row, material_class=classes[row.pk])
