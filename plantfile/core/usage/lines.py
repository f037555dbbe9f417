"""Rows of the usage table as usage lines."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from common.faults import Problem, quoted
from common.months import Month, is_day, month_number
from common.numbers import ZERO, grouped
from common.tables.row import Row
from common.units import POUND, Unit
from common.words import NOTE_LENGTH, counted
from emissions.core.checks import check_not_early, check_not_future, line_problems
from emissions.core.methods import CURES, METHODS, Cure
from emissions.core.records import Point, Usage
from emissions.core.stock import CONTAINERS, COUNTS, StockCount
from emissions.core.weighing import as_entered, parse_line_unit, percent_problems, with_catalyst
from materials.core.sds import Material
from plantfile.core.names import Names


@dataclass
class LineReader:
    first_month: Month | None
    points: Names[Point]
    materials: Names[Material]

    def read(self, rows: Iterable[Row]) -> list[tuple[Row, Usage]]:
        return [(row, line) for row in rows if (line := self._line(row))]

    def lines(self, rows: Sequence[Row]) -> tuple[Usage, ...]:
        """As a plant file means them: a row is a line, except that a log of days adds up to one a month."""
        read = self.read(rows)
        if len(read) == len(rows):
            check_percents(read, [line for _, line in read], self.materials.sound)
        days = defaultdict(set)
        for row, line in read:
            if is_day(row.cells["month"]):
                days[same_line(line)].add(row.cells["month"])
        logged = {key for key, dates in days.items() if len(dates) > 1}
        return with_catalyst(added_up(read, logged), self.materials.sound)

    def _line(self, row: Row) -> Usage | None:
        if month := row.value("month", _month):
            with row.checking():
                check_not_future(month)
                check_not_early(month, self.first_month or month)
        point, material = self._point(row), self.materials.find(row, "material")
        stock = _stock(row)
        quantity = _quantity(row, stock)
        unit = row.value("unit", _unit)
        method, cure = row.optional("method", METHODS.parse), row.optional("cure", CURES.parse) or Cure.OPEN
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
    """Lines alike as one: those of `keys`, or all. A stock count or a percent stays a line of its own."""
    groups: dict[object, list[tuple[Row, Usage]]] = {}
    for row, line in read:
        is_summed = (
            not line.stock and line.percent_of_resin is None and (keys is None or same_line(line) in keys)
        )
        groups.setdefault(same_line(line) if is_summed else id(row), []).append((row, line))
    return [_sum(group) for group in groups.values()]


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
    return replace(
        group[0][1], quantity=sum((line.quantity for _, line in group), ZERO), note=note[:NOTE_LENGTH]
    )


def _month(text: str) -> Month:
    if month_number(text):
        raise Problem(
            f"{quoted(text)} has no year.", f"Write it like {text} 2025, or put the year in the title."
        )
    return Month.parse(text)


def _unit(text: str) -> Unit:
    if not text:
        raise Problem(
            "The unit is blank.", "Give it in a column, in the heading, like Usage (lb), or in the cell."
        )
    if container := CONTAINERS.get(text):
        remedy = f"Give the quantity in gal or lb, or as a stock count with the {container}'s size."
        raise Problem(f"{quoted(text)} is an unknown unit.", remedy)
    return parse_line_unit(text)


def _stock(row: Row) -> StockCount | None:
    """Beside a quantity, a count that is not whole is only the plant's own note."""
    given = [column for column in COUNTS if row.cells.get(column)]
    if not given or (len(given) < len(COUNTS) and row.cells.get("quantity")):
        if row.cells.get("container_size") and not given:
            cause = "With a container size, the quantity could be a number of containers."
            row.fault(
                "container_size", cause, "Give the whole amount as the quantity, and leave this column out."
            )
        return None
    opening, purchases, closing = (row.amount(column, "count") for column in COUNTS)
    container, size = row.optional("container", CONTAINERS.parse), row.optional_amount("container_size")
    if (
        opening is None
        or purchases is None
        or closing is None
        or row.faulty_columns & {"container", "container_size"}
    ):
        return None
    with row.checking():
        return StockCount(opening, purchases, closing, container or "", size)
    return None


def _quantity(row: Row, stock: StockCount | None) -> Decimal | None:
    if not row.cells.get("quantity") and any(row.cells.get(column) for column in COUNTS):
        return stock.used if stock else None
    quantity = row.amount("quantity", "quantity")
    if stock and quantity is not None and quantity != stock.used:
        cause = f"The quantity is {grouped(quantity)}, and the stock count gives {grouped(stock.used)}."
        row.fault("quantity", cause, "Correct one of them, or leave the quantity blank.")
    return quantity
