"""The working behind the TRI worksheet: each material's content, each release, and the way from the permit's figure."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise

from annual.core.sheets.parts import WIDTH
from annual.core.tri.air import Release, stack_percent
from annual.core.tri.chemical import Chemical, total
from annual.core.tri.listing import Listing
from annual.core.tri.parts import Part, parts_in
from annual.core.tri.report import Report
from common.numbers import HUNDRED, ONE, ZERO, brief, plain, rounded
from common.sheets.cells import Block, Cell, Column, Formula, Span
from common.units import LB_PER_TON
from emissions.core.factors import is_hap
from emissions.core.methods import Cure
from emissions.core.records import Point
from materials.core.counting import OfRange
from materials.core.ingredients import Ingredient

STEPS = ("The permit's", "Not a HAP", "Ranges at midpoint", "Under de minimis", "As metal alone")


def figures(*headings: str, width: int = 3) -> list[Column]:
    return [Column(each, width, numeric=True) for each in headings]


def _sum(value: Decimal, cells: list[Cell]) -> Cell:
    return Cell(value, Formula("SUM({0})", Span(cells)) if cells else None, 1)


class Working:
    """Every chemical has its rows together, so that its totals are sums of ranges."""

    def __init__(self, report: Report) -> None:
        self.report = report
        self.used = Block(
            "Threshold working",
            [
                Column("Chemical", 4),
                Column("Point and material", 6),
                *figures("Material, lb"),
                Column("The SDS prints", 6),
                *figures("Counted, %", "Processed, lb"),
                *figures("Otherwise used, lb", width=5),
            ],
            caption="Pounds of material × the percent counted. A threshold is on what was used, not emitted.",
        )
        self.air = Block(
            "Air working",
            [
                Column("Chemical", 4),
                Column("Point and source", 5),
                *figures("Material, lb", "Factor, lb/lb"),
                Column("Worked out as", 6),
                *figures("To air, lb", "Stack, lb", "Fugitive, lb"),
            ],
            caption="Pounds of material, less any waste that the permit credits, × the factor at the percent counted.",
        )
        self.shares = Block(
            "Stack shares",
            [Column("Point", 3), Column("Description", 10), *figures("By a stack, %"), Column("From", 14)],
            caption="Ducts, vents and hoods are stacks. All else is fugitive, building ventilation included.",
        )
        self._shares: dict[str, Cell] = {}
        self.totals = {each: self._chemical(each) for each in report.chemicals}
        self.shares.rows.sort(key=lambda row: row[0].text)

    def _chemical(self, chemical: Chemical) -> tuple[Cell, Cell, Cell, Cell]:
        """Processed, otherwise used, stack and fugitive."""
        used = {part: self._used(part) for part in chemical.parts}
        air = [self._release(x, used[x.part] if x.part else []) for x in chemical.releases if x.pounds]
        return (
            _sum(chemical.processed.pounds, [row[-2] for row in used.values()]),
            _sum(chemical.otherwise_used.pounds, [row[-1] for row in used.values()]),
            _sum(chemical.stack_lb, [row[-2] for row in air]),
            _sum(chemical.fugitive_lb, [row[-1] for row in air]),
        )

    def _used(self, part: Part) -> list[Cell]:
        rate = part.run.rate
        pounds, percent = Cell(part.run.used_lb, decimals=1), Cell(part.percent, decimals=2)
        content = Cell(part.content_lb, Formula("{0}*{1}/100", pounds, percent), 1)
        dated = f", {rate.revision.label}" * (len(rate.material.revisions) > 1)
        printed = " + ".join(_printed(each, part) for each in part.rows) or "not listed"
        return self.used.add(
            part.listing.name,
            f"{rate.point.code} {rate.material.name}{dated}",
            pounds,
            Cell(printed, tone="warn" * part.lacks_percent),
            percent,
            *((content, "") if part.is_processed else ("", content)),
        )

    def _release(self, release: Release, used: list[Cell]) -> list[Cell]:
        air, what = Cell(release.pounds, decimals=1), release.what
        middle = [Cell(), Cell(), Cell("As recorded (O)")]
        if part := release.part:
            run, process = part.run, part.run.rate.process
            less = f"-{rounded(run.credited_lb, 12):f}" * bool(run.credited_lb)
            net, (factor, words) = Cell(run.net_lb, Formula("{0}" + less, used[2]), 1), _factor(part, used[4])
            air.formula = Formula("{0}*{1}", net, factor)
            what += f", {process.method.value}" + f", {process.cure}" * (process.cure is not Cure.OPEN)
            middle = [net, factor, Cell(f"{words}. {part.factor.source} ({release.basis})")]
        stack = Cell(release.stack_lb, decimals=1)
        if release.point:
            stack.formula = Formula("{0}*{1}/100", air, self._share(release.point))
            what = f"{release.point.code} {what}"
        fugitive = Cell(release.fugitive_lb, Formula("{0}-{1}", air, stack), 1)
        return self.air.add(release.listing.name, what, *middle, air, stack, fugitive)

    def _share(self, point: Point) -> Cell:
        if point.code not in self._shares:
            share = self._shares[point.code] = Cell(stack_percent(point))
            why = "a stack or a control" if share.value else "no stack or control"
            said = Cell("The plant's answer")
            if point.stack_percent is None:
                said = Cell(f"Assumed, since the point has {why} on record", tone="warn")
            self.shares.add(point.code, point.description, share, said)
        return self._shares[point.code]


def _printed(each: Ingredient, part: Part) -> str:
    if each.percent is None:
        return f"“{each.printed}”: no weight percent"
    text = f"{plain(each.certificate.percent)}, certified" if each.certificate else f"“{each.printed}”"
    if not each.percent and part.listing.de_minimis:
        return f"{text}, under de minimis"
    return f"{text} ({each.working})" if each.working else text


def _factor(part: Part, percent: Cell) -> tuple[Cell, str]:
    """With a formula that follows the percent, and the same in words."""
    factor, curve = part.factor, part.factor.curve
    formula = curve.low.written("{0}/100", "*", "-")
    if curve.high:
        formula = f"IF({{0}}>={curve.step_percent},{curve.high.written('{0}/100', '*', '-')},{formula})"
    words = factor.equation.written(brief(part.percent / HUNDRED, 8))
    if factor.is_rounded:
        formula, words = (
            f"ROUND(ROUND(({formula})*{LB_PER_TON},9),0)/{LB_PER_TON}",
            f"{words}, to whole lb/ton",
        )
    multipliers = {
        factor.credit.name.lower() if factor.credit else "": factor.credit.multiplier
        if factor.credit
        else ONE,
        "past the control": ONE - factor.process.control_percent / HUNDRED,
        "metal": part.metal_share,
    }
    applied = {name: by for name, by in multipliers.items() if by != ONE}
    if applied:
        formula = f"({formula})" + "".join(f"*{plain(rounded(by, 15))}" for by in applied.values())
        words = f"({words})" if " " in words else words
        words += "".join(f" × {brief(by)} {name}" for name, by in applied.items())
    value = factor.lb_per_lb * part.share * part.metal_share
    return Cell(value, Formula(formula, percent) if part.share == ONE else None, 6), words


def difference_block(report: Report) -> Block:
    """The same usage is counted three ways, and each step is the difference between two of them."""
    plant, months = report.plant, report.year.months
    at_tops = parts_in(plant, months, OfRange.TOP, with_de_minimis=False)
    permits, tops = _emitted(x for x in at_tops if is_hap(x.factor.hap)), _emitted(at_tops)
    middles, counted = _emitted(parts_in(plant, months, with_de_minimis=False)), _emitted(report.parts)
    rows: dict[Chemical, list[Decimal]] = {}
    for chemical in (each for each in report.chemicals if each.listing.is_listed):
        given = total(each.pounds for each in chemical.releases if not each.part)
        stages = [*(x[chemical.listing] + given for x in (permits, tops, middles, counted)), chemical.air_lb]
        moves = (after - before for before, after in pairwise([ZERO, *stages]))
        rows[chemical] = [rounded(each, 12) + ZERO for each in moves]
    shown = [0, *(step for step in range(1, len(STEPS)) if any(row[step] for row in rows.values()))]
    columns = figures(*(STEPS[step] for step in shown), "TRI's", width=4)
    block = Block(
        "Why TRI's figure differs from the permit's",
        [Column("Pounds to air", WIDTH - 4 * len(columns)), *columns],
        caption="The permit counts HAPs at the top of an SDS range, however little there is. TRI takes the midpoint "
        "of a range, leaves out a chemical that is under its de minimis level, and lists chemicals that are not HAPs.",
    )
    for chemical, row in rows.items():
        cells = [Cell(row[step], decimals=1) for step in shown]
        block.add(
            chemical.name, *cells, Cell(chemical.air_lb, Formula("SUM({0})", Span(cells)), 1, strong=True)
        )
    return block


def _emitted(parts: Iterable[Part]) -> dict[Listing, Decimal]:
    pounds: dict[Listing, Decimal] = defaultdict(Decimal)
    for part in parts:
        pounds[part.listing] += part.emitted_lb
    return pounds
