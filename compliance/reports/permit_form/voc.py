"""The form's VOC working, shown where a limit on VOC is in force."""

from collections.abc import Mapping

from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Column, Formula
from common.sheets.formulas import added, composed, joined
from compliance.reports.permit_form.lines import LineCells, curve_formula
from emissions.core.factors import own_curve
from emissions.core.ledger import Line, ssm_tally
from emissions.core.records import SsmEvent
from emissions.core.voc import VOC
from materials.core.hap_list import Hap

VOC_POUNDS = "VOC emitted, lb"


class VocRows:
    def __init__(self) -> None:
        self.usage = Block(
            "VOC from usage",
            [
                Column("#"),
                Column("Point", 2),
                Column("Material", 6),
                Column("VOC content, %", 3, numeric=True),
                Column("Content from", 6),
                Column("Styrene and MMA emitted, lb", 4, numeric=True),
                Column("Emitted whole, %", 4, numeric=True),
                Column(VOC_POUNDS, 4, numeric=True),
            ],
            caption="VOC = styrene and MMA emitted + pounds used × percent emitted whole × (1 − add-on control).",
        )
        self.ssm = Block(
            "VOC from SSM events",
            [
                Column("Date", 3),
                Column("Point", 2),
                Column("Chemical", 21),
                Column(VOC_POUNDS, 4, numeric=True),
            ],
        )

    @property
    def blocks(self) -> list[Block]:
        return [block for block in (self.usage, self.ssm) if block.rows]

    def add_line(
        self, number: str, line: Line, pounds: Cell, control: Cell, haps: Mapping[Hap, tuple[Cell, Cell]]
    ) -> None:
        """From loose cells: `haps` holds those of each HAP's percent and pounds emitted."""
        cells = LineCells(number, line, control, Cell(), Cell(), pounds=pounds)
        cells.percents = {hap: percent for hap, (percent, _) in haps.items()}
        cells.lb_per_lb = {hap: Formula("{0}/{1}", emitted, pounds) for hap, (_, emitted) in haps.items()}
        self.add(cells, {hap: emitted for hap, (_, emitted) in haps.items()})

    def add(self, cells: LineCells, emitted: Mapping[Hap, Cell]) -> None:
        """`emitted` holds the cell of each HAP's pounds."""
        line, voc, control = cells.line, cells.line.voc, cells.control
        content = cells.percents[VOC] = Cell(voc.percent)
        if voc.is_estimate and voc.volatile_haps:
            content.formula = added(cells.percents[hap] for hap in voc.volatile_haps)
        origin = Cell("Estimate: its volatile HAPs", tone="warn") if voc.is_estimate else Cell("SDS")
        if voc.own:
            origin.value = f"{origin.value}. Own factor: {voc.own}"
            factor = Formula(f"({curve_formula(own_curve(voc.own))})*(1-{{1}}/100)", content, control)
            monomers, whole, total = Cell(), Cell(), composed("{0}*{1}", cells.net(cells.pounds), factor)
        else:
            haps = [each.hap for each in voc.monomers]
            pounds = sum((line.emitted.pounds(hap) for hap in haps), ZERO)
            monomers = Cell(pounds, added(emitted[hap] for hap in haps) if haps else None, 2)
            beyond = joined("-", [content, *(cells.percents[hap] for hap in haps)])
            whole = Cell(voc.whole_percent, composed("MAX(0,ROUND({0},12))", beyond))
            total = composed("{0}+{1}*{2}/100*(1-{3}/100)", monomers, cells.net(cells.pounds), whole, control)
            factor = added(
                [*(cells.lb_per_lb[hap] for hap in haps), Formula("{0}/100*(1-{1}/100)", whole, control)]
            )
        cells.lb_per_lb[VOC] = factor
        self.usage.add(
            *cells.place, content, origin, monomers, whole, Cell(line.emitted.pounds(VOC), total, 2)
        )

    def add_event(self, event: SsmEvent, pounds: Cell) -> None:
        if ssm_tally(event).voc:
            copy = Cell(event.pounds, Formula("{0}", pounds))
            self.ssm.add(str(event.date), event.point, event.identity.verdict, copy)
