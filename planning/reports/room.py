from collections.abc import Sequence

from common.months import month_runs
from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Formula, Sheet
from compliance.core.caps import is_cap
from compliance.core.check import Check
from compliance.core.periods import DAY, DIVIDED_BY
from planning.core.fitting import spare
from planning.core.headroom import Headroom, LineRoom, Room
from planning.reports.parts import against_limit, amount_cell, columns, place, sheet
from planning.reports.room_words import (
    amount_words,
    dropping_sentence,
    hours_sentence,
    limit_words,
    mix_sentence,
    new_plant_sentence,
    operation_sentence,
    unlimited_sentence,
    unlimited_words,
    why_words,
)

__all__ = ["amount_words", "dropping_sentence", "mix_sentence", "room_sheet"]


def room_sheet(headroom: Headroom, lines: Sequence[LineRoom]) -> Sheet:
    standing = headroom.standing
    summary = [*(check.sentence for check in standing.broken), *headroom.doubts]
    summary += [*map(hours_sentence, headroom.of_hours), new_plant_sentence(headroom)]
    rooms = [each.room for each in lines] + ([headroom.of_mix] if headroom.of_mix else [])
    checks = dict.fromkeys([*headroom.filling.standing.tightest, *(x.binds for x in rooms if x.binds)])
    rolling = [each for each in checks if each.limit.is_on_rolling_total]
    others = [each for each in checks if each not in rolling]
    blocks = [_materials(headroom, lines)] if lines and not (headroom.is_closed or headroom.doubts) else []
    blocks += [_limits(headroom, rolling)] if rolling else []
    blocks += [_other_limits(headroom, others, bool(rolling))] if others else []
    title = f"Room left in {headroom.month.name}: {headroom.plant.permit.name}"
    return sheet("Room left", title, summary, blocks)


def _materials(headroom: Headroom, lines: Sequence[LineRoom]) -> Block:
    in_pounds = all(limit.is_on_rolling_total for limit in headroom.filling.conditions)
    by_day = any(each.in_month for each in lines)
    has_why = not in_pounds and any(_why(x) for x in (headroom.of_mix, *(x.room for x in lines)) if x)
    headings = [("Material", 10), ("#Up to", 3), ("Unit", 2), ("#In gallons", 3)]
    if in_pounds:
        headings += [("First limit reached", 6), ("#Its room, lb", 3), ("#lb per unit", 3)]
        how = "the room divided by what one unit emits"
    else:
        headings = [("Material", 8), ("#Up to", 3), ("Unit", 3), ("#In gallons", 3)]
        headings += [("#Over the month", 3)] * by_day + [
            ("First limit reached", 13 - 3 * by_day - 6 * has_why)
        ]
        headings += [("Why", 6)] * has_why
        how = "the most that keeps every limit that counts it"
    caption = (
        f"Each amount is {how}, rounded down. Each takes all the room, so they cannot be added together."
    )
    if by_day:
        caption += " An amount “a day” is for a day with no other usage; the other limits set the month's."
    block = Block("Material by material", columns(*headings), caption=caption)

    def add(name: str, room: Room, unit: str, gallons: Cell, line: LineRoom | None = None) -> None:
        in_month = line.in_month if line else None
        month = [_amount(in_month) if in_month else Cell()] * by_day
        working = _working(room) if in_pounds else [Cell(_why(room))] * has_why
        block.add(name, _amount(room), unit, gallons, *month, _first_reached(headroom, room, line), *working)

    for each in lines:
        usage, gallons = each.usage, headroom.in_gallons(each)
        unit, in_gallons = (
            usage.unit.name + " a day" * bool(each.in_month),
            Cell("No density" * headroom.lacks_density(each) if gallons is None else gallons),
        )
        add(f"{usage.material} at {place(usage)}", each.room, unit, in_gallons, each)
    if headroom.of_mix:
        add(f"A usual month: the average of {month_runs(headroom.mix.months)}", headroom.of_mix, "%", Cell())
    return block


def _amount(room: Room) -> Cell:
    if room.amount is None:
        return Cell("Not known" if room.unknown else "No limit")
    return Cell(room.amount, strong=True, tone="" if room.amount else "bad")


def _first_reached(headroom: Headroom, room: Room, line: LineRoom | None) -> Cell:
    if room.unknown:
        return Cell(room.unknown, tone="warn")
    if not room.binds:
        return Cell(unlimited_sentence(headroom, line) if line else f"It {unlimited_words(headroom)}.")
    return Cell(limit_words(headroom, room.binds))


