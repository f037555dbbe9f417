"""What keeps a header from being used, and what it leaves unread."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from common.faults import Fault, quoted
from common.months import month_number
from common.tables.rows import misnamed, unread_column
from common.words import listed
from plantfile.core.usage.columns import OF_A_MATERIAL, OF_A_MONTH, SHEET, TOTAL, UNKNOWN, Header


def header_faults(header: Header, table: str, has_month: bool) -> Iterator[Fault]:
    place, roles = f"{table}, row {header.number or 1}", header.roles
    needs = {
        "material": (
            roles & {"material", OF_A_MATERIAL},
            "Head the column of materials Material or Product.",
        ),
        "quantity": (
            roles & {"quantity", OF_A_MONTH, OF_A_MATERIAL} or roles >= {"purchases", "closing_stock"},
            "Head the column of amounts used Quantity, or head a column with each month.",
        ),
        "month": (
            has_month or roles & {"month", OF_A_MONTH},
            "Add a column headed Month or Date, or name the sheet like Jan 2025.",
        ),
    }
    for role, (is_met, remedy) in needs.items():
        if not is_met:
            yield Fault(f"{place}, column {role}", "The column is missing.", remedy)
    for role in SHEET.columns:
        twins = header.having(role)
        # Gallons beside pounds is fine while each row fills only one of them.
        is_by_unit = role == "quantity" and len({column.unit for column in twins if column.unit}) == len(
            twins
        )
        if len(twins) > 1 and not is_by_unit:
            cause = f"The column stands twice, as {listed(quoted(column.heading) for column in twins)}."
            yield Fault(f"{place}, column {role}", cause, "Keep one.")
    if len(roles & {"quantity", OF_A_MONTH, OF_A_MATERIAL}) > 1:
        yield Fault(place, "The quantities stand in two kinds of column.", "Leave one kind out.")
    times = Counter((column.stands_for, column.year) for column in header.having(OF_A_MONTH))
    for column in header.having(OF_A_MONTH):
        if times.pop((column.stands_for, column.year), 1) > 1:
            yield Fault(
                f"{place}, column {column.label}",
                "This month heads two columns.",
                "Keep one, or add the years.",
            )
    named = [
        column for column in header.having(OF_A_MONTH) if month_number(column.stands_for) and not column.year
    ]
    for earlier, column in pairwise(named):
        if month_number(column.stands_for) < month_number(earlier.stands_for):
            cause = "The months run into another year, and their headings name none."
            yield Fault(f"{place}, column {column.label}", cause, "Write each like Jan 2025.")
    unknown = [column.heading for column in header.having(UNKNOWN)]
    yield from misnamed(
        place, unknown, [each for each in ("method", "cure", "emission_point") if each not in roles]
    )


def header_notes(header: Header, table: str) -> Iterator[str]:
    for column in header.having(UNKNOWN):
        if column.heading:
            yield unread_column(table, column.heading)
    for column in header.having(TOTAL):
        yield f"{table}: the column {quoted(column.heading)} is a total and was not read."
