"""A federal rule's part of the report, as blocks. What the records do not hold is a blank to fill in."""

from collections.abc import Iterator

from common.numbers import decimals_for
from common.sheets.cells import Block, Cell, Column
from compliance.core.streams import not_confirmed
from emissions.core.rules.placing import NOT_CONFIRMED
from periodic.core.federal import Federal

BLANK = "_" * 40


def federal_blocks(part: Federal) -> list[Block]:
    blocks = [*_averages(part), _materials(part), _operating_time(part), _statements(part)]
    return [block for block in blocks if block.rows]


def _averages(part: Federal) -> Iterator[Block]:
    name, unit = part.rule.factor_name.capitalize(), part.rule.factor_unit
    figures = (Column(x, 5, numeric=True) for x in ("Weight, lb", f"{name}, {unit}", f"Limit, {unit}"))
    columns = [Column("12 months to", 5), Column("Operation", 10), *figures]
    for limit, operations in part.averages.items():
        rests_on = not_confirmed(*part.report.conditions[limit])
        block = Block(
            f"{limit.name}: each operation",
            columns,
            caption=f"Averaged by weight. Only the average of them all must comply. {rests_on}".strip(),
        )
        for each in operations:
            factor = Cell(each.factor, decimals=decimals_for(each.factor, 2, [each.limit]))
            block.add(each.month.name, each.name, Cell(each.weight, decimals=0), factor, Cell(each.limit))
        yield block


def _materials(part: Federal) -> Block:
    block = Block(
        f"Subpart {part.rule.name}: the materials in each deviation",
        [
            *(Column(*each) for each in (("Period", 5), ("Operation", 6), ("Material", 7), ("Method", 6))),
            *(Column(heading, 3, numeric=True) for heading in ("Used, lb", "Organic HAP, %")),
        ],
    )
    for month, check, rated in part.broken:
        if any(share.is_assumed for each in rated for share in each.rating.shares):
            block.caption = f"A content here includes the HAP assumed in a solvent blend: {NOT_CONFIRMED}."
        period = f"12 months to {month.name}" if check.limit.period.is_rolling else month.name
        for each in rated:
            stream = each.stream
            material = f"{stream.material} at {stream.rate.point.code}"
            figures = Cell(stream.pounds, decimals=0), Cell(each.content, decimals=2)
            block.add(period, each.held_to, material, stream.method, *figures)
    return block


def _operating_time(part: Federal) -> Block:
    block = Block(
        "Operating time in the period",
        [Column("Point", 5), Column("Description", 19), Column("Hours", 6, numeric=True)],
        caption=f"{part.contents.citation}(d) asks for it with a deviation.",
    )
    for code, hours in part.operating_hours.items():
        block.add(
            code, part.plant.records.points[code].description, BLANK[:12] if hours is None else Cell(hours)
        )
    if None in part.operating_hours.values():
        block.caption += " Fill in those that are not on record for every month."
    return block


def _statements(part: Federal) -> Block:
    contents, rule = part.contents, part.rule
    block = Block(
        f"Subpart {rule.name}: statements",
        [Column("", 6), Column("", 24)],
        caption=f"For {contents.citation}.",
    )
    said = {
        "Emission limits": part.on_limits,
        "At the period's end": part.at_the_end * bool(part.broken),
        "Work practices": part.on_work_practices,
        "Change of option": " ".join(part.option_changes) or "None.",
        "Process changes": " ".join([*part.point_changes, f"Describe any since the last report: {BLANK}"])
        * contents.process_changes,
        f"{rule.new_plant_tons} tons a year": part.on_threshold,
        "Control devices": f"Say whether a continuous monitor was ever out of control: {BLANK}"
        * part.has_control,
        "Filing": f"Through EPA's CEDRI ({contents.filing}). HAP Ledger does not file it.",
    }
    for label, text in said.items():
        if text:
            block.add(Cell(label, strong=True), text)
    return block
