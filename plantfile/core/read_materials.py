"""The chemicals, materials, ingredients and blends tables."""

from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from common.faults import quoted
from common.months import parse_date
from common.numbers import HUNDRED, ONE
from common.tables.dates import check_not_made_a_date
from common.tables.row import Row
from common.units import DENSITY_UNITS
from common.words import NOTE_LENGTH, YES_OR_NO, listed, name_key
from materials.core.blends import COUNTED, blended
from materials.core.classes import parse_class
from materials.core.hap_list import HapList
from materials.core.ingredients import Ingredient, certificate, check_bottoms, ingredient
from materials.core.own_chemicals import OwnChemical, own_chemical
from materials.core.sds import KINDS, Blend, Kind, Material, Revision, check_filler, oldest_first, sds_label
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables


@dataclass
class _Draft:
    name: str
    kind: Kind | None
    retired: bool = False
    material_class: str = ""
    filler_percent: Decimal | None = None
    revisions: dict[date | None, Revision] = field(default_factory=dict)
    ingredients: dict[date | None, list[tuple[Row, Ingredient]]] = field(default_factory=dict)
    rows_sound: bool = True
    ingredients_sound: bool = True


def read_chemicals(tables: Tables) -> tuple[OwnChemical, ...]:
    chemicals: list[OwnChemical] = []
    for row in tables.rows(layouts.CHEMICALS):
        with row.checking():
            chemicals.append(
                own_chemical(row.name("chemical"), row.text("cas"), row.name("counts_as"), chemicals)
            )
    return tuple(chemicals)


def read_materials(tables: Tables, hap_list: HapList) -> Names[Material]:
    drafts: dict[str, _Draft] = {}
    for row in tables.rows(layouts.MATERIALS):
        _read_revision(row, drafts)
    is_complete = layouts.MATERIALS not in tables.unreadable
    names = Names("material", "materials", {draft.name: draft for draft in drafts.values()}, is_complete)
    for row in tables.rows(layouts.INGREDIENTS):
        _read_ingredient(row, names.find(row, "material"), hap_list)
    has_ingredients = layouts.INGREDIENTS not in tables.unreadable
    materials = {draft.name: _material(draft) if has_ingredients else None for draft in drafts.values()}
    supplied = Names("material", "materials", materials, is_complete)
    for row in tables.rows(layouts.BLENDS):
        if name_key(name := row.name("material")) in map(name_key, materials):
            row.fault(
                "material",
                f"There is already a material named {quoted(name)}.",
                "Give the blend its own name.",
            )
        else:
            materials[name] = _blend(row, name, supplied.find(row, "resin"))
    return Names("material", "materials", materials, is_complete and layouts.BLENDS not in tables.unreadable)


def _blend(row: Row, name: str, resin: Material | None) -> Material | None:
    resin_lb, styrene_lb, filler_lb = (
        row.amount(f"{part}_lb", "weight") for part in ("resin", "styrene", "filler")
    )
    counted, retired = row.value("counted", COUNTED.parse), bool(row.optional("retired", YES_OR_NO.parse))
    density = row.optional_amount("density"), row.optional("density_unit", DENSITY_UNITS.parse)
    if resin and counted and resin_lb is not None and styrene_lb is not None and filler_lb is not None:
        with row.checking():
            return blended(
                name, Blend(resin.name, resin_lb, styrene_lb, filler_lb, counted, *density), resin, retired
            )
    return None


def _read_revision(row: Row, drafts: dict[str, _Draft]) -> None:
    name, kind = row.name("material"), row.value("kind", KINDS.parse)
    draft = drafts.setdefault(name_key(name), _Draft(name, kind))
    if kind and draft.kind and kind is not draft.kind:
        row.fault(
            "kind", f"An earlier row makes {quoted(name)} a {draft.kind}.", "Give all its rows one kind."
        )
    draft.retired |= bool(row.optional("retired", YES_OR_NO.parse))
    if kind and (said := row.optional("class", lambda text: parse_class(text, kind))):
        if draft.material_class not in ("", said):
            cause = f"An earlier row makes {quoted(name)} {draft.material_class}."
            row.fault("class", cause, "Give all its rows one class.")
        draft.material_class = said
    if kind and (filler := row.optional_amount("filler_percent", percent_is=ONE)) is not None:
        if draft.filler_percent not in (None, filler):
            cause = f"An earlier row gives {quoted(name)} another filler percent."
            row.fault(
                "filler_percent",
                cause,
                "Give all its rows the same one, or make each mix a material of its own.",
            )
        with row.checking():
            draft.filler_percent = check_filler(filler, kind)
    effective = row.optional("effective", parse_date)
    if effective in draft.revisions and "effective" not in row.faulty_columns:
        row.fault(
            "effective",
            f"{quoted(name)} already has a row for its {sds_label(effective)}.",
            "Give each SDS revision its own date.",
        )
    with row.checking():
        draft.revisions[effective] = Revision(
            effective,
            density=row.optional_amount("density"),
            density_unit=row.optional("density_unit", DENSITY_UNITS.parse),
            voc_percent=row.optional_amount("voc_percent", percent_is=ONE),
            vsr_factor=row.optional_amount("vsr_factor", percent_is=ONE / HUNDRED),
            manufacturer=row.text("manufacturer"),
            confirmed=bool(row.optional("confirmed", YES_OR_NO.parse)),
        )
    draft.rows_sound &= row.sound


def _read_ingredient(row: Row, draft: _Draft | None, hap_list: HapList) -> None:
    effective = row.optional("effective", parse_date)
    if draft and draft.rows_sound and effective not in draft.revisions:
        if effective is None and len(draft.revisions) == 1:
            [effective] = draft.revisions
        else:
            dates = listed((str(each or "blank") for each in draft.revisions), "or")
            cause = f"{quoted(draft.name)} has no {sds_label(effective)} in the materials table."
            row.fault("effective", cause, f"Give the date of its revision: {dates}.")
    for column, example in (("cas", "75-09-2"), ("percent", "1-5")):
        with row.checking(column):
            check_not_made_a_date(row.cells.get(column, ""), example)
    with row.checking():
        certified = certificate(
            row.optional_amount("certified_percent", percent_is=ONE),
            row.text("certified_document"),
            row.text("certified_reason", NOTE_LENGTH),
        )
        read = ingredient(hap_list, row.text("chemical"), row.text("cas"), row.text("percent"), certified)
        if draft:
            draft.ingredients.setdefault(effective, []).append((row, read))
    if draft:
        draft.ingredients_sound &= row.sound


def _material(draft: _Draft) -> Material | None:
    revisions = []
    for effective, revision in draft.revisions.items():
        listed_rows = draft.ingredients.get(effective, [])
        ingredients = tuple(each for _, each in listed_rows)
        if listed_rows:
            with listed_rows[-1][0].checking():
                check_bottoms(ingredients)
        revisions.append(replace(revision, ingredients=ingredients))
    if not (draft.kind and draft.rows_sound and draft.ingredients_sound):
        return None
    return Material(
        draft.name,
        draft.kind,
        oldest_first(revisions),
        draft.retired,
        None,
        None,
        draft.material_class,
        filler_percent=draft.filler_percent,
    )
