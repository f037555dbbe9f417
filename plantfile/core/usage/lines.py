"""Rows of the usage table as usage lines."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from common.faults import Problem, quoted
from common.months import Month, is_day, month_number
from common.numbers import ZERO, grouped
from common.tables.cells import Unreadable
from common.tables.row import Row
from common.units import POUND, Unit
from common.words import NOTE_LENGTH, Vocabulary, counted
from emissions.core.checks import check_not_early, check_not_future, line_problems
from emissions.core.days import days_of
from emissions.core.methods import CURES, METHODS, AnyMethod, Cure
from emissions.core.records import PERCENT_OF_RESIN, Point, Usage
from emissions.core.stock import CONTAINERS
from emissions.core.weighing import as_entered, parse_line_unit, percent_problems, with_catalyst
from materials.core.sds import Material
from plantfile.core.layouts import amount_unit
from plantfile.core.names import Names
from plantfile.core.usage.dating import day_of as day_of
from plantfile.core.usage.dating import with_dates
from plantfile.core.usage.stock import Closings, opens_blank, quantity_of, stock_of, when


@dataclass
class LineReader:
    first_month: Month | None
    points: Names[Point]
    materials: Names[Material]
    stored: Sequence[Usage] = ()  # whose closing stock may carry over
    last_read: Sequence[tuple[Row, Usage]] = ()
    methods: Vocabulary[AnyMethod] = METHODS

    def read(self, rows: Sequence[Row]) -> list[tuple[Row, Usage]]:
        return with_dates(self._undated(rows))

    def _undated(self, rows: Sequence[Row]) -> list[tuple[Row, Usage]]:
        if not any(map(opens_blank, rows)):
            return [(row, line) for row in rows if (line := self._line(row))]
        closings, lines = Closings(self.stored), {}
        for row in sorted(rows, key=lambda row: (when(row), opens_blank(row))):
            if line := self._line(row, closings):
                closings.add(row, line)
                lines[id(row)] = line
        return [(row, lines[id(row)]) for row in rows if id(row) in lines]

    def lines(self, rows: Sequence[Row]) -> tuple[Usage, ...]:
        """As a plant file means them: a row is a line, except that a log of days adds up to one a month."""
        read = self.last_read = self.read(rows)
        if len(read) == len(rows):
            check_percents(read, [line for _, line in read], self.materials.sound)
        days = defaultdict(set)
        for row, line in read:
            if is_day(row.cells["month"]):
                days[same_line(line)].add(row.cells["month"])
        logged = {key for key, dates in days.items() if len(dates) > 1}
        return with_catalyst(added_up(read, logged), self.materials.sound)

    def _line(self, row: Row, closings: Closings | None = None) -> Usage | None:
        if month := row.value("month", _month):
            with row.checking():
                check_not_future(month)
                check_not_early(month, self.first_month or month)
        point, material = self._point(row), self.materials.find(row, "material")
        carried = closings.before(row, point.code) if closings and point and opens_blank(row) else None
        stock = stock_of(row, carried)
        _take_percent(row)
        quantity = quantity_of(row, stock)
        unit = row.value("unit", _unit)
        method, cure = (
            row.optional("method", self.methods.parse),
            row.optional("cure", CURES.parse) or Cure.OPEN,
        )
        note = row.text("note", NOTE_LENGTH)
        if not (month and point and material):
            return None
        for problem in line_problems(material, point, month, quantity or ZERO, unit or POUND, method):
            row.fault(problem.field, problem.cause, problem.remedy)
        if not unit or quantity is None:
            return None
        with row.checking():
            return as_entered(
                Usage(month, point.code, material.name, quantity, unit, method, cure, note, stock=stock)
            )
        return None

    def _point(self, row: Row) -> Point | None:
        if "emission_point" in row.cells:
            return self.points.find(row, "emission_point")
        if self.points.only:
            return self.points.only
        # One fault for the table, not one for each row.
        problem = Problem("The column is missing.", "Add one that says where each material was used.")
        row.findings.faults.append(problem.at(f"{row.table}, column emission_point"))
        return None


def same_line(line: Usage) -> tuple[object, ...]:
    return line.month, line.point, line.material, line.unit, line.method, line.cure


def added_up(read: Sequence[tuple[Row, Usage]], keys: set[tuple[object, ...]] | None = None) -> list[Usage]:
    """Lines alike as one: those of `keys`, or all. A stock count stays a line of its own."""
    groups: dict[object, list[tuple[Row, Usage]]] = {}
    for row, line in read:
        is_percent = line.percent_of_resin is not None
        is_summed = not line.stock and (keys is None or same_line(line) in keys)
        groups.setdefault((same_line(line), is_percent) if is_summed or is_percent else id(row), []).append(
            (row, line)
        )
    return [
        line
        for group in groups.values()
        for line in ([_sum(group)] if group[0][1].percent_of_resin is None else _percents(group))
    ]


def _percents(group: list[tuple[Row, Usage]]) -> list[Usage]:
    """A percent is of the whole month's resin at its point, so one on each day of a log must count only once."""
    (row, first), lines = group[0], [line for _, line in group]
    highest = max(lines, key=lambda line: line.entered[0])
    what = f"{row.place()}: {first.material} at {first.point} in {first.month.name}"
    if not all(is_day(each.cells["month"]) for each, _ in group):
        if len(lines) > 1:
            row.findings.warnings.append(
                f"{what} is {len(lines)} percents, each of all the month's resin there. Should they add up?"
            )
        return lines
    if any(line.entered != highest.entered for line in lines):
        row.findings.warnings.append(
            f"{what} has several percents. The highest, {grouped(highest.entered[0])}%, is taken of all the "
            "month's resin there."
        )
    return [highest]


