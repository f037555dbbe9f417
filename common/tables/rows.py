"""A grid as named rows, for a table with one header and a record in each row."""

import re
from collections.abc import Iterator

from common.faults import Fault, quoted
from common.tables.cells import Grid
from common.tables.dates import settle_dates
from common.tables.extras import filled, is_remark, is_split_number, is_total, passed_over, unit_in
from common.tables.layout import HEADER_WITHIN_ROWS, Layout
from common.tables.row import Findings, Row, column_label
from common.words import listed, nearest, squashed


def read_rows(grid: Grid, layout: Layout, findings: Findings) -> list[Row] | None:
    """The rows under the header, numbered as Excel shows them; None if the header cannot be used."""
    if grid.is_blank:
        findings.faults.append(empty_table(layout))
        return None
    findings.warnings += filter(None, [grid.warning])
    top = [layout.recognise(cells) for cells in grid.rows[:HEADER_WITHIN_ROWS]]
    at = max(range(len(top)), key=lambda index: len({column for column, _ in top[index] if column}))
    headings, columns = grid.rows[at], [column for column, _ in top[at]]
    units = dict(top[at])
    if faults := list(_header_faults(f"{layout.name}, row {at + 1}", headings, columns, units, layout)):
        findings.faults += faults
        return None
    findings.warnings += [
        unread_column(layout.name, heading)
        for heading, column in zip(headings, columns, strict=True)
        if heading and not column
    ]
    above = [
        number for number, cells in enumerate(grid.rows[:at], 1) if len(filled(cells)) >= len(layout.required)
    ]
    findings.warnings += passed_over(layout.name, above, "above the header")
    labels = {each: column_label(index, headings[index], each) for index, each in enumerate(columns) if each}
    rows: list[Row] = []
    extras = []
    for number, cells in enumerate(grid.rows[at + 1 :], at + 2):
        if not filled(cells) or cells == headings:
            continue
        named = {column: cell for column, cell in zip(columns, cells, strict=False) if column}
        if is_remark(cells) or _is_total(cells, named, layout):
            extras.append(number)
        elif not rows and _is_units(named, layout):
            units |= {column: unit for column, cell in named.items() if (unit := unit_in(cell))}
        else:
            rows.append(row := Row(layout.name, number, named, grid.decimal_marks, findings, labels))
            check_width(row, cells, grid, len(headings))
            for column, measure in layout.measures.items():
                row.take_unit(column, measure, units.get(column, ""))
    findings.warnings += passed_over(layout.name, extras, "a total or a note")
    for column in layout.dates:
        settle_dates(rows, column)
    return rows


def empty_table(layout: Layout) -> Fault:
    remedy = f"It needs at least its header: {listed(layout.required)}."
    return Fault(f"{layout.name}, row 1", "The table is empty.", remedy)


def unread_column(table: str, heading: str) -> str:
    return f"{table}: the column {quoted(heading)} is not one of ours and was not read."


def check_width(row: Row, cells: list[str], grid: Grid, width: int) -> None:
    """In a workbook a cell cannot slip sideways, so one beyond the header is only a remark in the margin."""
    if not grid.is_sheet and (any(cells[width:]) or is_split_number(cells, width)):
        row.fault(
            "",
            "The row has more cells than the header.",
            "Remove the extra cells, and put quotation marks around any value with a comma in it.",
        )


def misnamed(place: str, headings: list[str], wanted: list[str]) -> Iterator[Fault]:
    """Passing over a misnamed column would quietly change the result."""
    for heading in headings:
        inside = (each for each in wanted if squashed(each) in squashed(heading))
        if meant := next(inside, None) or nearest(heading, wanted, cutoff=0.82):
            yield Fault(
                place,
                f"The column {quoted(heading)} is unknown.",
                f"Did you mean {quoted(meant)}? Rename it.",
            )


def weighty(place: str, headings: list[str]) -> Iterator[Fault]:
    """Columns that the table does not have, and whose writer meant them to change a figure."""
    for heading in headings:
        if squashed(heading).removesuffix("s") in ("unit", "period", "basi", "factor"):
            cause = f"The column {quoted(heading)} is unknown in this table, and could change a result."
            yield Fault(place, cause, "Take it out, once the other columns say all that it says.")


def _is_total(cells: list[str], named: dict[str, str], layout: Layout) -> bool:
    """Labelled so, with nothing else but figures and at most the name of what it totals."""
    words = [cell for cell in filled(cells) if re.search("[A-Za-z]", cell)]
    is_whole = not layout.lacks([column for column, cell in named.items() if cell])
    return any(map(is_total, words)) and len(words) <= 2 and not (is_whole and not is_total(cells[0]))


def _is_units(named: dict[str, str], layout: Layout) -> bool:
    said = {column: unit for column, cell in named.items() if (unit := unit_in(cell))}
    return all(
        unit == "%" or (column in layout.measures and not re.match(r"[\d.,]", unit))
        for column, unit in said.items()
    ) and any(named.values())


def _header_faults(
    place: str, headings: list[str], columns: list[str], units: dict[str, str], layout: Layout
) -> Iterator[Fault]:
    implied = {each.unit_column for column, each in layout.measures.items() if units.get(column)}
    absent = [column for column in layout.columns if column not in columns]
    for column in layout.columns:
        if column in layout.lacks(columns) and column not in implied:
            remedy = f"The header needs {listed(layout.required)}."
            yield Fault(f"{place}, column {column}", "The column is missing.", remedy)
        elif columns.count(column) > 1:
            yield Fault(f"{place}, column {column}", "The column stands twice.", "Keep one.")
    unknown = [heading for heading, column in zip(headings, columns, strict=True) if not column]
    wanted = [column for column in absent if column in layout.optional and column not in layout.remarks]
    faults = list(misnamed(place, unknown, wanted))
    yield from faults or weighty(place, unknown)
