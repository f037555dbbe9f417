"""A workbook to fill in: the plant's usual lines for one month, with its names in drop-downs."""

import io

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from common.months import Month
from common.sheets.xlsx import write_text
from common.units import UNITS
from emissions.core.carry_over import suggestions
from emissions.core.ledger import Ledger
from emissions.core.methods import Cure
from emissions.core.records import PERCENT_OF_RESIN

ROWS_WITH_DROP_DOWNS = 2000
_WIDTHS = {
    "Month": 12,
    "Date": 12,
    "Emission point": 16,
    "Material": 36,
    "Quantity": 12,
    "Unit": 11,
    "Method": 26,
    "Cure": 26,
    "Note": 36,
}


def usage_template(ledger: Ledger, month: Month, last: Month, with_dates: bool = False) -> bytes:
    records = ledger.records
    lists = {
        "Month": [str(each) for each in reversed(records.first_month.through(last + 12))],
        "Emission point": [code for code, point in records.points.items() if not point.retired],
        "Material": sorted(
            (name for name, each in records.materials.items() if not each.retired), key=str.lower
        ),
        "Unit": [*UNITS.words, PERCENT_OF_RESIN.name],
        "Method": list(records.methods.words),
        "Cure": [each.value for each in Cure],
    }
    widths = {name: width for name, width in _WIDTHS.items() if with_dates or name != "Date"}
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#E8EDF0", "bottom": 1})
        text = book.add_format({"num_format": "@"})  # or Excel would turn 2025-01 into a date
        page, choices = book.add_worksheet("usage"), book.add_worksheet("lists")
        choices.hide()
        page.freeze_panes(1, 0)
        for column, (name, width) in enumerate(widths.items()):
            page.set_column(column, column, width, None if name == "Quantity" else text)
            page.write_string(0, column, name, heading)
            for row, word in enumerate(words := lists.get(name, [])):
                write_text(choices, row, column, word, text)
            rule: dict[str, object] = {
                "validate": "list",
                "source": f"=lists!{xl_range_abs(0, column, max(len(words) - 1, 0), column)}",
            }
            if name == "Quantity":
                rule = {
                    "validate": "decimal",
                    "criteria": ">=",
                    "value": 0,
                    "error_message": "Type a number, 0 or more.",
                }
            if words or name == "Quantity":
                page.data_validation(1, column, ROWS_WITH_DROP_DOWNS, column, rule)
        for row, line in enumerate(suggestions(ledger, month), 1):
            cure = None if line.cure is Cure.OPEN else line.cure
            for column, value in enumerate(
                (month, *[None] * with_dates, line.point, line.material, None, line.unit, line.method, cure)
            ):
                if value:
                    write_text(page, row, column, str(value), text)
    return output.getvalue()
