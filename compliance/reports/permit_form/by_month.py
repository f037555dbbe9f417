"""The working of limits over whole months: a total, the highest content, an average, and hours."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO
from common.sheets.cells import Cell, Formula
from common.sheets.formulas import composed, joined
from compliance.core.check import Check
from compliance.core.measures import TON
from compliance.reports.permit_form.counted import figure_name
from compliance.reports.permit_form.operation import NOT_GIVEN
from compliance.reports.permit_form.totals import MISSING
from compliance.reports.permit_form.working import Working, over

BEFORE_FIRST = "–"


class _ByMonth(Working):
    _earlier: Formula | None = None

    def months(
        self, label: str, now: Formula, figure: Callable[[Month], Decimal | str], decimals: int = 2
    ) -> Formula:
        """A row with this month's figure worked out, and each earlier one's from its own sheet or the ledger."""
        ledger = self.condition.plant.ledger
        key, cells = (self.condition.gauge, self.limit.scope, self.limit.measure, label), []
        for month in self.condition.months:
            value, is_missing = figure(month), ledger.is_missing(month)
            cell = Cell(value, decimals=decimals, tone="warn" * is_missing)
            if is_missing and not value:
                cell.value = MISSING
            elif month < ledger.records.first_month and value in (ZERO, NOT_GIVEN):
                cell.value = BEFORE_FIRST
            elif month == self.month:
                cell.formula, self.figures[month, key] = now, cell
            elif source := self.figures.get((month, key)):
                cell.formula = Formula("{0}", source)
            cells.append(cell)
        return self._row(label, cells)

    def _row(self, label: str, cells: list[Cell]) -> Formula:
        return self.add_row("By month", [month.short_name for month in self.condition.months], label, cells)

    def with_earlier(self, total: Formula) -> Formula:
        """What someone gave for the months before the first, in one row for all of the limit's figures."""
        if not (earlier := self.condition.earlier):
            return total
        if self._earlier is None:
            cells = [Cell(earlier.get(month, "")) for month in self.condition.months]
            self._earlier = self._row(f"Given for earlier months, {self.unit}", cells)
        return composed("{0}+SUM({1})", total, self._earlier)


class Total(_ByMonth):
    def value_of(self, check: Check) -> Formula:
        def figure(month: Month) -> Decimal:
            return self.condition.in_unit(self.meter.counted.total(month, self.limit.scope).pounds(check.hap))

        now = self.in_unit(over("SUM", [part.counted for part in self.counted.add(check.hap)]))
        if len(self.condition.months) == 1:
            return now
        label = f"{figure_name(self.condition, check.hap)}, {self.unit}"
        return self.with_earlier(
            composed("SUM({0})", self.months(label, now, figure, 4 if self.limit.unit == TON else 1))
        )


class HighestContent(_ByMonth):
    explanation = "The value is the highest content among the materials used."

    def value_of(self, check: Check) -> Formula:
        def figure(month: Month) -> Decimal:
            return self.condition.in_unit(replace(self.meter, months=[month]).read(check.hap).value)

        now = over("MAX", [part.counted for part in self.counted.add(check.hap)])
        if len(self.condition.months) == 1:
            return now
        label = f"{figure_name(self.condition, check.hap)}, {self.unit}"
        return composed("MAX({0})", self.months(label, now, figure))


class Average(_ByMonth):
    explanation = "The value is the pounds of the pollutant over the pounds of material."
    _weights: Formula | None = None

    def value_of(self, check: Check) -> Formula:
        parts, scope, meter = self.counted.add(check.hap), self.limit.scope, self.meter
        self._weights = self._weights or self.months(
            "Material used, lb",
            over("SUM", [part.weight for part in parts]),
            lambda month: meter.weighed.total(month, scope).pounds(),
            0,
        )
        pounds = self.months(
            f"{figure_name(self.condition, check.hap)} {self.counted.verb}, lb",
            over("SUM", [part.counted for part in parts]),
            lambda month: meter.counted.total(month, scope).pounds(check.hap),
            1,
        )
        ratio = self.in_unit(composed("SUM({0})/SUM({1})", pounds, self._weights))
        return composed("IF(SUM({0})>0,{1},0)", self._weights, ratio)


class Hours(_ByMonth):
    explanation = "The value is that of the point which ran most."

    def value_of(self, check: Check) -> Formula:
        given = {(each.point, each.month): each.hours for each in self.condition.plant.records.operation}

        def total(code: str) -> Formula:
            def figure(month: Month) -> Decimal | str:
                return NOT_GIVEN if (hours := given.get((code, month))) is None else hours

            now = self.inputs.operation.cells.get((code, "hours"))
            row = self.months(
                f"{code}, hours", Formula("{0}", now) if now else Formula(f'"{NOT_GIVEN}"'), figure, 1
            )
            return composed("SUM({0})", row)

        timed = sorted(self.limit.scope or {point.name for point in self.meter.total.by_hap})
        return self.with_earlier(composed("MAX({0})", joined(",", map(total, timed))))
