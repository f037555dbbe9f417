"""How a limit that is no 12-month total of tons comes to its value: its lines, its months or days, its result."""

from collections.abc import Sequence

from common.months import Month
from common.numbers import decimals_for
from common.sheets.cells import Block, Cell, Column, Formula, Span
from common.sheets.formulas import Operand, composed, joined
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.limits import Pollutants
from compliance.core.measures import unit_words
from compliance.reports.permit_form.counted import Counted
from compliance.reports.permit_form.inputs import Inputs
from compliance.reports.permit_form.wide import WIDTH, in_twelves
from compliance.reports.wording import cited, months_of

# A month's figure where it is worked out, so that later months of the same workbook can refer to it.
Figures = dict[tuple[Month, object], Cell]


class Working:
    """The parts that every shape of limit shares. A shape says how they come to a value, in `value_of`."""

    explanation = ""

    def __init__(self, condition: Condition, inputs: Inputs, figures: Figures) -> None:
        self.condition, self.inputs, self.figures = condition, inputs, figures
        self.limit, self.month, self.meter = condition.limit, condition.month, condition.meter
        self.unit = unit_words(self.limit.unit)
        self.counted = Counted(condition, inputs)
        self.checks = condition.checks or [condition.check]
        self.result = Block("", [Column("", WIDTH - 4), Column("", 4, numeric=True)])
        self.tables: list[Block] = []
        self.undated: dict[Check, Cell] = {}  # what may all belong to the highest day
        self.values: dict[Check, Cell] = {}

    def value_of(self, check: Check) -> Formula:
        raise NotImplementedError

    def work_out(self) -> list[Block]:
        for check in self.checks:
            decimals = decimals_for(
                check.value, check.decimals + 2 * (check.decimals > 1), [self.limit.amount]
            )
            value = self.values[check] = Cell(check.value, self.value_of(check), decimals, strong=True)
            one = check.hap.name if check.hap and self.limit.pollutant is Pollutants.EACH else ""
            self.result.add(
                Cell(f"{self.limit.what(one)} {self.limit.period.span}, {self.unit}", strong=True), value
            )
        first, *rest = [block for block in (self.counted.block, *self.tables, self.result) if block.rows]
        first.title = f"Working: {self.limit.name}"
        first.caption = f"{cited(self.limit)} {months_of(self.limit, self.month)}. {self.explanation}".strip()
        return [first, *rest]

    def in_unit(self, figure: Operand) -> Formula:
        """As `Condition.in_unit`."""
        unit = self.limit.unit
        steps = "".join(f"{sign}{by}" for sign, by in (("*", unit.over), ("/", unit.times)) if by != 1)
        return composed(f"({{0}}){steps}" if steps else "{0}", figure)

    def add_row(self, corner: str, headings: Sequence[str], label: str, cells: Sequence[Cell]) -> Formula:
        """To the table by month or day. Gives the row's ranges, for a SUM or a MAX."""
        blocks, [spans] = in_twelves(corner, headings, [(label, cells)])
        for table, block in zip(self.tables, blocks, strict=False):
            table.rows += block.rows
        self.tables = self.tables or blocks
        return joined(",", spans)


def over(function: str, cells: Sequence[Cell | None]) -> Formula:
    """Of neighbours in a column. Words among them count for nothing."""
    found = [cell for cell in cells if cell]
    return Formula(f"{function}({{0}})", Span(found)) if found else Formula("0")
