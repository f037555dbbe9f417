"""The lines behind a limit's value."""

from decimal import Decimal
from typing import Any

import django_tables2 as tables

from common.months import Month
from common.numbers import brief, figure
from common.web.tables import NOWRAP, NUMERIC, NUMERIC_WIDE_ONLY, WIDE_ONLY, FigureColumn, Table
from compliance.core.check import Check
from emissions.core.rules.rule import Figure, RuleTest


class _LineTable(Table):
    month = tables.Column(attrs=NOWRAP)
    point = tables.Column(attrs=NOWRAP)
    material = tables.Column(linkify=lambda record: record["url"])
    method = tables.Column(attrs=WIDE_ONLY)

    def render_month(self, value: Month) -> str:
        return value.short_name


class PartTable(_LineTable):
    used = FigureColumn("Used, lb", attrs=NUMERIC_WIDE_ONLY)
    waste = FigureColumn("Waste, lb", attrs=NUMERIC_WIDE_ONLY)
    value = tables.Column(attrs=NUMERIC)

    def fit(self, check: Check, has_waste: bool) -> None:
        what = "Adds" if check.limit.measure.adds_up else "Its own"
        self.columns["value"].column.verbose_name = f"{what}, {check.unit}"
        if not has_waste:
            self.columns.hide("waste")

    def render_value(self, record: dict[str, Any]) -> str:
        return str(record["shown"])


class RatedTable(_LineTable):
    """Under a rule's test."""

    weight = FigureColumn("Weight, lb", attrs=NUMERIC)
    content = tables.Column("Organic HAP, %", attrs=NUMERIC_WIDE_ONLY)
    value = tables.Column(attrs=NUMERIC)
    limit = tables.Column(attrs=NUMERIC_WIDE_ONLY)

    def fit(self, test: RuleTest) -> None:
        rule = test.rule
        name, unit, hidden = {
            Figure.FACTOR: (rule.factor_name.capitalize(), rule.factor_unit, ()),
            Figure.CONTENT: ("Organic HAP", "%", ("content",)),
            Figure.SHARE: ("Exempt part", "%", ("content", "limit")),
        }[test.figure]
        self.columns["value"].column.verbose_name = f"{name}, {unit}"
        self.columns["limit"].column.verbose_name = f"Limit, {unit}"
        for each in hidden:
            self.columns.hide(each)

    def render_content(self, value: Decimal) -> str:
        return figure(value, 2)

    def render_value(self, record: dict[str, Any]) -> str:
        return figure(record["value"], 2, apart_from=[record["limit"]])

    def render_limit(self, value: Decimal) -> str:
        return brief(value)
