"""The working of a rule's test: each group's lines, their figures and their limits, both weighted."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from decimal import Decimal

from common.numbers import ZERO, decimals_for
from common.sheets.cells import Block, Cell, Column, Formula
from common.sheets.formulas import composed, copy_of
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.rule_condition import RuleCondition
from compliance.core.streams import Rated, figure_per, is_idle, left_out, unsaid_by_citation
from compliance.reports.permit_form.inputs import Inputs
from compliance.reports.permit_form.rule_inputs import RuleInputs
from compliance.reports.permit_form.wide import WIDTH
from compliance.reports.permit_form.working import Figures, Working, over
from compliance.reports.wording import cited, months_of
from emissions.core.rules.rule import Figure, Rule


class ByRule(Working):
    """It follows `RuleCondition._check`, whose arithmetic the formulas repeat."""

    condition: RuleCondition

    def __init__(self, condition: RuleCondition, inputs: Inputs, figures: Figures, given: RuleInputs) -> None:
        super().__init__(condition, inputs, figures)
        self.test, self.given = condition.test, given
        self.amounts: dict[Check, Cell] = {}
        factor, unit = self.test.rule.factor_name, self.test.rule.factor_unit
        name, unit = {
            Figure.FACTOR: (factor, unit),
            Figure.CONTENT: ("organic HAP", "%"),
            Figure.SHARE: ("exempt part", "%"),
        }[self.test.figure]
        own = name[0].upper() + name[1:]
        sums = ("Weight, lb", f"Weight × {name}, lb", "Weight × limit, lb")
        self.lines = _block(
            [Column("Material", 7), Column("Held to the limit for" if self.test.is_option else "Class", 8)],
            [sums[0], f"{own}, {unit}", f"Limit, {unit}", *sums[1:]],
        )
        self.result = _block(
            [Column("Result", WIDTH - 15)], [*sums, f"Value, {self.unit}", f"Limit, {self.unit}"]
        )

    def work_out(self) -> list[Block]:
        condition = self.condition
        if is_idle(condition):
            return []
        for check in condition.checks:
            self._add_group(check, [x for x in self.given.rated[condition] if x.rating.group == check.hap])
        omitted = Block("", [Column("Not counted here", 11), Column("Used, lb", 3, True), Column("Why", 16)])
        for stream, why in left_out(condition):
            tone = "warn" * (stream.rate in condition.unrated)
            omitted.add(stream.name, Cell(stream.pounds, decimals=1), Cell(why, tone=tone))
        first, *rest = [block for block in (self.lines, self.result, omitted) if block.rows]
        is_filled = any(each.rating.weight != 1 for each in self.given.rated[condition])
        first.title = f"Working: {self.limit.name}"
        sentences = [
            f"{cited(self.limit)} {months_of(self.limit, self.month)}.",
            self.test.explanation,
            f"Each product is divided by {figure_per(self.test):,}, to give pounds." * bool(self.lines.rows),
            "A filled resin's weight includes its filler." * is_filled,
            unsaid_by_citation(condition),
        ]
        first.caption = " ".join(filter(None, sentences))
        return [first, *rest]

    def _add_group(self, check: Check, rated: Sequence[Rated]) -> None:
        rows = [self._add_line(each) for each in rated]
        weight, counted, allowed = (_sum([row[index] for row in rows]) for index in range(3))

        def side(pounds: Cell, value: Decimal, other: Decimal) -> Cell:
            formula = self.in_unit(pounds)
            if not self.test.is_total:
                ratio = self.in_unit(composed("{0}/{1}", pounds, weight))
                formula = composed("IF({0}>0,{1},0)", weight, ratio)
            decimals = decimals_for(value, check.decimals + 1, [other])
            return Cell(value, formula if rows else None, decimals, strong=True)

        value = self.values[check] = side(counted, check.value, check.amount)
        amount = self.amounts[check] = side(allowed, check.amount, check.value)
        name = f"{check.hap}{'' if rows else ' (none on record)'}"
        self.result.add(Cell(name, strong=True), weight, counted, allowed, value, amount)

    def _add_line(self, rated: Rated) -> tuple[Cell, Cell, Cell]:
        cells, rating, test = self.given.cells[rated.stream.key], rated.rating, self.test
        used = composed("{0}", cells.total) if test.months > 1 else cells.in_the_month
        if rating.weight != 1:
            used = composed("({0})/(1-{1}/100)", used, cells.filler)
        weight, limit = Cell(rated.weight, used, 1), Cell(rated.limit)
        source = {Figure.FACTOR: cells.factor, Figure.CONTENT: cells.content}.get(test.figure)
        figure = copy_of(source) if source else Cell(rated.figure)
        counted, allowed = (
            Cell(rated.weight * per_pound, Formula(f"{{0}}*{{1}}/{figure_per(test)}", weight, cell), 2)
            for per_pound, cell in ((rating.figure, figure), (rating.allowed, limit))
        )
        row = rated.held_to if test.is_option else rated.stream.rate.material.material_class
        self.lines.add(cells.label, row, weight, figure, limit, counted, allowed)
        return weight, counted, allowed


def _block(words: Sequence[Column], figures: Sequence[str]) -> Block:
    return Block("", [*words, *(Column(heading, 3, numeric=True) for heading in figures)])


def _sum(cells: Sequence[Cell]) -> Cell:
    total = sum((Decimal(cell.value) for cell in cells), ZERO)
    return Cell(total, over("SUM", cells), cells[0].decimals if cells else 1)


def rule_workings(
    conditions: Iterable[Condition], inputs: Inputs, figures: Figures
) -> tuple[dict[Condition, ByRule], list[Block]]:
    """Each test's working, and the blocks of them all: a rule's inputs once, and then its tests."""
    by_rule: dict[Rule, list[RuleCondition]] = defaultdict(list)
    for condition in conditions:
        if isinstance(condition, RuleCondition):
            by_rule[condition.test.rule].append(condition)
    workings: dict[Condition, ByRule] = {}
    blocks: list[Block] = []
    for its in by_rule.values():
        given = RuleInputs(its, inputs, figures)
        blocks += given.blocks
        for condition in its:
            workings[condition] = ByRule(condition, inputs, figures, given)
            blocks += workings[condition].work_out()
    return workings, blocks
