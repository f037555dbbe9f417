"""Adding, correcting and removing materials and their SDS revisions."""

from dataclasses import replace
from decimal import Decimal

from django.db.models import RestrictedError

from common.faults import Problem, quoted
from common.words import name_key
from installations.changes import assign, changing, replace_rows
from installations.models import Installation
from materials import models
from materials.core.classes import ALL_CLASSES
from materials.core.sds import Blend, Kind, Revision, check_filler
from materials.services.loading import load_hap_list, load_revision


def add_material(
    installation: Installation,
    name: str,
    kind: str,
    revision: Revision,
    material_class: str = "",
    filler_percent: Decimal | None = None,
) -> models.Material:
    with changing(installation):
        material = models.Material(installation=installation)
        _check_name(material, name)
        check_filler(filler_percent, Kind(kind))
        assign(material, name=name, kind=kind, material_class=material_class, filler_percent=filler_percent)
        write_revision(models.Revision(material=material), revision)
    return material


def edit_material(
    material: models.Material, name: str, kind: str, retired: bool, material_class: str | None = None
) -> None:
    """With no class given it keeps its own, if that fits the kind."""
    with changing(material.installation):
        _check_name(material, name)
        if material_class is None:
            fits = material.material_class in ALL_CLASSES.get(Kind(kind), ())
            material_class = material.material_class if fits else ""
        filler = material.filler_percent if kind == Kind.RESIN else None
        assign(
            material,
            name=name,
            kind=kind,
            retired=retired,
            material_class=material_class,
            filler_percent=filler,
        )


def set_filler_percent(material: models.Material, percent: Decimal | None) -> None:
    with changing(material.installation):
        if material.is_blend:
            raise Problem(f"{material} is a blend.", "Change the filler in its recipe.", "filler_percent")
        assign(material, filler_percent=check_filler(percent, Kind(material.kind)))


def save_blend(material: models.Material, name: str, blend: Blend, retired: bool = False) -> None:
    with changing(material.installation):
        _check_name(material, name)
        write_blend(material, name, blend, retired)


def write_blend(material: models.Material, name: str, blend: Blend, retired: bool) -> None:
    """Inside `changing`."""
    resin = material.installation.materials.filter(name=blend.resin).first()
    if resin is None:
        raise Problem(
            f"{quoted(blend.resin)} was renamed or deleted a moment ago.", "Choose it again.", "resin"
        )
    row = material.blend if material.is_blend else models.Blend()
    row.material = assign(material, name=name, kind=resin.kind, retired=retired)
    pounds = {field: getattr(blend, field) for field in ("resin_lb", "styrene_lb", "filler_lb", "density")}
    assign(
        row, resin=resin, counted=blend.counted.value, density_unit=str(blend.density_unit or ""), **pounds
    )


def delete_material(material: models.Material) -> None:
    with changing(material.installation):
        try:
            material.delete()
        except RestrictedError:
            raise Problem(
                f"{material.name} is in use or named in a limit, so it cannot be deleted.",
                "Retire it instead.",
            ) from None


def save_revision(row: models.Revision, revision: Revision) -> None:
    with changing(row.material.installation):
        if row.material.is_blend:
            raise Problem(
                f"{row.material} is a blend, with no SDS of its own.",
                f"Add it to {row.material.blend.resin}.",
            )
        if row.material.revisions.exclude(pk=row.pk).filter(effective=revision.effective).exists():
            remedy = "Give this one its own date, or correct the other."
            raise Problem(f"This material already has its {revision.label}.", remedy, "effective")
        if row.pk and row.confirmed and _holds_same_figures(row, revision):
            revision = replace(revision, confirmed=True)
        write_revision(row, revision)


def _holds_same_figures(row: models.Revision, revision: Revision) -> bool:
    return load_revision(row, load_hap_list(row.material.installation)).figures == revision.figures


def write_revision(row: models.Revision, revision: Revision) -> None:
    """Inside `changing`."""
    assign(
        row,
        effective=revision.effective,
        density=revision.density,
        density_unit=str(revision.density_unit or ""),
        voc_percent=revision.voc_percent,
        vsr_factor=revision.vsr_factor,
        manufacturer=revision.manufacturer,
        confirmed=revision.confirmed,
    )
    wanted = [
        {
            "position": position,
            "chemical": each.chemical,
            "cas": each.cas,
            "percent": each.printed,
            "certified_percent": each.certificate.percent if each.certificate else None,
            "certified_document": each.certificate.document if each.certificate else "",
            "certified_reason": each.certificate.reason if each.certificate else "",
        }
        for position, each in enumerate(revision.ingredients)
    ]
    replace_rows(row.ingredients.all(), wanted, ("chemical",), lambda: models.Ingredient(revision=row))


def _check_name(material: models.Material, name: str) -> None:
    others = material.installation.materials.exclude(pk=material.pk).values_list("name", flat=True)
    if name_key(name) in map(name_key, others):
        remedy = "Give this one another name, or add a newer SDS on that material's page."
        raise Problem(f"There is already a material named {quoted(name)}.", remedy, "name")
