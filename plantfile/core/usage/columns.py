"""Making out a usage sheet's header: what each column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from common.months import month_in, month_number
from common.numbers import readings
from common.tables.cells import Merged, Unreadable
from common.tables.dates import meanings_of
from common.tables.extras import filled, is_total, total_of
from common.tables.layout import HEADER_WITHIN_ROWS, ways_to_split
from common.tables.row import column_label, column_letter
from common.units import UNITS
from common.words import squashed
from emissions.core.stock import COUNTS
from plantfile.core import layouts
from plantfile.core.usage.choices import Choices, Known

# A column of dates is the month's, unless there is one of months beside it.
SHEET = replace(
    layouts.USAGE, optional=(*(each for each in layouts.USAGE.optional if each != "date"), "year")
)

# Roles beside the sheet's own columns.
UNKNOWN, LEFT_OUT, TOTAL = "", "left out", "total"
OF_A_MONTH, OF_A_MATERIAL = "quantity of a month", "quantity of a material"


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    role: str = UNKNOWN
    unit: str = ""
    stands_for: str = ""  # the month or the material, of a column that holds only its quantities
    year: str = ""  # from the row above, for a month with none of its own
    key: str = ""  # finds the column again in next month's file

    @cached_property
    def label(self) -> str:
        return column_label(self.index, self.heading, self.role)

    @property
    def month_name(self) -> str:
        return month.name if (month := month_in(self.stands_for)) else self.heading


@dataclass(frozen=True)
class Header:
    number: int  # of its row; 0 if the table has none
    columns: tuple[Column, ...]

    def having(self, *roles: str) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    @cached_property
    def roles(self) -> set[str]:
        return {column.role for column in self.columns}

    @cached_property
    def spread(self) -> list[Column]:
        """The columns that each hold one month's, or one material's, quantities."""
        return self.having(OF_A_MONTH, OF_A_MATERIAL)

    @cached_property
    def amounts(self) -> list[Column]:
        return self.spread or self.having("quantity", *COUNTS)

    @property
    def is_usable(self) -> bool:
        return bool(self.amounts and self.roles & {"material", OF_A_MATERIAL})


def find_header(rows: Sequence[list[str]], choices: Choices, known: Known) -> Header:
    """The first row that will do. Failing that, the likeliest, so that a person can name its columns."""
    top = rows[:HEADER_WITHIN_ROWS]
    width = max(map(len, top), default=0)
    # A resin may go by a number alone.
    figures = [
        has_figures([c for c in cells if not known.is_material(material_heading(c, known)[0])])
        for cells in top
    ]
    worded = [at for at, cells in enumerate(top) if len(filled(cells)) > 1 and not figures[at]]
    found = {at: _recognised(rows, at, width, known) for at in worded}
    sure = [at for at in worded if _is_sure(found[at], known)]
    first_figures = [*figures, True].index(True)
    above = [at for at in worded if at < first_figures]
    if not sure and not above:
        return _chosen(Header(0, tuple(Column(index, "") for index in range(width))), choices)
    at = sure[0] if sure else max(above, key=lambda at: (len(found[at].roles), len(filled(top[at]))))
    # Of two header rows, the lower tells which of a month's columns is its usage.
    # Under Month and Quantity it is a line, though its 2000 lb could be a year.
    is_list = found[at].roles >= {"month", "quantity"}
    if at + 1 in sure and OF_A_MONTH in found[at + 1].roles and not is_list:
        at += 1
    return _chosen(found[at], choices)


def header_at(rows: Sequence[list[str]], at: int, choices: Choices, known: Known) -> Header:
    return _chosen(_recognised(rows, at, len(rows[at]), known), choices)


def has_figures(cells: Sequence[str]) -> bool:
    """A year or a date's serial number can be a heading."""
    return any(
        readings(cell.split()[0]) and not re.fullmatch(r"20\d\d|4\d{4}", cell) and not month_in(cell)
        for cell in cells
        if cell[:1].isdigit() and (readings(cell) or UNITS.get(cell.split()[-1]))
    )


def month_heading(heading: str) -> tuple[str, str] | None:
    """The month and the unit in Jan-25, January or Jan 2025 (lb)."""
    for name, rest in [(heading, ""), *ways_to_split(heading[:80])]:
        [(role, unit)] = SHEET.recognise([rest])
        is_month = month_in(name) or month_number(name)
        if is_month and (not rest or UNITS.get(rest) or role == "quantity"):
            return name, rest if UNITS.get(rest) else unit
    return None


def _is_sure(header: Header, known: Known) -> bool:
    named = [column.stands_for for column in header.having(OF_A_MATERIAL)]
    return header.is_usable and (not named or any(map(known.is_material, named)))


def _recognised(rows: Sequence[list[str]], at: int, width: int, known: Known) -> Header:
    above = (rows[at - 1] if at else []) + [""] * width
    columns = _named(_headings(rows[at], above, width))
    if not {"month", "material", "quantity"} <= {column.role for column in columns}:
        columns = _with_months(columns, above)
    roles = {column.role for column in columns}
    if "month" in roles and "material" not in roles and not _has_quantity(columns):
        columns = [_of_a_material(column, known) for column in columns]
    return Header(at + 1, tuple(map(_or_a_total, columns)))


