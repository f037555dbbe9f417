"""The form's record of time, shown where a limit goes by it: days and hours of operation, and usage by day."""

from collections.abc import Iterable, Sequence

from common.months import Month
from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Column
from common.sheets.formulas import composed, joined
from compliance.reports.permit_form.lines import LineCells
from compliance.reports.permit_form.wide import in_twelves
from emissions.core.daily import UNDATED, dated_parts
from emissions.core.ledger import Ledger
from emissions.core.records import Point, Records

NOT_GIVEN, NO_DATE = "not given", "No date"


class OperationRows:
    def __init__(self, records: Records, month: Month, points: Iterable[Point]) -> None:
        figures = [Column(heading, 4, numeric=True) for heading in ("Days", "Hours")]
        self.block = Block(
            "Days and hours of operation", [Column("Point", 3), Column("Description", 19), *figures]
        )
        self.cells: dict[tuple[str, str], Cell] = {}  # by point, and `days` or `hours`
        given = {each.point: each for each in records.operation if each.month == month}
        self.is_given = bool(given)
        for code in dict.fromkeys([*(point.code for point in points), *given]):
            for figure in ("days", "hours"):
                number = getattr(given.get(code), figure, None)
                self.cells[code, figure] = Cell(NOT_GIVEN if number is None else number)
            description = records.points[code].description
            self.block.add(code, description, self.cells[code, "days"], self.cells[code, "hours"])


class DayRows:
    """A dated line's days are the inputs, and its month's quantity becomes their sum."""

    def __init__(self, ledger: Ledger, month: Month, lines: Sequence[LineCells]) -> None:
        parts = {cells: dict(dated_parts(ledger, cells.line)) for cells in lines}
        self.days = sorted({day for days in parts.values() for day in days} - {UNDATED})
        self.cells: dict[LineCells, dict[int, Cell]] = {}
        rows = []
        for cells, days in parts.items():
            if days.keys() <= {UNDATED}:
                self.cells[cells] = {UNDATED: cells.quantity}
                continue
            own = self.cells[cells] = {
                day: Cell(days.get(day, ZERO), decimals=cells.quantity.decimals)
                for day in (*self.days, UNDATED)
            }
            rows.append(
                (f"{cells.number}. {cells.line.material.name}, {cells.line.usage.unit}", [*own.values()])
            )
        headings = [*(day_name(month, day) for day in self.days), NO_DATE]
        self.blocks, spans = in_twelves("Line", headings, rows)
        for cells, own_spans in zip((x for x in lines if len(self.cells[x]) > 1), spans, strict=True):
            cells.quantity.formula = composed("SUM({0})", joined(",", own_spans))
        for block in self.blocks[:1]:
            block.title, block.caption = (
                "Usage by day",
                "From the daily log. A line that is not here has no dates.",
            )


def day_name(month: Month, day: int) -> str:
    return f"{month.name[:3]} {day}"
