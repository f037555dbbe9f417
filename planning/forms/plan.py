from decimal import Decimal
from typing import Any

from django import forms

from common.web.forms import AmountField, Form
from planning.core.forecast import Forecast, Plan
from planning.core.season import YEAR


class PlanForm(Form):
    def __init__(self, *args: Any, forecast: Forecast) -> None:
        super().__init__(*args, initial={str(month): forecast.plan.get(month) for month in forecast.year})
        self.forecast = forecast
        for month in forecast.year:
            self.fields[str(month)] = field = AmountField(month.name, required=False)
            field.widget.attrs["data-column"] = "plan"

    @property
    def rows(self) -> list[tuple[forms.BoundField, Decimal | None, Decimal | None]]:
        season = self.forecast.season
        return [
            (self[str(month)], season.production(month - YEAR), season.expected(month))
            for month in self.forecast.year
        ]

    @property
    def plan(self) -> Plan:
        typed = {month: self.cleaned_data[str(month)] for month in self.forecast.year}
        return {month: pounds for month, pounds in typed.items() if pounds is not None}
