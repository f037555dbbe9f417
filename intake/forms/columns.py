"""Checking which sheets are read, and what each column holds."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from common.months import YEARS
from common.tables.extras import filled
from common.units import UNITS
from common.web.forms import ChoiceField, Form, MonthField, pairs
from intake.core.answers import Answers
from plantfile.core.usage import columns
from plantfile.core.usage.sheets import Sheet

MOST_COLUMNS = 1500
_SAMPLES = 3
_ROLES = {
    columns.UNKNOWN: "Not recognised",
    "month": "Month or date",
    "date": "Date, beside a column of months",
    "year": "Year",
    "material": "Material",
    "emission_point": "Emission point",
    "quantity": "Quantity used",
    "unit": "Unit",
    columns.OF_A_MONTH: "That month's quantities",
    columns.OF_A_MATERIAL: "That material's quantities",
    "by_day": "Quantities by day",
    "method": "Method",
    "cure": "Cure",
    "note": "Note",
    "opening_stock": "Opening stock",
    "purchases": "Purchases",
    "closing_stock": "Closing stock",
    "container": "Container",
    "container_size": "Container size",
    columns.TOTAL: "A total: leave it out",
    columns.LEFT_OUT: "Leave it out",
}
_OF_DAYS = ("date", "by_day")


class ColumnsForm(Form):
    unit = ChoiceField(label="Unit", choices=pairs(UNITS.words, blank="As in the file"), required=False)
    year = forms.IntegerField(label="Year", min_value=YEARS.start, max_value=YEARS.stop - 1, required=False)
    month = MonthField("Month", required=False)
    blank_is_none = forms.BooleanField(label="A blank quantity means that none was used", required=False)

    def __init__(
        self,
        data: QueryDict | None,
        sheets: Sequence[Sheet],
        answers: Answers,
        earlier: Answers,
        needs_dates: bool = False,
    ) -> None:
        """`sheets` are as recognised, with no answers applied."""
        super().__init__(data, initial=vars(answers).copy())
        self.sheets = {f"sheet-{index}": sheet for index, sheet in enumerate(sheets) if len(sheets) > 1}
        for name, sheet in self.sheets.items():
            is_read = answers.sheets.get(sheet.grid.name, sheet.is_read)
            self.fields[name] = forms.BooleanField(label=sheet.grid.name, required=False, initial=is_read)
        self.columns: dict[str, tuple[columns.Column, list[str]]] = {}
        seen: set[str] = set()
        for number, sheet in enumerate(sheets):
            below = [cells for cells in sheet.grid.rows[sheet.header.number :][:50] if len(filled(cells)) > 1]
            for column in sheet.header.columns if answers.sheets.get(sheet.grid.name, sheet.is_read) else ():
                samples = list(
                    dict.fromkeys(filled(cell for cells in below for cell in cells[column.index :][:1]))
                )
                if column.key not in seen and (column.heading or samples) and len(seen) < MOST_COLUMNS:
                    seen.add(column.key)
                    self.columns[name := f"column-{number}-{column.index}"] = column, samples[:_SAMPLES]
                    role = (answers if answers.sheets else earlier).roles.get(column.key, column.role)
                    unused = () if needs_dates else set(_OF_DAYS) - {role, column.role}
                    roles = {key: words for key, words in _ROLES.items() if key not in unused}
                    self.fields[name] = ChoiceField(
                        label=column.label, choices=roles, required=False, initial=role
                    )
        self._names = [sheet.grid.name for sheet in sheets]

    @property
    def sheet_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.sheets]

    @property
    def groups(self) -> dict[str, list[tuple[forms.BoundField, columns.Column, list[str]]]]:
        """A run of month columns is folded away, so that the others can be seen."""
        rows = [(self[name], *facts) for name, facts in self.columns.items()]
        months = [row for row in rows if row[0].value() == columns.OF_A_MONTH]
        return {"others": [row for row in rows if row not in months], "months": months}

    @property
    def answers(self) -> dict[str, Any]:
        typed = self.cleaned_data
        chosen = {sheet.grid.name: typed[name] for name, sheet in self.sheets.items()}
        return {
            "sheets": chosen or dict.fromkeys(self._names, True),
            "roles": {
                column.key: typed[name]
                for name, (column, _) in self.columns.items()
                if name in self.data and typed[name] != column.role
            },
            "month": str(typed["month"] or ""),
            **{name: typed[name] for name in ("unit", "year", "blank_is_none")},
        }
