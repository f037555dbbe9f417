"""What all of one rule's tests rest on: each material's content and factor, and its pounds in each month."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO, plain
from common.sheets.cells import Block, Cell, Column, Formula, Span
from common.sheets.formulas import Operand, added, composed
from compliance.core.rule_condition import RuleCondition
from compliance.core.streams import Rated, Stream, rated_under, stream_key
from compliance.reports.permit_form.by_month import BEFORE_FIRST
from compliance.reports.permit_form.inputs import Inputs
from compliance.reports.permit_form.lines import LineCells
from compliance.reports.permit_form.totals import MISSING
from compliance.reports.permit_form.wide import WIDTH
from compliance.reports.permit_form.working import Figures
from emissions.core.rules.content import Share
from emissions.core.rules.equations import IN_EXCEL, Power
from emissions.core.rules.placing import NOT_CONFIRMED, Placed, content_step
from emissions.core.rules.rule import Figure

_CREDIT, _FILLER, _CONTROL = "Credit, ×", "Filler, %", "Control, %"


@dataclass(eq=False)
class StreamCells:
    number: str
    stream: Stream
    lines: list[LineCells]  # this month's
    content: Cell = field(default_factory=Cell)
    filler: Cell = field(default_factory=Cell)
    factor: Cell = field(default_factory=Cell)
    total: Cell = field(default_factory=Cell)  # of 12 months

    @property
    def label(self) -> str:
        return f"{self.number}. {self.stream.rate.material.name}"

    @property
    def in_the_month(self) -> Formula:
        return added(each.pounds for each in self.lines)


class RuleInputs:
    """`conditions` are of one rule and one month."""

    def __init__(self, conditions: Sequence[RuleCondition], inputs: Inputs, figures: Figures) -> None:
        self.rule, self.month = conditions[0].test.rule, conditions[0].month
        self.ledger, self.figures = conditions[0].plant.ledger, figures
        self.rated: dict[RuleCondition, list[Rated]] = {}
        for condition in conditions:
            groups = {check.hap for check in condition.checks}
            self.rated[condition] = [x for x in rated_under(condition) if x.rating.group in groups]
        every = [each for rated in self.rated.values() for each in rated]
        every.sort(key=lambda each: each.stream.order)
        self.cells: dict[object, StreamCells] = {}
        for each in every:
            number = f"{self.rule.name[0]}{len(self.cells) + 1}"
            self.cells.setdefault(each.stream.key, StreamCells(number, each.stream, []))
        for line, (_, rate) in zip(inputs.lines, self.ledger.amounts(self.month), strict=True):
            if cells := self.cells.get(stream_key(rate)):
                cells.lines.append(line)
        months = max((each.months for each in conditions), key=len)
        over_months = {each.stream.key: each.stream for each in every if each.test.months > 1}
        blocks = self._contents(every), self._factors(every), self._pounds(months, over_months)
        self.blocks = [block for block in blocks if block.rows]

    def _contents(self, every: Sequence[Rated]) -> Block:
        content = self.rule.content
        block = Block(
            f"Subpart {self.rule.name}: organic HAP in each material",
            [
                *(Column(*each) for each in (("#", 2), ("Point", 2), ("Material", 6), ("Class", 4))),
                *(Column(*each) for each in (("Method", 5), ("What counts, %", 8))),
                Column("Organic HAP, %", 3, numeric=True),
            ],
            caption=f"By {content.citation}: the top of each range, from {content.cut_off}%, or from "
            f"{content.carcinogen_cut_off}% for a HAP that may be a carcinogen.",
        )
        rated = {each.stream.key: each for each in every if each.test.figure is not Figure.SHARE}
        for key, cells in self.cells.items():
            stream, what = cells.stream, "Only its weight counts."
            if each := rated.get(key):
                what = content_step(self.rule, each.rating.shares).arithmetic
                cells.content = Cell(each.content, _content(each.rating.shares, cells.lines), 3)
            place = cells.number, stream.rate.point.code, stream.material
            block.add(*place, stream.rate.material.material_class, stream.method, what, cells.content)
        return block

    def _factors(self, every: Sequence[Rated]) -> Block:
        rule = self.rule
        placed = {
            x.stream.key: x.rating.placed for x in every if x.rating.placed and x.test.figure is Figure.FACTOR
        }
        credits = {key: self._credits(self.cells[key], each) for key, each in placed.items()}
        given = [x for x in (_CREDIT, _FILLER, _CONTROL) if any(x in its for its in credits.values())]
        name, unit = rule.factor_name.capitalize(), rule.factor_unit
        figures = ["h", *[f"Result, {unit}"] * bool(given), *given, f"{name}, {unit}"]
        block = Block(
            f"Subpart {rule.name}: {rule.factor_name} of each material",
            [
                Column("Material", 6),
                Column("Rated as", WIDTH - 14 - 2 * len(figures)),
                Column("Equation", 8),
                *(Column(heading, 2, numeric=True) for heading in figures),
            ],
            caption=f"From {rule.equations.citation}{f', {NOT_CONFIRMED}' * (not rule.equations.confirmed)}. "
            "h is the percent of organic HAP."
            + " A covered cure or a suppressant multiplies the result by its credit." * (_CREDIT in given)
            + f" Filler takes off its percent (formula {NOT_CONFIRMED})." * (_FILLER in given)
            + " Add-on control takes off its percent." * (_CONTROL in given),
        )
        for key, each in placed.items():
            cells, its, equation = self.cells[key], credits[key], each.curve.branch(each.content)
            content = Cell(each.content, Formula("{0}", cells.content), 3)
            cells.factor = result = Cell(equation.at(each.content), Formula(_curve(each), content), 3)
            if given:
                formula = Formula("{0}", result)
                for heading, cell in its.items():
                    formula = composed("{0}*{1}" if heading == _CREDIT else "{0}*(1-{1}/100)", formula, cell)
                cells.factor = Cell(each.factor, formula, 3)
            how = ", ".join([each.method, *(credit.name.lower() for credit in each.credits)])
            between = [result, *(its.get(heading, Cell()) for heading in given)] * bool(given)
            block.add(cells.label, how, equation.written("h"), content, *between, cells.factor)
        return block

    def _credits(self, cells: StreamCells, placed: Placed) -> dict[str, Cell]:
        rate, line, found = cells.stream.rate, next(iter(cells.lines), None), {}
        suppressant = rate.revision.vsr_factor or ZERO
        if credit := self.rule.equations.credit(placed.method, rate.process.cure, suppressant):
            found[_CREDIT] = Cell(credit.multiplier, decimals=4)
            if weight := credit.suppressant_weight:
                tested = line.suppressant if line else Formula(plain(suppressant))
                found[_CREDIT].formula = composed(f"1-{weight}*{{0}}", tested)
        if placed.filler_percent:
            found[_FILLER] = cells.filler = Cell(placed.filler_percent, decimals=2)
            if blend := rate.material.blend:
                filler = plain(blend.filler_lb)
                cells.filler.formula = Formula(f"100*{filler}/({plain(blend.neat_lb)}+{filler})")
        if self.rule.credits_control and (control := rate.process.control_percent):
            found[_CONTROL] = Cell(control, Formula("{0}", line.control) if line else None)
        return found

    def _pounds(self, months: Sequence[Month], streams: dict[object, Stream]) -> Block:
        headings = [*(month.short_name for month in months), "In all"]
        block = Block(
            f"Subpart {self.rule.name}: pounds used in each month",
            [Column("Material", WIDTH - 2 * len(headings)), *(Column(x, 2, numeric=True) for x in headings)],
            caption="Without filler, and with no waste taken off. Each earlier month is from its own form."
            + " A dash is a month before the first on record."
            * (months[0] < self.ledger.records.first_month),
        )
        for key, stream in streams.items():
            cells = self.cells[key]
            row = [self._month(cells, month, stream.by_month.get(month, ZERO)) for month in months]
            cells.total = Cell(stream.pounds, Formula("SUM({0})", Span(row)), 1, strong=True)
            block.add(cells.label, *row, cells.total)
        return block

    def _month(self, cells: StreamCells, month: Month, pounds: Decimal) -> Cell:
        if self.ledger.is_missing(month):
            return Cell(MISSING, tone="warn")
        if month < self.ledger.records.first_month:
            return Cell(BEFORE_FIRST)
        cell, key = Cell(pounds, decimals=0), (self.rule, cells.stream.key)
        if month == self.month and cells.lines:
            cell.formula, self.figures[month, key] = cells.in_the_month, cell
        elif source := self.figures.get((month, key)):
            cell.formula = Formula("{0}", source)
        return cell


def _content(shares: Sequence[Share], lines: Sequence[LineCells]) -> Formula:
    """Over the month's own percents, wherever the rule counts a HAP just as the emissions do."""
    rest = list(shares)
    parts: list[Operand] = []
    for line in lines[:1]:
        for factor in line.line.factors:
            its = [Share(x.chemical or x.cas, x.percent or ZERO) for x in factor.content.ingredients]
            if its and all(rest.count(each) >= its.count(each) for each in its):
                parts.append(line.percents[factor.hap])
                for each in its:
                    rest.remove(each)
    return added([*parts, *(Formula(plain(each.percent)) for each in rest)])


def _curve(placed: Placed) -> str:
    """At the percent `{0}`. The rounding keeps percents that add up to the step from falling a hair short."""
    curve = placed.curve
    if isinstance(curve, Power):
        return curve.written("{0}", IN_EXCEL)
    low, high = (each.written("{0}", IN_EXCEL) for each in (curve.low, curve.high))
    return f"IF(ROUND({{0}},10)<{curve.step_percent},{low},{high})"
