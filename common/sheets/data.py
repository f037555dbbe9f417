"""Plain tables of data as a workbook."""

import io
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

import xlsxwriter

from common.numbers import plain
from common.sheets.xlsx import write_text


def write_tables(tables: Mapping[str, tuple[Sequence[str], Iterable[Sequence[str | Decimal]]]]) -> bytes:
    """Plain data sheets: a header and rows each. Cells are text-formatted, so Excel leaves `1-5` alone."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#E8EDF0", "bottom": 1})
        text, number = book.add_format({"num_format": "@"}), book.add_format({"num_format": "General"})
        for name, (header, rows) in tables.items():
            page = book.add_worksheet(name)
            page.write_row(0, 0, header, heading)
            page.freeze_panes(1, 0)
            widths = [len(word) for word in header]
            for row, values in enumerate(rows, 1):
                for column, value in enumerate(values):
                    written = plain(value) if isinstance(value, Decimal) else value
                    widths[column] = max(widths[column], len(written))
                    if isinstance(value, Decimal) and Decimal(f"{float(value):.15g}") == value:
                        page.write_number(row, column, float(value), number)
                    elif written:
                        write_text(page, row, column, written, text)
            for column, width in enumerate(widths):
                page.set_column(column, column, min(width + 2, 50), text)
    return output.getvalue()
