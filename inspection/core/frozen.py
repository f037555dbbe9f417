"""A month frozen: the inputs of its whole window as plant-file tables, and its form as drawn."""

import json
from dataclasses import replace

from common.months import Month
from common.numbers import plain
from common.sheets.cells import Sheet
from common.sheets.stored import sheet_data, sheet_from
from common.tables.cells import Grid
from compliance.core.plant import Plant
from compliance.reports.permit_form import permit_form
from emissions.core.ledger import window
from plantfile.core import layouts
from plantfile.core.read import read_tables
from plantfile.core.sources import Tables
from plantfile.core.write import plant_tables


def freeze(plant: Plant, month: Month) -> str:
    records, months = plant.records, set(window(month))
    usage = tuple(line for line in records.usage if line.month in months)
    used = {line.material for line in usage}
    used |= {blend.resin for name in used if (blend := records.materials[name].blend)}
    within = replace(
        records,
        materials={name: material for name, material in records.materials.items() if name in used},
        usage=usage,
        ssm=tuple(event for event in records.ssm if event.month in months),
        design_rates=(),
        complete={each: mark for each, mark in records.complete.items() if each in months},
    )
    inputs = {
        layout.name: [
            layout.columns,
            *([cell if isinstance(cell, str) else plain(cell) for cell in row] for row in rows),
        ]
        for layout, rows in plant_tables(Plant(plant.permit, within, plant.own_chemicals)).items()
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