def check_percents(
    read: Sequence[tuple[Row, Usage]], lines: Sequence[Usage], materials: dict[str, Material]
) -> None:
    """`lines` are all those of the months read."""
    rows = {line: row for row, line in read if line.percent_of_resin is not None}
    for line, problem in percent_problems(lines, materials):
        if line in rows:
            rows[line].fault(problem.field, problem.cause, problem.remedy)


def _sum(group: list[tuple[Row, Usage]]) -> Usage:
    if len(group) == 1:
        return group[0][1]
    seen: dict[tuple[str, Decimal, str], Row] = {}
    for row, line in group:
        if (
            first := seen.setdefault((row.cells["month"], line.quantity, line.note), row)
        ) is not row and line.quantity:
            row.findings.warnings.append(
                f"{row.place()} repeats row {first.number}. Is it a duplicate? Both are counted."
            )
    notes = "; ".join(dict.fromkeys(line.note for _, line in group if line.note))
    note = f"Sum of {counted(len(group), 'row')}" + (f": {notes}" if notes else "")
    quantity, days = (
        sum((x.quantity for _, x in group), ZERO),
        days_of(day for _, x in group for day in x.days),
    )
    return replace(group[0][1], quantity=quantity, note=note[:NOTE_LENGTH], days=days)


def _month(text: str) -> Month:
    if month_number(text):
        raise Problem(
            f"{quoted(text)} has no year.", f"Write it like {text} 2025, or put the year in the title."
        )
    return Month.parse(text)


def _take_percent(row: Row) -> None:
    """Of 1.5% beside the unit "% of resin", or "1.5% of resin" in one cell."""
    cell = row.cells.get("quantity", "")
    number, sign, of_what = cell.partition("%")
    if not sign or isinstance(cell, Unreadable):
        return
    unit = sign + of_what if of_what else row.cells.get("unit", "")
    with suppress(Problem):
        if parse_line_unit(unit) is PERCENT_OF_RESIN:
            row.cells |= {"quantity": type(cell)(number.strip()), "unit": unit}
            return
    cause = f"The quantity {quoted(cell)} is a percent, and the row does not say of what."
    row.fault("quantity", cause, f'For a catalyst, give the unit as "{PERCENT_OF_RESIN}".')


def _unit(text: str) -> Unit:
    if not text:
        raise Problem(
            "The unit is blank.", "Give it in a column, in the heading, like Usage (lb), or in the cell."
        )
    if container := CONTAINERS.get(text):
        remedy = f"Give the quantity in gal or lb, or add a column with the {container}'s size, like 55 gal."
        raise Problem(f"{quoted(text)} is an unknown unit.", remedy)
    return amount_unit(text) or parse_line_unit(text)
