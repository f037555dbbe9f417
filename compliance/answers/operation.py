"""Answers about how long the points ran."""

from common.faults import Problem
from common.months import Month
from common.web.forms import AmountField
from compliance.answers.way import Way
from emissions.core.operation import operation_in, with_figures
from emissions.core.records import Operation
from emissions.services.months import AmountWriter


class Ran(Way):
    """A box may be left blank, and is then asked about again."""

    label, is_correction = "Save", True

    def prepare(self) -> None:
        self.figure, *points = self.doubt.about
        self.boxes = {
            f"{month}-{self.records.points[code].pk}": (month, code)
            for month in self.doubt.months
            for code in points
            if self._is_lacking(month, code)
        }
        for name, (month, code) in self.boxes.items():
            self.fields[name] = AmountField(f"{code}, {month.short_name}", required=False)

    def _is_lacking(self, month: Month, code: str) -> bool:
        given = getattr(operation_in(self.records, month).get(code), self.figure, None)
        return given is None or (not given and self._is_in_use(month, code))

    def _is_in_use(self, month: Month, code: str) -> bool:
        return any(line.quantity and line.point == code for line in self.plant.ledger.usage(month))

    def clean(self) -> None:
        self.typed: dict[Month, dict[str, Operation]] = {}
        for name, (month, code) in self.boxes.items():
            if (amount := self.cleaned_data.get(name)) is None:
                continue
            try:
                if not amount and self._is_in_use(month, code):
                    raise Problem(
                        f"{code} used material in {month.name}.", f"Type the {self.figure} that it ran."
                    )
                self.typed.setdefault(month, {})[code] = with_figures(
                    self.records, month, code, {self.figure: amount}
                )
            except Problem as problem:
                self.add_error(name, str(problem))
        if not (self.typed or self.errors):
            self.add_error(next(iter(self.boxes), None), f"Type the {self.figure}.")

    def apply(self) -> None:
        writer = AmountWriter(self.installation)
        for month, rows in self.typed.items():
            writer.operation(month, (operation_in(self.records, month) | rows).values())
