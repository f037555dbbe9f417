"""The lines behind a limit's value."""

from typing import Any

import django_tables2 as tables

from common.months import Month
from common.web.tables import NOWRAP, NUMERIC, NUMERIC_WIDE_ONLY, WIDE_ONLY, FigureColumn, Table
from compliance.core.check import Check


class PartTable(Table):
    month = tables.Column(attrs=NOWRAP)
    point = tables.Column(attrs=NOWRAP)
    material = tables.Column(linkify=lambda record: record["url"])
    method = tables.Column(attrs=WIDE_ONLY)
    used = FigureColumn("Used, lb", attrs=NUMERIC_WIDE_ONLY)
    waste = FigureColumn("Waste, lb", attrs=NUMERIC_WIDE_ONLY)
    value = tables.Column(attrs=NUMERIC)

    def fit(self, check: Check, has_waste: bool) -> None:
        what = "Adds" if check.limit.measure.adds_up else "Its own"
        self.columns["value"].column.verbose_name = f"{what}, {check.unit}"
        if not has_waste:
            self.columns.hide("waste")

    def render_month(self, value: Month) -> str:
        return value.short_name

    def render_value(self, record: dict[str, Any]) -> str:
        return str(record["shown"])
