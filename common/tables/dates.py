"""A column of dates says more than any one of them: which way round they are, and what Excel did to them."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, timedelta

from common.faults import Problem, quoted
from common.months import NAMES, today
from common.tables.cells import ExcelDate, ShownWithoutYear
from common.tables.row import Row

_SLASHED = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4}|\d\d)( .*)?")
_SERIALS = range(32_874, 73_051)  # 1990 to 2099, in days since the day below
_DAY_ZERO = date(1899, 12, 30)
_FIRST_LIKELY_YEAR = 13
_MONTH_WORD = "|".join(name[:3] for name in NAMES)


def settle_dates(rows: Sequence[Row], column: str) -> None:
    """Rewrites the dates that would otherwise be misread, or faults the first of them."""
    cells = [row.cells.get(column, "") for row in rows]
    try:
        meanings = meanings_of(cells)
    except Problem as problem:
        next(row for row in rows if row.cells.get(column)).fault(column, problem.cause, problem.remedy)
        return
    for row, cell in zip(rows, cells, strict=True):
        if cell in meanings:
            row.cells[column] = meanings[cell]
    if any(map(_SLASHED.fullmatch, meanings)):
        rows[0].findings.warnings.append(f"{rows[0].table}: the dates were read day first, as in 28/1/2025.")


def meanings_of(cells: Sequence[str]) -> Mapping[str, str]:
    """For serial numbers and day-first dates: the same date as 2025-01-28."""
    _check_not_typed_months([cell for cell in cells if cell])
    distinct = list(dict.fromkeys(cells))
    meanings = {
        cell: str(_DAY_ZERO + timedelta(int(cell[:5])))
        for cell in distinct
        if re.fullmatch(r"[0-9]{5}(\.\d+)?", cell) and int(cell[:5]) in _SERIALS
    }
    slashed = {
        cell: (int(match[1]), int(match[2]), int(match[3]) + (2000 if len(match[3]) == 2 else 0))
        for cell in distinct
        if (match := _SLASHED.fullmatch(cell))
    }
    if not slashed or any(second > 12 for _, second, _ in slashed.values()):
        return meanings
    if any(first > 12 for first, _, _ in slashed.values()):
        return meanings | {cell: f"{year}-{month}-{day}" for cell, (day, month, year) in slashed.items()}
    months = sorted({year * 12 + second for _, second, year in slashed.values()})
    is_run = len(months) > 1 and months[-1] - months[0] < len(months)
    if len({first for first, _, _ in slashed.values()}) == 1 and (is_run or len(months) > 11):
        raise Problem(
            f"Dates like {quoted(list(slashed)[-1])} could be days of one month, or one day of each month.",
            "Write them like 2025-01-28.",
        )
    return meanings


def _check_not_typed_months(cells: Sequence[str]) -> None:
    """Jan-25, typed into Excel in 2026, is stored as January 25, 2026."""
    days = {date.fromisoformat(cell) for cell in cells if isinstance(cell, ShownWithoutYear)}
    could_be_years = all(_FIRST_LIKELY_YEAR <= day.day <= today().year % 100 for day in days)
    if could_be_years and (odd := sorted(day for day in days if day.day != day.year % 100)):
        month = NAMES[odd[0].month - 1]
        raise Problem(
            f"Excel holds this as {month} {odd[0].day}, {odd[0].year}, which is also what it makes of a typed "
            f"{month[:3]}-{odd[0].day}.",
            f"Type the months like {month[:3]} 20{odd[0].day}, or format the dates to show their year.",
        )


def check_not_made_a_date(cell: str, example: str) -> None:
    """For text such as 1-5 or 75-09-2, which Excel turns into a date as it is typed."""
    shapes = (
        rf"\d\d?-({_MONTH_WORD})(-\d+)?|({_MONTH_WORD})-\d+|\d\d?/\d\d?/\d+( .*)?|\d{{4}}-\d\d-\d\d( .*)?"
    )
    if isinstance(cell, ExcelDate) or re.fullmatch(shapes, cell, re.IGNORECASE):
        raise Problem(
            f"The cell holds the date {quoted(cell)}, which is what Excel makes of text like {example}.",
            "Format the column as Text, and type it again from the SDS.",
        )