def _why(room: Room) -> str:
    is_over = room.binds and room.binds.is_broken and not room.amount
    return why_words(room) or ("That limit is exceeded already." if is_over else "")


def _working(room: Room) -> list[Cell]:
    if not room.binds:
        return [Cell(), Cell()]
    return [
        Cell(room.binds.limit.unit.convert(spare(room.binds)), decimals=1),
        Cell(room.pounds_each, decimals=4),
    ]


def _limits(headroom: Headroom, checks: Sequence[Check]) -> Block:
    month, dropped, is_known = headroom.month, headroom.dropped_month, not headroom.doubts
    has_dropped = not headroom.is_before_the_plant(dropped)
    block = Block(
        "Limit by limit, in tons",
        columns(
            ("Total", 6 if has_dropped else 10), ("Comparison", 3), ("#Limit", 3), ("#The 11 months before", 4),
            (f"#{month.short_name} so far", 3), ("#May also count", 3),
            ("#Room" if is_known else "#Room, at most", 4),
            *[(f"#{dropped.short_name}, dropped out", 4)] * has_dropped,
        ),
        caption=f"The 12 months are {(dropped + 1).name} to {month.name}. What is used now stays in the total "
        "for 11 more months: use all the room, and next month has only what drops out then. “May also count” "
        "is the worst case of the open questions.",
    )  # fmt: skip
    for check in checks:
        held = headroom.ledger.total(month, check.limit.scope).tons(check.hap)
        limit, before = Cell(check.amount), against_limit(check.value - held, check, 3)
        now, unsure = Cell(held, decimals=3), Cell(check.unplaced, decimals=3)
        room = _room_cell(check, Formula("{0}-{1}-{2}-{3}", limit, before, now, unsure), 3)
        gone = headroom.dropped(check)
        left = Cell("not entered") if gone is None else Cell(gone, decimals=3)
        block.add(
            _named(headroom, check),
            check.limit.comparison.value,
            limit,
            before,
            now,
            unsure,
            room,
            *[left] * has_dropped,
        )
    return block


def _other_limits(headroom: Headroom, checks: Sequence[Check], is_second: bool) -> Block:
    notes = ["“May also count” is the worst case of the open questions."]
    limits = [check.limit for check in checks]
    if any(limit.period == DAY and limit.measure.adds_up for limit in limits):
        notes.append("Under a limit by the day, each new day has the whole room.")
    if any(limit.measure.is_average and limit.period.is_rolling for limit in limits):
        notes.append("An average can also rise later, when a lean month drops out of it.")
    if any(limit.test and limit.test.is_averaged and limit.test.is_option for limit in limits):
        notes.append("Under a federal average, each material brings its own limit, so both figures move.")
    notes += [
        operation_sentence(headroom, x).replace("It", f"“{x.name}”", 1)
        for x in checks
        if x.limit.period in DIVIDED_BY
    ]
    block = Block(
        "The other limits" if is_second else "Limit by limit",
        columns(
            ("Limit on", 7), ("Counted", 6), ("Comparison", 3), ("#Limit", 3), ("#So far", 3),
            ("#May also count", 3), ("#Room, at most" if headroom.doubts else "#Room", 3), ("Unit", 2),
        ),
        caption=" ".join(filter(None, notes)),
    )  # fmt: skip
    for check in checks:
        decimals = check.decimals + 1
        limit = amount_cell(check, decimals)
        so_far, unsure = against_limit(check.value, check, decimals), Cell(check.unplaced, decimals=decimals)
        so_far.tone = "bad" if check.is_broken else ""
        taken = [unsure] if check.limit.period == DAY else [unsure, so_far]
        formula = Formula("{0}-{1}" + "-{2}" * (len(taken) - 1), limit, *taken)
        room = Cell("a cap") if is_cap(check.limit) else _room_cell(check, formula, decimals)
        comparison = check.limit.comparison.value
        block.add(_named(headroom, check), check.span, comparison, limit, so_far, unsure, room, check.unit)
    return block


def _named(headroom: Headroom, check: Check) -> str:
    start = headroom.filling.starts.get(check.limit)
    return check.name + (f", from {start.short_name}" if start else "")


def _room_cell(check: Check, formula: Formula, decimals: int) -> Cell:
    return Cell(spare(check), formula, decimals, strong=True, tone="bad" if spare(check) < ZERO else "")
