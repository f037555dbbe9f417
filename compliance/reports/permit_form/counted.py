"""What each of the month's lines and SSM events counts for under one limit."""

from dataclasses import dataclass

from common.numbers import HUNDRED, ONE
from common.sheets.cells import Block, Cell, Column, Formula
from common.sheets.formulas import composed, copy_of
from compliance.core.condition import Condition
from compliance.core.limits import Pollutants
from compliance.core.measures import Measure
from compliance.reports.permit_form.inputs import Inputs
from compliance.reports.permit_form.lines import LineCells
from compliance.reports.permit_form.wide import WIDTH
from emissions.core.gauges import Counts
from emissions.core.ledger import Line, ssm_tally
from emissions.core.rates import Rate
from emissions.core.tally import Tally
from materials.core.hap_list import Hap

NO_DENSITY, NOT_USED = "no density", "not used"


@dataclass(frozen=True)
class Part:
    point: str
    counted: Cell  # pounds or gallons; of a cap on content, in the limit's unit
    weight: Cell | None = None  # the pounds of material that it is in
    line: LineCells | None = None
    day: int | None = None  # of an SSM event


def figure_name(condition: Condition, hap: Hap | None) -> str:
    return hap.name if hap else "Combined HAPs" if condition.limit.pollutant else "Material"


class Counted:
    """One row for each figure in each line. A figure's rows are neighbours, so a formula can span them."""

    def __init__(self, condition: Condition, inputs: Inputs) -> None:
        self.condition, self.inputs, self.limit, self.gauge = (
            condition,
            inputs,
            condition.limit,
            condition.gauge,
        )
        self.is_of_each = self.limit.pollutant is Pollutants.EACH
        self.verb = {Counts.EMITTED: "emitted", Counts.CONTAINED: "contained"}.get(self.gauge.counts, "used")
        figures = [Column(heading, 3, numeric=True) for heading in self._headings()]
        hap = [Column("HAP", 4)] * self.is_of_each
        rest = WIDTH - 9 - sum(column.width for column in figures + hap)
        columns = [Column("#", 2), Column("Point", 2), Column("Material", rest), Column("Method", 5)]
        self.block = Block("", [*columns, *hap, *figures])

    def _headings(self) -> list[str]:
        net = self.condition.plant.records.waste_credit and not self.gauge.is_gross
        used = "Net used" if net else "Used"
        if self.limit.measure is Measure.CONTENT:
            return [
                "Used, lb",
                "Weight, %",
                *["Density, lb/gal"] * self.gauge.by_volume,
                f"Content, {self.limit.unit}",
            ]
        if self.gauge.counts is Counts.USED:
            return [f"{used}, {'gal' if self.gauge.by_volume else 'lb'}"]
        per = "Factor, lb/lb" if self.gauge.counts is Counts.EMITTED else "Weight, %"
        return [f"{used}, lb", per, f"{self.verb.capitalize()}, lb"]

    def add(self, hap: Hap | None) -> list[Part]:
        condition, parts = self.condition, []
        ledger, month = condition.meter.counted, condition.month
        name = [figure_name(condition, hap)] * self.is_of_each
        # An average is over every line, with the pollutant or without.
        takes_all = self.gauge.counts is Counts.USED or self.limit.measure.is_average
        for cells, line, (_, rate) in zip(
            self.inputs.lines, ledger.lines(month), ledger.amounts(month), strict=True
        ):
            if condition.meter.is_at(rate) and self.gauge.takes(rate) and (takes_all or cells.holds(hap)):
                is_cap = self.limit.measure is Measure.CONTENT
                figures = self._content(cells, rate, hap) if is_cap else self._amount(cells, line, rate, hap)
                material = line.material
                its_class = f" ({material.material_class})" * bool(
                    self.gauge.lines.classes and material.material_class
                )
                self.block.add(
                    *cells.place[:2], material.name + its_class, line.process.method.value, *name, *figures
                )
                parts.append(Part(line.point.code, figures[-1], figures[0], cells))
        for event, pounds in self.inputs.events if ledger.ssm(month) else ():
            if ssm_tally(event).pounds(hap) and (not self.limit.scope or event.point in self.limit.scope):
                *_, counted = self.block.add(
                    "SSM", event.point, f"Event of {event.date}", "", *name, "", "", copy_of(pounds)
                )
                parts.append(Part(event.point, counted, day=event.date.day))
        return parts

    def _amount(self, cells: LineCells, line: Line, rate: Rate, hap: Hap | None) -> list[Cell]:
        def used(gross: Cell) -> Formula:
            return composed("{0}", gross) if self.gauge.is_gross else cells.net(gross)

        counted = line.emitted.pounds(hap)
        if self.gauge.counts is Counts.USED:
            gross = cells.gallons if self.gauge.by_volume else cells.pounds
            return [Cell(counted, used(gross), 1) if gross.is_number else Cell(NO_DENSITY, tone="warn")]
        pounds, share = Cell(line.net_lb, used(cells.pounds), 1), self.condition.meter.content(rate, hap)
        if self.gauge.counts is Counts.EMITTED:
            factor = Cell(share, cells.emits(hap), 5)
            return [pounds, factor, Cell(counted, Formula("{0}*{1}", pounds, factor), 2)]
        percent = Cell(share * HUNDRED, cells.content(hap), 2)
        return [pounds, percent, Cell(counted, Formula("{0}*{1}/100", pounds, percent), 2)]

    def _content(self, cells: LineCells, rate: Rate, hap: Hap | None) -> list[Cell]:
        pounds = copy_of(cells.pounds)
        percent = Cell(Tally.used([(ONE, rate)]).pounds(hap) / rate.pounds * HUNDRED, cells.content(hap), 2)
        if self.gauge.by_volume and not cells.density.is_number:
            return [pounds, percent, Cell(), Cell(NO_DENSITY, tone="warn")]
        density = [copy_of(cells.density)] * self.gauge.by_volume
        value = self.condition.in_unit(self.condition.meter.content(rate, hap))
        template = f'IF({{0}}>0,{"{1}/100*{2}" if density else "{1}"},"{NOT_USED}")'
        content = Cell(
            value if cells.line.usage.quantity else NOT_USED, Formula(template, pounds, percent, *density), 2
        )
        return [pounds, percent, *density, content]
