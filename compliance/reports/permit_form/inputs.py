"""The form's inputs and their emissions: points, throughput, factors and SSM (items 4, 5, 6 and 8)."""

from collections.abc import Sequence
from decimal import Decimal

from common.months import Month
from common.numbers import ONE, ZERO
from common.sheets.cells import Block, Cell, Column, Formula
from common.sheets.formulas import composed
from common.units import LB_PER_TON
from compliance.core.limits import Limit
from compliance.reports.permit_form.chemicals import chemical_block, own_factor_block
from compliance.reports.permit_form.lines import LineCells, curve_formula, once
from compliance.reports.permit_form.operation import DayRows, OperationRows
from compliance.reports.permit_form.voc import VOC_POUNDS, VocRows
from compliance.reports.permit_form.waste import waste_blocks
from emissions.core.factors import Factor
from emissions.core.ledger import Ledger, Line
from emissions.core.methods import Cure
from emissions.core.records import SsmEvent

POINT, HAP, POUNDS, COMBINED = "Point", "HAP", "Emitted, lb", "In combined total, lb"


class Inputs:
    def __init__(self, ledger: Ledger, month: Month, limits: Sequence[Limit] = ()) -> None:
        lines, events = ledger.lines(month), ledger.ssm(month)
        used = {line.point.code for line in lines} | {event.point for event in events}
        self.points = [
            point.at(month)
            for point in ledger.records.points.values()
            if point.code in used or not point.retired
        ]
        self.point_block = Block(
            "Emission points",
            [
                Column(POINT, 3),
                Column("Description", 11),
                Column("Stack", 3),
                Column("Usual method", 9),
                Column("Add-on control, %", 4, numeric=True),
            ],
        )
        self.codes: dict[str, Cell] = {}
        self._controls: dict[str, Cell] = {}
        for point in self.points:
            code, *_, control = self.point_block.add(
                point.code, point.description, point.stack, point.method.value, Cell(point.control_percent)
            )
            self.codes[point.code], self._controls[point.code] = code, control

        self.throughput = _throughput_block(bool(lines))
        self.factors = _factor_block()
        self.voc = VocRows()
        self.lines = [self._add_line(str(number), line) for number, line in enumerate(lines, 1)]
        self.waste = waste_blocks(ledger.records, month, self.lines)
        for cells in self.lines:
            self.voc.add(cells, {each.hap: self._add_factor(cells, each) for each in cells.line.factors})
        if any(cells.wasted for cells in self.lines):
            self.factors.caption += " The amount used is net of waste."
        if not self.factors.rows:
            self.factors.caption = "No HAP was emitted from usage on record for this month."

        self.own_factors = own_factor_block(self.lines)
        self.chemicals = chemical_block(ledger, limits, self.lines)
        self.operation = OperationRows(ledger.records, month, self.points)
        self.days = DayRows(ledger, month, self.lines if any(each.goes_by_dates for each in limits) else ())

        self.ssm = _ssm_block(bool(events))
        self.events: list[tuple[SsmEvent, Cell]] = []
        for event in events:
            for hap in event.identity.haps:
                pounds = Cell(event.pounds)
                counts = hap == event.identity.haps[0]
                combined = Cell(event.pounds, Formula("{0}", pounds)) if counts else Cell(ZERO)
                self.ssm.add(
                    str(event.date), event.point, event.kind, event.description, hap.name, pounds, combined
                )
                if counts:
                    self.events.append((event, pounds))
                    self.voc.add_event(event, pounds)

    def _add_line(self, number: str, line: Line) -> LineCells:
        usage, revision, blend = line.usage, line.revision, line.material.blend
        quantity = Cell(usage.quantity, decimals=None if usage.percent_of_resin is None else 2)
        cells = LineCells(
            number, line, self._controls[line.point.code], quantity, Cell(revision.vsr_factor or "")
        )
        printed_density = Cell()
        if revision.density and revision.density_unit and revision.lb_per_gal:
            printed_density = Cell(revision.density)
            to_lb_per_gal = "{0}" + revision.density_unit.conversion("*", "/") + cells.to_neat
            cells.density = Cell(revision.lb_per_gal, Formula(to_lb_per_gal, printed_density), 3)
        cells.pounds = Cell(line.throughput_lb, cells.weighed(quantity, usage.unit), 1)
        if line.gallons is not None:
            cells.gallons = Cell(line.gallons, Formula("{0}/{1}", cells.pounds, cells.density), 1)
        method = line.process.method.value + ("" if usage.cure is Cure.OPEN else f", {usage.cure}")
        sds = revision.effective.isoformat() if revision.effective else "undated"
        self.throughput.add(
            *cells.place, method, f"SDS {sds}", cells.suppressant, quantity, usage.unit.name, printed_density,
            str(revision.density_unit or ""), cells.density, cells.pounds, cells.gallons,
        )  # fmt: skip
        for working in filter(None, [usage.working, blend and f"{blend.recipe}; pounds are without filler"]):
            self.throughput.caption += f"Line {number}: {working}. "
        return cells

    def _add_factor(self, cells: LineCells, factor: Factor) -> Cell:
        """Gives the pounds emitted."""
        line = cells.line
        percent = Cell(factor.content.percent, decimals=3 if line.material.blend else None)
        base = Cell(factor.base, Formula(_base_formula(factor), percent), 5)
        credit = Cell(factor.credit.multiplier if factor.credit else ONE, decimals=4)
        if factor.credit and factor.credit.suppressant_weight:
            credit.formula = Formula(f"1-{factor.credit.suppressant_weight}*{{0}}", cells.suppressant)
        per_pound = Formula("{0}*{1}*(1-{2}/100)", base, credit, cells.control)
        cells.percents[factor.hap], cells.lb_per_lb[factor.hap] = percent, per_pound
        if factor.lb_per_gal is not None:
            amount, unit = cells.gallons, "lb/gal"
            final = Cell(factor.lb_per_gal, composed("{0}*{1}", per_pound, cells.density), 5)
        else:
            amount, unit = cells.pounds, "lb/lb"
            final = Cell(factor.lb_per_lb, per_pound, 5)
        emitted = Cell(line.emitted.pounds(factor.hap), composed("{0}*{1}", cells.net(amount), final), 2)
        counted = Formula(once(factor.content.shared_percent), emitted, percent)
        combined = Cell(line.net_lb * factor.combined_lb_per_lb, counted, 2)
        source = factor.source + (f"; {factor.credit.name.lower()}" if factor.credit else "")
        self.factors.add(
            *cells.place, factor.hap.name, percent, base, credit, final, unit, source, emitted, combined
        )
        return emitted

    def summed(self, block: Block, pounds: Decimal, hap: Cell | None, point: str | None = None) -> Cell:
        """`pounds` as a sum over the factor or SSM rows, of one HAP or combined, at one point or all."""
        if not block.rows:
            return Cell(pounds, decimals=2)
        wanted: Sequence[tuple[str, Cell | None]] = (
            (HAP, hap),
            (POINT, self.codes[point] if point else None),
        )
        tests = [operand for heading, cell in wanted if cell for operand in (block.span(heading), cell)]
        # EXACT, not SUMIFS, which would read a name such as `EP*` or `>1` as a pattern.
        template = "".join(f"--EXACT({{{i + 1}}},{{{i + 2}}})," for i in range(0, len(tests), 2))
        column = (
            VOC_POUNDS if block is self.voc.usage or block is self.voc.ssm else POUNDS if hap else COMBINED
        )
        formula = Formula(f"SUMPRODUCT({template}{{0}})", block.span(column), *tests)
        return Cell(pounds, formula, 2)


