"""The working of limits within a month: the highest day, and an average day or hour."""

from collections.abc import Sequence
from decimal import Decimal

from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Column, Formula
from common.sheets.formulas import Operand, added, composed, copy_of
from compliance.core.check import Check
from compliance.core.measures import TON, Measure
from compliance.core.periods import DIVIDED_BY
from compliance.reports.permit_form.counted import Part, figure_name
from compliance.reports.permit_form.operation import day_name
from compliance.reports.permit_form.wide import WIDTH
from compliance.reports.permit_form.working import Working, over
from emissions.core.daily import UNDATED, by_day
from emissions.core.tally import Tally
from materials.core.hap_list import Hap

NOT_KNOWN = "not known"


class _Daily(Working):
    @property
    def days(self) -> list[int]:
        return sorted({*self.inputs.days.days, *self.meter.days} - {UNDATED})

    def on(self, day: int, parts: Sequence[Part], of_weight: bool = False) -> Formula:
        """Each line in proportion to its quantity on the day, and the day's SSM events."""
        terms: list[Operand] = [part.counted for part in parts if part.day == day]
        for part in parts:
            whole = part.weight if of_weight else part.counted
            if (
                part.line
                and whole
                and whole.is_number
                and (used := self.inputs.days.cells[part.line].get(day))
            ):
                terms.append(Formula("IF({0}>0,{0}/{1}*{2},0)", used, part.line.quantity, whole))
        return added(terms)

    def row(self, label: str, cells: Sequence[Cell]) -> Formula:
        return self.add_row("By day", [day_name(self.month, day) for day in self.days], label, cells)


class HighestDay(_Daily):
    explanation = (
        "Each line is shared over its days by quantity. What has no date may all belong to the highest day."
    )

    def value_of(self, check: Check) -> Formula:
        def total(day: int) -> Cell:
            value = self.condition.in_unit(_pounds(self.meter.days, day, check.hap))
            return Cell(value, self.in_unit(self.on(day, parts)), 4 if self.limit.unit == TON else 1)

        parts, name = self.counted.add(check.hap), figure_name(self.condition, check.hap)
        _, self.undated[check] = self.result.add(f"{name} with no date, {self.unit}", total(UNDATED))
        return composed("MAX({0})", self.row(f"{name}, {self.unit}", [total(day) for day in self.days]))


class HighestDailyAverage(_Daily):
    explanation = "Each line is shared over its days by quantity. What has no date is in no day's average."
    _weights: list[Cell] | None = None

    def value_of(self, check: Check) -> Formula:
        parts, name = self.counted.add(check.hap), figure_name(self.condition, check.hap)
        weighed = by_day(self.meter.weighed, self.month, self.limit.scope)
        if self._weights is None:
            self._weights = [
                Cell(_pounds(weighed, x), self.on(x, parts, of_weight=True), 0) for x in self.days
            ]
            self.row("Material used, lb", self._weights)
        pounds, averages = [], []
        for day, weight in zip(self.days, self._weights, strict=True):
            top, bottom = _pounds(self.meter.days, day, check.hap), _pounds(weighed, day)
            pounds.append(Cell(top, self.on(day, parts), 1))
            ratio = composed("IF({0}>0,{1},0)", weight, self.in_unit(Formula("{0}/{1}", pounds[-1], weight)))
            averages.append(Cell(self.condition.in_unit(top / bottom) if bottom else ZERO, ratio, 2))
        self.row(f"{name} {self.counted.verb}, lb", pounds)
        return composed("MAX({0})", self.row(f"{name}, {self.unit}", averages))


class PerOperation(Working):
    """Each point's month over its days or hours. Points add up, except that hours are of the one that ran most."""

    def value_of(self, check: Check) -> Formula:
        figure, is_hours = DIVIDED_BY[self.limit.period], self.limit.measure is Measure.HOURS
        self.explanation = f"Each point's month is divided by its {figure} of operation."
        if not self.tables:
            headings = (f"Month, {self.unit}", figure.capitalize(), f"Per {figure[:-1]}, {self.unit}")
            columns = [
                Column("Point", 3),
                Column("Of", WIDTH - 15),
                *(Column(x, 4, numeric=True) for x in headings),
            ]
            self.tables.append(Block("", columns))
        name, shares = "Hours of operation" if is_hours else figure_name(self.condition, check.hap), []
        for code, month in (self._hours() if is_hours else self._amounts(check)).items():
            divisor, number = (
                copy_of(self.inputs.operation.cells[code, figure]),
                self.meter.divisors.get(code),
            )
            value = month.value / number if number and isinstance(month.value, Decimal) else NOT_KNOWN
            template = f'IF(AND(ISNUMBER({{0}}),N({{1}})>0),{{0}}/{{1}},"{NOT_KNOWN}")'
            shares.append(Cell(value, Formula(template, month, divisor), 4))
            self.tables[0].add(code, name, month, divisor, shares[-1])
        return over("MAX" if is_hours else "SUM", shares)

    def _hours(self) -> dict[str, Cell]:
        cells, scope = self.inputs.operation.cells.items(), self.limit.scope
        return {
            x: copy_of(cell) for (x, figure), cell in cells if figure == "hours" and (not scope or x in scope)
        }

    def _amounts(self, check: Check) -> dict[str, Cell]:
        parts = [part for part in self.counted.add(check.hap) if part.counted.is_number]
        return {
            code: Cell(
                self.condition.in_unit(
                    self.meter.counted.total(self.month, frozenset([code])).pounds(check.hap)
                ),
                self.in_unit(added(part.counted for part in parts if part.point == code)),
                4 if self.limit.unit == TON else 2,
            )
            for code in sorted({part.point for part in parts})
        }


def _pounds(days: dict[int, Tally], day: int, hap: Hap | None = None) -> Decimal:
    return days[day].pounds(hap) if day in days else ZERO
