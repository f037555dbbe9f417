from collections.abc import Sequence

from common.months import month_runs
from common.numbers import HUNDRED, ZERO, grouped
from common.sheets.cells import Block, Cell, Formula, Sheet
from common.units import GALLON, LB_PER_TON
from compliance.core.check import Check
from planning.core.headroom import Headroom, LineRoom, Room, spare_tons
from planning.reports.parts import against_limit, columns, place, sheet


def amount_words(headroom: Headroom, line: LineRoom) -> str:
    gallons = None if line.usage.unit == GALLON else headroom.in_gallons(line)
    own = f"{grouped(line.room.amount or ZERO)} more {line.usage.unit}"
    return own if gallons is None else f"{own} ({grouped(gallons)} gal)"


def mix_sentence(headroom: Headroom) -> str:
    room = headroom.of_mix
    if room is None or room.amount is None or headroom.standing.broken:
        return ""
    percent, growth = grouped(room.amount), room.amount - HUNDRED
    if headroom.holds_usage:
        return f"Or, of all materials together, {percent}% of a usual month on top of what is entered."
    if growth < 0:
        return f"Or, of all materials together, {percent}% of a usual month: use {grouped(-growth)}% less than usual."
    return f"Or, of all materials together, {percent}% of a usual month: room to grow by {grouped(growth)}%."


def limit_words(headroom: Headroom, check: Check) -> str:
    return f"{check.name}, {headroom.rule_of(check)}"


def doubts_sentence(check: Check) -> str:
    return (
        f"It allows {Cell(check.unplaced_tons, decimals=2).text} tons for open questions."
        if check.is_raised
        else ""
    )


def dropping_sentence(headroom: Headroom, check: Check) -> str:
    month, tons = headroom.dropped_month, headroom.dropped_tons(check)
    if not tons:
        return f"{month.name} drops out of the 12 months."
    return f"{month.name} drops out of the 12 months, and its {Cell(tons, decimals=2).text} tons are allowed for."


def room_sheet(headroom: Headroom, lines: Sequence[LineRoom]) -> Sheet:
    standing = headroom.standing
    summary = [*(check.sentence for check in standing.broken), *standing.doubts_in_short]
    rooms = [each.room for each in lines] + ([headroom.of_mix] if headroom.of_mix else [])
    checks = dict.fromkeys([*standing.tightest, *(room.binds for room in rooms if room.binds)])
    blocks = [_limits(headroom, list(checks))] if checks else []
    if lines and not (standing.broken or standing.doubts):
        blocks.insert(0, _materials(headroom, lines))
    title = f"Room left in {headroom.month.name}: {headroom.plant.permit.name}"
    return sheet("Room left", title, summary, blocks)


def _materials(headroom: Headroom, lines: Sequence[LineRoom]) -> Block:
    block = Block(
        "Material by material",
        columns(
            ("Material", 10), ("#Up to", 3), ("Unit", 2), ("#In gallons", 3),
            ("First limit reached", 6), ("#Its room, lb", 3), ("#lb per unit", 3),
        ),
        caption="Each amount is the room divided by what one unit emits, rounded down. "
        "Each takes all the room, so they cannot be added together.",
    )  # fmt: skip
    for each in lines:
        usage, gallons = each.usage, headroom.in_gallons(each)
        amount, *why = _cells(headroom, each.room)
        in_gallons = "" if gallons is None else Cell(gallons)
        block.add(f"{usage.material} at {place(usage)}", amount, usage.unit.name, in_gallons, *why)
    if headroom.of_mix:
        amount, *why = _cells(headroom, headroom.of_mix)
        block.add(f"A usual month: the average of {month_runs(headroom.mix.months)}", amount, "%", "", *why)
    return block


def _cells(headroom: Headroom, room: Room) -> list[Cell]:
    if room.amount is None or not room.binds:
        why = Cell(room.unknown, tone="warn") if room.unknown else Cell("It adds to no limited total")
        return [Cell("Not known" if room.unknown else "No limit"), why, Cell(), Cell()]
    return [
        Cell(room.amount, strong=True),
        Cell(limit_words(headroom, room.binds)),
        Cell(spare_tons(room.binds) * LB_PER_TON, decimals=1),
        Cell(room.pounds_each, decimals=4),
    ]


def _limits(headroom: Headroom, checks: Sequence[Check]) -> Block:
    month, dropped, is_known = headroom.month, headroom.dropped_month, not headroom.standing.doubts
    block = Block(
        "Limit by limit, in tons",
        columns(
            ("Total", 6), ("Comparison", 3), ("#Limit", 3), ("#The 11 months before", 4),
            (f"#{month.short_name} so far", 3), ("#May also count", 3),
            ("#Room" if is_known else "#Room, at most", 4), (f"#{dropped.short_name}, dropped out", 4),
        ),
        caption=f"The 12 months are {(dropped + 1).name} to {month.name}. What is used now stays in the total "
        "for 11 more months: use all the room, and next month has only what drops out then. “May also count” "
        "is the worst case of the open questions.",
    )  # fmt: skip
    for check in checks:
        held = headroom.ledger.total(month, check.limit.scope).tons(check.hap)
        limit, before = Cell(check.limit.tons), against_limit(check.tons - held, check, 3)
        now, unsure = Cell(held, decimals=3), Cell(check.unplaced_tons, decimals=3)
        formula, spare = Formula("{0}-{1}-{2}-{3}", limit, before, now, unsure), spare_tons(check)
        room = Cell(spare, formula, 3, strong=True, tone="bad" if spare < ZERO else "")
        gone = headroom.dropped_tons(check)
        left = Cell("not entered") if gone is None else Cell(gone, decimals=3)
        start = check.limit.from_month
        name = check.name + (f", from {start.short_name}" if start and start > month else "")
        block.add(name, check.limit.comparison.value, limit, before, now, unsure, room, left)
    return block
