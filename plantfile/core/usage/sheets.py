"""A file's usage sheets as rows of the plant file's usage table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from common.faults import Fault, quoted
from common.months import Month, month_in, month_number, month_runs, today
from common.numbers import readings
from common.tables.cells import Grid
from common.tables.dates import settle_dates
from common.tables.extras import total_of
from common.tables.row import Findings, Row
from common.tables.rows import empty_table
from common.words import counted, listed, name_key, squashed
from plantfile.core import layouts
from plantfile.core.usage.cells import BlockReader
from plantfile.core.usage.choices import Choices, Known
from plantfile.core.usage.columns import OF_A_MONTH, UNKNOWN, Header, find_header
from plantfile.core.usage.context import Context, context_in, hints_at_a_month
from plantfile.core.usage.header_checks import header_faults, header_notes
from plantfile.core.usage.walk import Block, Walk

MOST_BLANKS_NAMED = 4
_NOT_USAGE = re.compile(r"summary|budget|forecast|project(ed|ion)|\bplan(ned)?\b", re.IGNORECASE)


@dataclass(frozen=True)
class Sheet:
    grid: Grid
    header: Header
    is_read: bool


@dataclass
class UsageTable:
    sheets: list[Sheet]
    rows: list[Row] = field(default_factory=list)


def read_sheets(
    grids: Sequence[Grid],
    known: Known,
    findings: Findings,
    choices: Choices | None = None,
    file_name: str = "",
) -> UsageTable:
    choices = choices or Choices()
    table = UsageTable(sheets_of(grids, known, choices))
    if not table.sheets:
        findings.faults.append(empty_table(layouts.USAGE))
    elif not any(sheet.is_read for sheet in table.sheets):
        findings.faults.append(
            Fault(file_name or "usage", "No sheet is chosen.", "Choose the sheets that hold usage.")
        )
    of_file = Context(year=choices.year or context_in([file_name.replace("_", " ")], known).year)
    sources: dict[tuple[object, ...], tuple[object, Row]] = {}
    blanks: list[Row] = []
    for sheet in table.sheets:
        grid = sheet.grid
        name = f"sheet {grid.name}" if len(table.sheets) > 1 and not _is_named_usage(grid) else "usage"
        if not sheet.is_read:
            if not grid.is_hidden or sheet.header.is_usable:
                findings.warnings.append(f"The sheet {quoted(grid.name)} was not read.")
            continue
        findings.warnings += filter(None, [grid.warning])
        blocks = list(Walk(grid, name, choices, known, findings).blocks(sheet.header, of_file))
        read: list[tuple[Block, Row]] = []
        for block in [block for block in blocks if block.rows] or blocks[:1]:
            has_month = bool(block.context.month or choices.month)
            if faults := [
                *header_faults(block.header, name, has_month),
                *_misspelt_months(block.header, name),
            ]:
                findings.faults += faults
                continue
            findings.warnings += header_notes(block.header, name)
            reader = BlockReader(block, grid, name, choices, known, findings)
            read += [(block, row) for row in reader.rows()]
            blanks += reader.blanks
        rows = [row for _, row in read]
        settle_dates(rows, "month")
        settle_dates(rows, "date")
        for block, row in read:
            _check_not_twice(row, (grid.name, None if "month" in block.header.roles else id(block)), sources)
        table.rows += rows
    _check_one_year(table.sheets, known, of_file, findings)
    is_calendar = any(each.is_read and "month" not in each.header.roles for each in table.sheets)
    table.rows = _without_future_zeros(table.rows, is_calendar, findings)
    findings.warnings += _about_blanks(blanks, table.rows)
    findings.warnings[:] = dict.fromkeys(findings.warnings)
    return table


def _is_named_usage(grid: Grid) -> bool:
    return squashed(grid.name) == layouts.USAGE.name


def sheets_of(grids: Sequence[Grid], known: Known, choices: Choices) -> list[Sheet]:
    """Those that look like usage, unless one is named so. A summary of the others would count them twice."""
    sheets = [
        Sheet(grid, find_header(grid.rows, choices, known), False) for grid in grids if not grid.is_blank
    ]
    likely = [each for each in sheets if each.header.is_usable or context_in([each.grid.name], known).month]
    details = [
        each for each in likely if total_of(each.grid.name) is None and not _NOT_USAGE.search(each.grid.name)
    ]
    read = [each for each in sheets if _is_named_usage(each.grid)] or details or likely or sheets[:1]
    names = {each.grid.name for each in read}
    return [
        replace(each, is_read=choices.sheets.get(each.grid.name, each.grid.name in names)) for each in sheets
    ]


def _misspelt_months(header: Header, table: str) -> list[Fault]:
    """An unknown column among the months is probably one of them."""
    months = [column.index for column in header.having(OF_A_MONTH)]
    return [
        Fault(
            f"{table}, row {header.number}, column {column.label}",
            f"{quoted(column.heading)} is not a month.",
            "Write it like Jan 2025, or take the column out.",
        )
        for column in header.having(UNKNOWN)
        if months and column.index > months[0] - 2 and hints_at_a_month([column.heading])
    ]


def _check_not_twice(row: Row, source: object, sources: dict[tuple[object, ...], tuple[object, Row]]) -> None:
    """Rows of one table add up. The same usage in two tables is more likely one figure, copied."""
    cells = row.cells
    if month := month_in(cells.get("month", "")):
        key = month, name_key(cells.get("emission_point", "")), name_key(cells.get("material", ""))
        first_source, first = sources.setdefault(key, (source, row))
        if first_source != source:
            cause = f"{quoted(cells.get('material'))} for {month.name} is also in {first.place()}."
            row.fault("material", cause, "Keep it in one place, or leave one of the tables out.")


def _check_one_year(sheets: list[Sheet], known: Known, of_file: Context, findings: Findings) -> None:
    """Sheets named Jul to Jun cannot all be of the year in the file's name."""
    undated = [
        (month_number(context_in([each.grid.name], known).month), each.grid.name)
        for each in sheets
        if each.is_read
        and not each.header.roles & {"month", OF_A_MONTH}
        and not any(
            re.search(r"\d\d", cell) for cells in each.grid.rows[: each.header.number] for cell in cells
        )
    ]
    numbers = [number for number, _ in undated if number]
    if of_file.year and numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        cause = "The sheets' months run into another year, and their names have none."
        findings.faults.append(Fault(f"sheet {undated[-1][1]}", cause, "Name each like Jan 2025."))


