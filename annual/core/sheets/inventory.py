"""The annual inventory as a sheet: the plant's totals, each point's, and the working behind them."""

from collections import defaultdict

from annual.core.inventory import Inventory, PointYear
from annual.core.pollutants import Pollutant, arithmetic_of, is_hap, source_of
from annual.core.sheets.parts import (
    TONS_DECIMALS,
    DustRows,
    WasteRows,
    added,
    citations,
    how_used,
    pollutant_cell,
    remarks,
    year_heading,
)
from common.months import month_runs
from common.numbers import ZERO, rounded
from common.sheets.cells import Block, Cell, Column, Formula, Sheet
from common.units import LB_PER_TON
from compliance.core.dust import Dust
from emissions.core.ledger import ssm_tally
from emissions.core.tally import Tally
from emissions.core.voc import VOC

Parts = dict[Pollutant, list[Cell]]  # the cells that add up to each pollutant's tons

USAGE, SSM, TOTAL = (
    Column(heading, 4, numeric=True) for heading in ("From usage, tons", "From SSM, tons", "Total, tons")
)


def inventory_sheet(inventory: Inventory) -> Sheet:
    year = inventory.year
    by_point = Block(
        "Each emission point",
        [Column("Point", 3), Column("Description", 8), Column("Pollutant", 7), USAGE, SSM, TOTAL],
    )
    ssm_block = _ssm_block(bool(year.events))
    waste = WasteRows(year)
    working = _working_block(bool(year.lines), waste.is_credited)
    all_usage: Parts = defaultdict(list)
    all_ssm: Parts = defaultdict(list)
    for each in inventory.points:
        from_runs, from_events = _working(each, working, waste), _events(each, ssm_block)
        for index, pollutant in enumerate((*each.total.haps, None, VOC)):
            usage, ssm = (
                _sum(each.from_usage, pollutant, from_runs),
                _sum(each.from_ssm, pollutant, from_events),
            )
            all_usage[pollutant].append(usage)
            all_ssm[pollutant].append(ssm)
            by_point.add(
                each.point.code,
                "" if index else each.point.description,
                pollutant_cell(pollutant, each.total.voc_is_estimate),
                usage,
                ssm,
                added(each.total.tons(pollutant), [usage, ssm]),
            )
    dust = DustRows(inventory.dust, "Tons = the year's activity × the factor ÷ 2,000.")
    notes = [
        "Percentages are the top of the SDS range.",
        "Most HAPs are also VOC, so the two totals overlap and are not to be added.",
        *citations(year.lines),
    ]
    blocks = [
        year_heading(year),
        *remarks("", inventory.gaps),
        _summary(inventory, all_usage, all_ssm, dust),
        by_point,
        working,
        *waste.blocks,
        ssm_block,
        dust.block,
        *remarks("Warnings, notes and sources", inventory.cautions, notes),
    ]
    title = f"Annual emissions inventory: {year.number}"
    return Sheet(f"Inventory {year.number}", title, blocks, f"{year.number}, {year.plant.permit.name}")


def _summary(inventory: Inventory, usage: Parts, ssm: Parts, dust: DustRows) -> Block:
    year = inventory.year
    carried, has_carried = year.carried, bool(year.carried_months)
    opening = [Column("Opening totals, tons", 4, numeric=True)] * has_carried
    name = Column("Pollutant", 10 if has_carried else 14)
    block = Block("The whole plant", [name, Column("CAS number", 4), USAGE, SSM, *opening, TOTAL])
    for pollutant in (*year.total.haps, None, VOC):
        parts = [
            added(inventory.from_usage.tons(pollutant), usage[pollutant]),
            added(inventory.from_ssm.tons(pollutant), ssm[pollutant]),
            *[Cell(carried.tons(pollutant), decimals=TONS_DECIMALS)] * has_carried,
        ]
        total = added(year.total.tons(pollutant), parts)
        total.strong = True
        cas = pollutant.cas or "" if pollutant else ""
        block.add(pollutant_cell(pollutant, year.total.voc_is_estimate), cas, *parts, total)
    for size in Dust:
        block.add(f"Dust, {size}", "", "", "", *[""] * has_carried, dust.total(size))
    return block


def _sum(tally: Tally, pollutant: Pollutant, parts: Parts) -> Cell:
    if pollutant:
        return added(tally.tons(pollutant), parts[pollutant])
    cell = added(tally.tons(), [part for each, cells in parts.items() if is_hap(each) for part in cells])
    twice = rounded(sum(map(tally.tons, tally.haps), ZERO) - tally.tons(), 18)  # compounds in two groups
    if cell.formula and twice:
        cell.formula.template += f"-{twice:f}"
    return cell


def _working_block(has_usage: bool, is_net: bool) -> Block:
    columns = [
        Column("Point", 2),
        Column("Material, method and SDS", 7),
        Column("Net, lb" if is_net else "Used, lb", 3, numeric=True),
        Column("Pollutant", 4),
        Column("Factor, lb/lb", 3, numeric=True),
        Column("Worked out as", 5),
        Column("Source", 4),
        Column("Tons", 2, numeric=True),
    ]
    pounds = "net pounds" if is_net else "pounds used"
    caption = (
        f"Tons = {pounds} × the factor ÷ 2,000." if has_usage else "No usage is on record for this year."
    )
    return Block("Throughput and factors", columns, caption=caption)


def _working(each: PointYear, block: Block, waste: WasteRows) -> Parts:
    parts: Parts = defaultdict(list)
    for run in each.runs:
        line = run.first
        what = f"{line.material.name}: {how_used(line)}, {line.revision.label}"
        if each.point.refits:
            what += f", {month_runs(sorted({x.usage.month for x in run.lines}))}"
        used = waste.net(each.point.code, what, run.throughput_lb, run.waste_lb)
        lead: list[Cell | str] = [each.point.code, what, used]
        for pollutant in (*run.emitted.haps, VOC):
            factor = Cell(line.lb_per_lb(pollutant), decimals=6)
            formula = Formula(f"{{0}}*{{1}}/{LB_PER_TON}", used, factor)
            tons = Cell(run.emitted.tons(pollutant), formula, TONS_DECIMALS)
            block.add(
                *lead,
                pollutant.name,
                factor,
                arithmetic_of(line, pollutant),
                source_of(line, pollutant),
                tons,
            )
            parts[pollutant].append(tons)
            lead = ["", "", ""]
    return parts


def _events(each: PointYear, block: Block) -> Parts:
    parts: Parts = defaultdict(list)
    for event in each.events:
        pounds, tally = Cell(event.pounds), ssm_tally(event)
        tons = Cell(tally.tons(), Formula(f"{{0}}/{LB_PER_TON}", pounds), TONS_DECIMALS)
        block.add(
            str(event.date), event.point, event.kind, event.description, event.identity.verdict, pounds, tons
        )
        for pollutant in (*tally.haps, *([VOC] if tally.voc else [])):
            parts[pollutant].append(tons)
    return parts


def _ssm_block(has_events: bool) -> Block:
    columns = [
        Column("Date", 3),
        Column("Point", 3),
        Column("Kind", 3),
        Column("What happened", 10),
        Column("HAP", 5),
        Column("Emitted, lb", 3, numeric=True),
        Column("Tons", 3, numeric=True),
    ]
    caption = "" if has_events else "None is on record for this year."
    return Block("Startup, shutdown and malfunction (SSM) emissions", columns, caption=caption)
