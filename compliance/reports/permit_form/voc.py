"""The form's VOC working, shown where a limit on VOC is in force."""

from collections.abc import Mapping

from common.numbers import ZERO
from common.sheets.cells import Block, Cell, Column, Formula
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
        """`haps` holds the cells of each HAP's percent and pounds emitted."""
        voc = line.voc
        percents, emitted = ([haps[factor.hap][i] for factor in voc.monomers] for i in (0, 1))
        content = Cell(voc.percent)
        if voc.is_estimate and (counted := [haps[hap][0] for hap in voc.volatile_haps]):
            content.formula = _sum(counted)
        monomers = Cell(
            sum((line.emitted.pounds(factor.hap) for factor in voc.monomers), ZERO),
            _sum(emitted) if emitted else None,
            2,
        )
        less = "".join(f"-{{{index + 1}}}" for index in range(len(percents)))
        whole = Cell(voc.whole_percent, Formula(f"MAX(0,ROUND({{0}}{less},12))", content, *percents))
        total = Formula("{0}+{1}*{2}/100*(1-{3}/100)", monomers, pounds, whole, control)
        origin = Cell("Estimate: its volatile HAPs", tone="warn") if voc.is_estimate else Cell("SDS")
        self.usage.add(
            number, line.point.code, line.material.name, content, origin, monomers, whole,
            Cell(line.emitted.pounds(VOC), total, 2),
        )  # fmt: skip

    def add_event(self, event: SsmEvent, pounds: Cell) -> None:
        if ssm_tally(event).voc:
            copy = Cell(event.pounds, Formula("{0}", pounds))
            self.ssm.add(str(event.date), event.point, event.identity.verdict, copy)


def _sum(cells: list[Cell]) -> Formula:
    return Formula("+".join(f"{{{index}}}" for index in range(len(cells))), *cells)