def _headings(cells: list[str], above: list[str], width: int) -> list[str]:
    """A heading may stand alone in the upper of two header rows."""
    cells = cells + [""] * (width - len(cells))
    if len(filled(above)) < 2 or has_figures(above):
        return cells
    return [
        cell or (upper if SHEET.recognise([upper])[0][0] else cell)
        for cell, upper in zip(cells, above, strict=False)
    ]


def _named(headings: list[str]) -> list[Column]:
    """Where no heading names the quantity, one that is only a unit does."""
    found = zip(headings, SHEET.recognise(headings), strict=True)
    columns = [Column(index, heading, role, unit) for index, (heading, (role, unit)) in enumerate(found)]
    if any(column.role == "month" and squashed(column.heading) == "month" for column in columns):
        columns = [
            replace(c, role="date") if not c.role and squashed(c.heading) == "date" else c for c in columns
        ]
    if _has_quantity(columns):
        return columns
    return [
        replace(c, role="quantity", unit=c.heading) if not c.role and UNITS.get(c.heading) else c
        for c in columns
    ]


def _has_quantity(columns: list[Column]) -> bool:
    return any(column.role == "quantity" and not is_total(column.heading) for column in columns)


def _or_a_total(column: Column) -> Column:
    return replace(column, role=TOTAL) if not column.role and total_of(column.heading) is not None else column


def _with_months(columns: list[Column], above: list[str]) -> list[Column]:
    """Months across the header itself, or above a header that repeats under each."""
    serials = meanings_of([column.heading for column in columns if column.heading.isdigit()])
    groups = _groups(above, len(columns))
    is_grouped = sum(bool(month_heading(cell)) for cell in filled(above)) > 1
    found = []
    for column, group in zip(columns, groups, strict=True):
        if is_grouped and column.role == "quantity" and (month := month_heading(group)):
            column = replace(column, role=OF_A_MONTH, stands_for=month[0], unit=column.unit or month[1])
        elif isinstance(column.heading, Unreadable):
            column = replace(column, role=OF_A_MONTH, stands_for=column.heading)
        elif not column.role and (month := month_heading(serials.get(column.heading, column.heading))):
            year = group if re.fullmatch(r"20\d\d", group) else ""
            column = replace(column, role=OF_A_MONTH, stands_for=month[0], unit=month[1], year=year)
        found.append(column)
    if not any(column.role == OF_A_MONTH for column in found):
        return columns
    # Beside months, a plain quantity is their total, and an unheaded first column holds the materials.
    found = [
        replace(c, role=TOTAL)
        if c.role == "quantity"
        else replace(c, role=UNKNOWN)
        if c.role in COUNTS
        else c
        for c in found
    ]
    first = next(column.index for column in found if column.role == OF_A_MONTH)
    if (
        first
        and "material" not in {c.role for c in found}
        and not squashed(found[first - 1].heading).strip("0123456789")
    ):
        found[first - 1] = replace(found[first - 1], role="material")
    return found


def _groups(above: list[str], width: int) -> list[str]:
    """The nearest heading at or to the left of each column, in the row above."""
    groups = [""]
    for cell in above[:width]:
        groups.append(cell if cell and not isinstance(cell, Merged) else groups[-1])
    return groups[1:]


def _of_a_material(column: Column, known: Known) -> Column:
    if is_total(column.heading):
        return replace(column, role=TOTAL)
    name, unit = material_heading(column.heading, known)
    if column.role or not name or (total_of(name) is not None and not known.is_material(name)):
        return column
    return replace(column, role=OF_A_MATERIAL, stands_for=name, unit=unit)


def material_heading(text: str, known: Known) -> tuple[str, str]:
    """The name and the unit in "Resin (gal)". In "Resin 5 gal" the unit is the pail's, so it stays in the name."""
    match = (
        re.fullmatch(r"(.+?)\s*(?:[(\[]([^()\[\]]+)[)\]]|, *(\w+)\.?)", text, re.DOTALL)
        if len(text) < 300
        else None
    )
    if match and UNITS.get(match[2] or match[3]) and not known.is_material(text):
        return match[1], match[2] or match[3]
    return text, ""


def _chosen(header: Header, choices: Choices) -> Header:
    headings = [squashed(column.heading) for column in header.columns]
    columns = []
    for column, heading in zip(header.columns, headings, strict=True):
        key = (
            heading
            if heading and headings.count(heading) == 1
            else f"{heading}:{column_letter(column.index)}"
        )
        role = choices.roles.get(key, column.role)
        if role != column.role and role == OF_A_MONTH:
            month, unit = month_heading(column.heading) or (column.heading, "")
            column = replace(column, stands_for=month, unit=unit)
        elif role != column.role and role in ("quantity", OF_A_MATERIAL):
            name, unit = material_heading(column.heading, Known((), ()))
            column = replace(column, stands_for=name, unit=unit or (name if UNITS.get(name) else ""))
        columns.append(replace(column, role=role, key=key))
    return Header(header.number, tuple(columns))