def _without_future_zeros(rows: list[Row], is_calendar: bool, findings: Findings) -> list[Row]:
    """A sheet made for the whole year shows 0 for each month not yet filled in, and 0 would declare it idle."""
    present = Month.of(today())
    dated = [(month_in(row.cells.get("month", "")), row) for row in rows]
    used = {month for month, row in dated if month and readings(row.cells.get("quantity", "")).get(".") != 0}
    zero = {month for month, _ in dated if month} - used
    ahead = {month for month in zero if month > present}
    if used and (ahead or is_calendar):
        ahead |= zero & {present}
        if last := sorted(month for month in zero - ahead if month > max(used)):
            findings.warnings.append(
                f"Every quantity for {month_runs(last)} is 0, which declares the plant idle. "
                "If the figures are only not filled in yet, clear the zeros."
            )
    return [row for month, row in dated if month not in ahead]


def _about_blanks(blanks: list[Row], rows: list[Row]) -> list[str]:
    if not blanks:
        return []
    entered = {month_in(row.cells.get("month", "")) for row in rows}
    dated = [(month, row) for row in blanks if (month := month_in(row.cells.get("month", "")))]
    gaps = [f"{row.cells.get('material')} in {month.name}" for month, row in dated if month in entered]
    empty = sorted({month for month, _ in dated if month not in entered and month < Month.of(today())})
    more = [f"{len(gaps) - MOST_BLANKS_NAMED:,} more"] if len(gaps) > MOST_BLANKS_NAMED else []
    notes = {
        f"No line was made of {counted(len(gaps), 'blank cell')}: {listed(gaps[:MOST_BLANKS_NAMED] + more)}. "
        "Check that none was used there.": gaps,
        f"The file has no figures for {month_runs(empty)}.": empty,
    }
    return [note for note, applies in notes.items() if applies]
