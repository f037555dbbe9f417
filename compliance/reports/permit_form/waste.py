"""The form's waste, shown where the permit lets it be subtracted: the shipments, then gross, waste and net."""

from collections import defaultdict
from collections.abc import Sequence

from common.months import Month
from common.numbers import HUNDRED
from common.sheets.cells import Block, Cell, Column, Formula
from common.sheets.formulas import added, composed, copy_of
from compliance.reports.permit_form.lines import LineCells
from emissions.core.records import Records
from emissions.core.waste import waste_pounds


def waste_blocks(records: Records, month: Month, lines: Sequence[LineCells]) -> list[Block]:
    """Also gives each line its share of the waste."""
    if not records.waste_credit:
        return []
    shipments, net = _shipment_block(), _net_block()
    used: dict[tuple[str, str], list[LineCells]] = defaultdict(list)
    shipped: dict[tuple[str, str], list[Cell]] = defaultdict(list)
    for cells in lines:
        used[cells.place[1:]].append(cells)
    for waste in (each for each in records.waste if each.month == month):
        quantity, percent, key = Cell(waste.quantity), Cell(waste.percent), (waste.point, waste.material)
        pounds = Cell(waste_pounds(waste, records.materials[waste.material]), decimals=1)
        for cells in used[key][:1]:
            pounds.formula = cells.weighed(Formula("{0}*{1}/100", quantity, percent), waste.unit)
        manifest = Cell(waste.manifest) if waste.manifest else Cell("None on record", tone="warn")
        shipments.add(manifest, *key, quantity, waste.unit.name, percent, pounds)
        shipped[key].append(pounds)
    for key, pounds_shipped in shipped.items():
        gross = added(cells.pounds for cells in used[key])
        share = composed("IF({1}>0,MIN(100,100*({0})/({1})),0)", added(pounds_shipped), gross)
        for cells in used[key]:
            line = cells.line
            cells.wasted = Cell(line.waste_share * HUNDRED, share, 2)
            off = Cell(line.waste_lb, Formula("{0}*{1}/100", cells.pounds, cells.wasted), 1)
            left = Cell(line.net_lb, Formula("{0}-{1}", cells.pounds, off), 1, strong=True)
            net.add(*cells.place, copy_of(cells.pounds), cells.wasted, off, left)
    if not shipments.rows:
        shipments.caption = "None is on record for this month."
    return [shipments, net] if net.rows else [shipments]


def _shipment_block() -> Block:
    columns = [
        Column("Manifest", 6),
        Column("Point", 3),
        Column("Material", 8),
        Column("Shipped", 3, numeric=True),
        Column("Unit", 2),
        Column("That is the material, %", 4, numeric=True),
        Column("Waste, lb", 4, numeric=True),
    ]
    return Block("Waste shipped off site", columns)


def _net_block() -> Block:
    figures = ("Gross, lb", "Waste, % of gross", "Waste, lb", "Net, lb")
    columns = [Column("#"), Column("Point", 3), Column("Material", 10)]
    return Block(
        "Gross, waste and net",
        columns + [Column(heading, 4, numeric=True) for heading in figures],
        caption="Waste is shared over its material's lines at its point, by weight. Emissions and usage are net of "
        "it; a content or a rate is not. Other lines have no waste.",
    )
