"""The days on which the rows of a usage table were used, where it says."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from common.faults import Problem, quoted
from common.months import Month, is_day, parse_date
from common.tables.cells import ShownWithoutDay
from common.tables.row import Row
from common.words import NOTE_LENGTH
from emissions.core.days import check_days, days_of, parse_days
from emissions.core.records import Usage


def day_of(row: Row) -> int:
    """The day of its month that a row is dated, or 0."""
    for column in ("date", "month"):
        cell = row.cells.get(column, "")
        if is_day(cell) and not isinstance(cell, ShownWithoutDay):
            return parse_date(cell).day
    return int(row.cells.get("day", 0))


def with_dates(read: Sequence[tuple[Row, Usage]]) -> list[tuple[Row, Usage]]:
    """A month whose rows all bear its first day, or all its last, only has that day for a name."""
    days = [day_of(row) for row, _ in read]
    seen: dict[Month, set[int]] = defaultdict(set)
    for (_, line), day in zip(read, days, strict=True):
        seen[line.month].add(day)
    named = {month for month, each in seen.items() if each in ({1}, {month.last_day.day})}
    return [
        (row, _dated(row, line, 0 if line.month in named and not row.cells.get("date") else day))
        for (row, line), day in zip(read, days, strict=True)
    ]


def _dated(row: Row, line: Usage, day: int) -> Usage:
    if text := row.cells.get("date"):
        with row.checking("date"):
            if Month.parse(text) != line.month:
                raise Problem(
                    f"{quoted(text)} is not in {line.month.name}.", "Correct the date or the month."
                )
    if row.cells.get("by_day"):
        with row.checking("by_day"):
            check_days(dated := replace(line, days=parse_days(row.text("by_day", NOTE_LENGTH), line.month)))
            return dated
    # A stock count is of the days since the last, and a percent follows its resin.
    if not 0 < day <= line.month.last_day.day or line.stock or line.percent_of_resin is not None:
        return line
    return replace(line, days=days_of([(day, line.quantity)]))
