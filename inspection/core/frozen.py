"""A month frozen: the inputs of every month that its limits read, as plant-file tables, and its form as drawn."""

import json
from collections.abc import Container
from dataclasses import replace

from common.months import Month
from common.numbers import plain
from common.sheets.cells import Sheet
from common.sheets.stored import sheet_data, sheet_from
from common.tables.cells import Grid
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.reports.permit_form import permit_form
from emissions.core.substances import Substance
from plantfile.core import layouts
from plantfile.core.read import read_tables
from plantfile.core.sources import Tables
from plantfile.core.write import plant_tables


def cut_to(plant: Plant, months: Container[Month]) -> Plant:
    """With the amounts of these months only, and the materials that they, the limits or the own factors need."""
    records = plant.records
    usage = tuple(line for line in records.usage if line.month in months)
    waste = tuple(each for each in records.waste if each.month in months)
    kept = {line.material for line in usage} | {each.material for each in waste}
    kept |= {name for limit in plant.permit.limits for name in limit.lines.names}
    # A file may name a chemical that is on no list only if one of its materials has it.
    named = [each.pollutant for method in records.own_methods for each in method.factors]
    for chemical in (each for each in named if isinstance(each, Substance)):
        for name, material in records.materials.items():
            if any(chemical.is_row(row) for sds in material.revisions for row in sds.ingredients):
                kept.add(name)
    kept |= {blend.resin for name in kept if (blend := records.materials[name].blend)}
    within = replace(
        records,
        materials={name: material for name, material in records.materials.items() if name in kept},
        usage=usage,
        ssm=tuple(event for event in records.ssm if event.month in months),
        design_rates=(),
        complete={each: mark for each, mark in records.complete.items() if each in months},
        operation=tuple(each for each in records.operation if each.month in months),
        waste=waste,
    )
    return Plant(plant.permit, within, plant.own_chemicals)


def freeze(plant: Plant, month: Month) -> str:
    within = cut_to(plant, set(Standing(plant, month).months))
    inputs = {
        layout.name: [
            layout.columns,
            *([cell if isinstance(cell, str) else plain(cell) for cell in row] for row in rows),
        ]
        for layout, rows in plant_tables(within).items()
    }
    [sheet] = permit_form(plant, month, month)
    return json.dumps({"inputs": inputs, "form": sheet_data(sheet)})


def frozen_plant(frozen: str) -> Plant:
    """Read afresh, by this release's rules and HAP list."""
    inputs = json.loads(frozen)["inputs"]
    grids = {
        layout: Grid(layout.name, inputs[layout.name]) for layout in layouts.ALL if layout.name in inputs
    }
    return read_tables(Tables(grids=grids)).plant


def frozen_form(frozen: str) -> Sheet:
    return sheet_from(json.loads(frozen)["form"])
