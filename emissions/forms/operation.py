"""Days and hours of operation on the month page."""

from collections.abc import Mapping, Sequence

from django import forms
from django.http import QueryDict

from common.faults import Problem
from common.months import Month
from common.web.forms import AmountField, Form
from emissions.core.operation import operation_in, with_figures
from emissions.core.records import Operation, Point, Records


class OperationForm(Form):
    """A box that is not sent leaves its figure as it is. One that is sent blank makes it unknown."""

    def __init__(
        self, data: QueryDict | None, records: Records, month: Month, wanted: Mapping[str, Sequence[str]]
    ) -> None:
        super().__init__(data, prefix="ran")
        self.records, self.month = records, month
        self._rows = operation_in(records, month)
        self._names = {
            code: {x: f"{x}-{records.points[code].pk}" for x in figures} for code, figures in wanted.items()
        }
        for code, names in self._names.items():
            for figure, name in names.items():
                self.fields[name] = field = AmountField(figure.capitalize(), required=False)
                field.initial = getattr(self._rows.get(code), figure, None)
                field.widget.attrs |= {"data-column": "operation", "enterkeyhint": "next"}

    @property
    def points(self) -> list[tuple[Point, list[forms.BoundField]]]:
        return [
            (self.records.points[code], [self[x] for x in names.values()])
            for code, names in self._names.items()
        ]

    @property
    def operation(self) -> list[Operation]:
        return list(self._rows.values())

    @property
    def is_changed(self) -> bool:
        stored = operation_in(self.records, self.month)
        return any(row != stored.get(code, Operation(self.month, code)) for code, row in self._rows.items())

    def clean(self) -> None:
        for code, names in self._names.items():
            sent = {
                x: self.cleaned_data.get(name)
                for x, name in names.items()
                if self.add_prefix(name) in self.data
            }
            try:
                self._rows[code] = with_figures(self.records, self.month, code, sent)
            except Problem as problem:
                self.add_error(names[problem.field], str(problem))
