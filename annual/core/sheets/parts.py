"""Blocks and cells that the annual forms share."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from annual.core.dust import DustTotals
from annual.core.pollutants import Pollutant, name_of
from annual.core.year import Year
from common.months import month_runs
from common.numbers import grouped
from common.sheets.cells import Block, Cell, Column, Formula
from common.units import LB_PER_TON
from compliance.core.dust import Dust
from compliance.core.plant import Plant
from emissions.core.ledger import Line
from emissions.core.methods import Cure
from emissions.core.voc import VOC

WIDTH = 30
TONS_DECIMALS = 4


def not_known() -> Cell:
    return Cell("Not known", tone="warn")


def pollutant_cell(pollutant: Pollutant, voc_is_estimate: bool) -> Cell:
    estimated = ", estimated" * (pollutant == VOC and voc_is_estimate)
    return Cell(name_of(pollutant) + estimated, strong=pollutant in (None, VOC))


def added(value: Decimal, parts: Sequence[Cell], decimals: int = TONS_DECIMALS) -> Cell:
    template = "+".join(f"{{{index}}}" for index in range(len(parts)))
    return Cell(value, Formula(template, *parts) if parts else None, decimals)


def how_used(line: Line) -> str:
    cure = line.process.cure
    return line.process.method.value + ("" if cure is Cure.OPEN else f", {cure}")


def heading(plant: Plant, *more: tuple[str, Cell | str]) -> Block:
    """`more` is an odd number of facts."""
    permit = plant.permit
    facts = [
        ("Installation", permit.name),
        ("Installation ID", permit.installation_id),
        ("Permit number", permit.permit_number),
        *more,
    ]
    block = Block("", [Column("", 4), Column("", 11), Column("", 4), Column("", 11)])
    for (label, fact), (next_label, next_fact) in zip(facts[::2], facts[1::2], strict=True):
        block.add(Cell(label, strong=True), fact, Cell(next_label, strong=True), next_fact)
    return block


def year_heading(year: Year) -> Block:
    missing = (
        Cell(month_runs(year.missing_months), strong=True, tone="bad") if year.missing_months else "None"
    )
    entered = sum(1 for month in year.months if year.ledger.lines(month))
    return heading(
        year.plant,
        ("Calendar year", str(year.number)),
        ("Months entered", f"{entered} of 12"),
        ("Missing months", missing),
    )


def remarks(title: str, warnings: Iterable[str], notes: Iterable[str] = ()) -> list[Block]:
    """No block where there is nothing to say."""
    block = Block(title, [Column("", 3), Column("", WIDTH - 3)])
    for warning in warnings:
        block.add(Cell("Warning", strong=True, tone="warn"), warning)
    for note in notes:
        block.add("Note", note)
    return [block] if block.rows else []


def citations(lines: Iterable[Line]) -> list[str]:
    cited = set()
    for line in lines:
        cited |= {f"{factor.citation}." for factor in line.factors}
        if own := line.voc.own:
            cited.add(f"{own.source}: the plant's own factor for {line.process.method}.")
    return sorted(cited)


class WasteRows:
    """Gross, waste and net, for a plant whose permit credits waste."""

    def __init__(self, year: Year) -> None:
        self.is_credited = year.plant.records.waste_credit
        figures = (Column(each, 4, numeric=True) for each in ("Gross, lb", "Waste, lb", "Net, lb"))
        self._block = Block("Waste taken off", [Column("Point", 3), Column("Material", 15), *figures])

    def net(self, point: str, material: str, gross_lb: Decimal, waste_lb: Decimal) -> Cell:
        """The pounds that a factor applies to."""
        if not waste_lb:
            return Cell(gross_lb, decimals=1)
        gross, waste = Cell(gross_lb, decimals=1), Cell(waste_lb, decimals=1)
        net = Cell(gross_lb - waste_lb, Formula("{0}-{1}", gross, waste), 1)
        self._block.add(point, material, gross, waste, net)
        return added(gross_lb - waste_lb, [net], 1)

    @property
    def blocks(self) -> list[Block]:
        self._block.caption = (
            "Net = gross − what was shipped off site uncured. Other materials had no waste."
            if self._block.rows
            else "None is taken off on this form."
        )
        return [self._block] if self.is_credited else []


class DustRows:
    def __init__(self, dust: DustTotals, caption: str, hours: Decimal | None = None) -> None:
        """With `hours`, the activity is the design rate for that long."""
        self.dust = dust
        self.block = Block(
            "Dust",
            [
                Column("Source", 6),
                Column("Pollutant", 3),
                Column("Design rate, an hour" if hours else "Activity", 3, numeric=True),
                Column("Unit", 2),
                Column("Factor, lb", 3, numeric=True),
                Column("For every", 3),
                Column("Factor from", 7),
                Column("Tons", 3, numeric=True),
            ],
            caption=caption if dust.lines else "No dust source is on record.",
        )
        self._tons: dict[Dust, list[Cell]] = {size: [] for size in Dust}
        for line, size in ((line, size) for line in dust.lines for size in Dust):
            source, tons = line.source, line.tons(size)
            amount, factor = (
                not_known() if each is None else Cell(each)
                for each in (source.design_rate if hours else line.activity, source.factor(size))
            )
            template = f"{{0}}*{f'{hours}*' if hours else ''}{{1}}/{source.per:f}/{LB_PER_TON}"
            formula = Formula(template, amount, factor) if factor.is_number else None
            result = not_known() if tons is None else Cell(tons, formula, TONS_DECIMALS)
            self._tons[size].append(result)
            per = f"{grouped(source.per)} {source.unit}"
            self.block.add(
                source.name, size.value, amount, source.unit, factor, per, source.factor_source, result
            )

    def total(self, size: Dust) -> Cell:
        tons = self.dust.tons(size)
        return not_known() if tons is None else added(tons, self._tons[size])
