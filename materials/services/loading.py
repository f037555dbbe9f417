"""Stored materials as the calculation's own records."""

from collections.abc import Iterable

from django.db.models import prefetch_related_objects

from common.faults import Problem, refusing_at
from common.numbers import ZERO
from common.units import DENSITY_UNITS
from installations.models import Installation
from materials import models
from materials.core.blends import blended
from materials.core.hap_list import HapList
from materials.core.ingredients import Ingredient, certificate, ingredient
from materials.core.own_chemicals import OwnChemical, extended_list
from materials.core.recognition import Identity
from materials.core.sds import Blend, Counted, Kind, Material, Revision, oldest_first

OF_A_MATERIAL = ("revisions__ingredients", "blend__resin__revisions__ingredients", "blend__resin__blend")


def load_chemicals(installation: Installation) -> tuple[OwnChemical, ...]:
    return tuple(OwnChemical(row.name, row.cas, row.counts_as) for row in installation.chemicals.all())


def load_hap_list(installation: Installation) -> HapList:
    return extended_list(load_chemicals(installation))


def load_materials(installation: Installation, hap_list: HapList) -> dict[str, Material]:
    rows = with_their_sds(installation.materials.all())
    return {row.name: load_material(row, hap_list) for row in rows}


def with_their_sds(materials: Iterable[models.Material]) -> list[models.Material]:
    prefetch_related_objects(rows := list(materials), *OF_A_MATERIAL)
    return rows


def load_material(row: models.Material, hap_list: HapList) -> Material:
    if row.is_blend:
        with refusing_at(f"The blend {row}"):
            return blended(
                row.name, load_blend(row.blend), load_material(row.blend.resin, hap_list), row.retired, row.pk
            )
    revisions = oldest_first(load_revision(revision, hap_list) for revision in row.revisions.all())
    return Material(
        row.name,
        Kind(row.kind),
        revisions,
        row.retired,
        row.pk,
        None,
        row.material_class,
        filler_percent=row.filler_percent,
    )


def load_blend(row: models.Blend) -> Blend:
    pounds = row.resin_lb, row.styrene_lb, row.filler_lb
    return Blend(
        row.resin.name, *pounds, Counted(row.counted), row.density, DENSITY_UNITS.get(row.density_unit)
    )


def read_ingredient(row: models.Ingredient, hap_list: HapList) -> Ingredient:
    certified = certificate(row.certified_percent, row.certified_document, row.certified_reason)
    return ingredient(hap_list, row.chemical, row.cas, row.percent, certified)


def _ingredient(row: models.Ingredient, hap_list: HapList) -> Ingredient:
    try:
        return read_ingredient(row, hap_list)
    except Problem as problem:
        # It was fine until a newer list made it a HAP. The pages must still open, so that it can be corrected.
        in_question = Identity(warning=str(problem), is_in_question=True)
        return Ingredient(row.chemical, row.cas, row.percent, None, in_question, ZERO, None)


def load_revision(row: models.Revision, hap_list: HapList) -> Revision:
    ingredients = tuple(_ingredient(each, hap_list) for each in row.ingredients.all())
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
        confirmed=row.confirmed,
    )