def _base_formula(factor: Factor) -> str:
    formula = curve_formula(factor.curve)
    # The inner rounding keeps binary noise from tipping an exact half downwards.
    return f"ROUND(ROUND(({formula})*{LB_PER_TON},9),0)/{LB_PER_TON}" if factor.is_rounded else formula


def _throughput_block(has_usage: bool) -> Block:
    columns = [
        Column("#"),
        Column(POINT, 2),
        Column("Material", 4),
        Column("Method", 4),
        Column("Data from", 3),
        Column("Suppr. factor", 2, numeric=True),
        Column("Quantity", 2, numeric=True),
        Column("Unit", 2),
        Column("Density on SDS", 2, numeric=True),
        Column("Density unit", 2),
        Column("Density, lb/gal", 2, numeric=True),
        Column("Used, lb", 2, numeric=True),
        Column("Used, gal", 2, numeric=True),
    ]
    caption = "" if has_usage else "MISSING: no usage is on record for this month."
    return Block("Throughput of each material at each point", columns, caption=caption)


def _factor_block() -> Block:
    columns = [
        Column("#"),
        Column(POINT, 2),
        Column("Material", 4),
        Column(HAP, 4),
        Column("Weight, %", 2, numeric=True),
        Column("Base, lb/lb", 2, numeric=True),
        Column("Credit, ×", 2, numeric=True),
        Column("Emission factor", 2, numeric=True),
        Column("Unit", 2),
        Column("Source", 5),
        Column(POUNDS, 2, numeric=True),
        Column(COMBINED, 2, numeric=True),
    ]
    caption = (
        "Emission factor = base × credit × (1 − add-on control) × density. Emitted = amount used × factor."
    )
    return Block("Emission factors and emissions", columns, caption=caption)


def _ssm_block(has_events: bool) -> Block:
    columns = [
        Column("Date", 3),
        Column(POINT, 2),
        Column("Kind", 3),
        Column("What happened", 11),
        Column(HAP, 5),
        Column(POUNDS, 3, numeric=True),
        Column(COMBINED, 3, numeric=True),
    ]
    caption = "" if has_events else "None is on record for this month."
    return Block("Startup, shutdown and malfunction (SSM) emissions", columns, caption=caption)
