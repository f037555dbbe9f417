"""Stored materials as the calculation's own records."""

from common.faults import Problem, Refused
from common.units import DENSITY_UNITS
from installations.models import Installation
from materials import models
from materials.core.hap_list import HapList
from materials.core.own_chemicals import OwnChemical, extended_list
from materials.core.sds import Kind, Material, Revision, certificate, ingredient, oldest_first


def load_chemicals(installation: Installation) -> tuple[OwnChemical, ...]:
    return tuple(OwnChemical(row.name, row.cas, row.counts_as) for row in installation.chemicals.all())


def load_hap_list(installation: Installation) -> HapList:
    return extended_list(load_chemicals(installation))


def load_materials(installation: Installation, hap_list: HapList) -> dict[str, Material]:
    rows = installation.materials.prefetch_related("revisions__ingredients")
    return {row.name: load_material(row, hap_list) for row in rows}


def load_material(row: models.Material, hap_list: HapList) -> Material:
    revisions = oldest_first(_revision(revision, hap_list) for revision in row.revisions.all())
    return Material(row.name, Kind(row.kind), revisions, row.retired, row.pk)


def _revision(row: models.Revision, hap_list: HapList) -> Revision:
    try:
        ingredients = tuple(
            ingredient(
                hap_list,
                each.chemical,
                each.cas,
                each.percent,
                certificate(each.certified_percent, each.certified_document, each.certified_reason),
            )
            for each in row.ingredients.all()
        )
    except Problem as problem:
        # An ingredient with no upper bound was fine until the list made it a HAP.
        raise Refused([problem.at(f"{row.material.name}, {row}")]) from None
    unit = DENSITY_UNITS.parse(row.density_unit) if row.density_unit else None
    return Revision(
        row.effective,
        ingredients,
        row.density,
        unit,
        row.voc_percent,
        row.vsr_factor,
        row.manufacturer,
        row.pk,
    )
