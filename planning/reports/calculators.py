from decimal import Decimal

from common.numbers import HUNDRED, ONE, plain
from common.sheets.cells import Block, Cell, Formula, Sheet
from common.units import LB_PER_TON
from emissions.core.ledger import Line
from planning.core.calculator import Sample
from planning.core.cfa import APPLICATION, SPRAY, Worksheet
from planning.reports.parts import columns, difference, sheet

CFA_LABEL = "CFA 1998, for comparison only. The UEF replaced it, so it is never used for a permit record."


def factor_sheet(line: Line, has_amount: bool) -> Sheet:
    headings = [("HAP", 12), ("#lb/ton", 6), ("#lb/gal", 6), ("#Emitted, lb" if has_amount else "#lb/lb", 6)]
    factors = Block("Emission factors", columns(*headings))
    if has_amount:
        usage = line.usage
        factors.caption = (
            f"For {plain(usage.quantity)} {usage.unit}, or {Cell(line.throughput_lb, decimals=1).text} lb."
        )
    workings = []
    for factor in line.factors:
        factors.add(
            factor.hap.name,
            Cell(factor.lb_per_ton, decimals=1, strong=True),
            "no density" if factor.lb_per_gal is None else Cell(factor.lb_per_gal, decimals=4),
            Cell(line.emitted.pounds(factor.hap), decimals=1)
            if has_amount
            else Cell(factor.lb_per_lb, decimals=5),
        )
        working = Block(
            f"Working: {factor.hap}",
            columns(("Step", 12), ("Arithmetic", 12), ("#Result", 6)),
            caption=" ".join([f"{factor.citation}.", *factor.notes]),
        )
        for step in factor.steps:
            working.add(step.what, step.arithmetic, step.result)
        workings.append(working)
    summary = [f"{line.material.kind.capitalize()}: {line.process.method.label}, cure {line.process.cure}."]
    return sheet("Factor", "Factor calculator", summary, [factors, *workings])


def cfa_sheet(current: Worksheet, proposed: Worksheet) -> Sheet:
    block = Block("The CFA 1998 worksheet", columns(("Line", 18), ("#Current", 6), ("#Proposed", 6)))
    now, then = _column(current), _column(proposed)
    for label in now:
        block.add(label, now[label], then[label])
    saved = difference(now["Styrene emitted, tons"], then["Styrene emitted, tons"])
    saved.strong = True
    block.add(Cell("Tons saved", strong=True), "", saved)
    uef = Block(
        "The same by UEF 2001, which permit records use",
        block.columns,
        caption="The UEF credits a suppressant only by its own test result, so none is credited here.",
    )
    lines = [
        Sample(
            each.method, plain(each.styrene), control_percent=each.control_percent, quantity=each.pounds
        ).worked_out()
        for each in (current, proposed)
    ]
    uef.add("Factor, lb/ton", *(Cell(line.lb_per_lb(None) * LB_PER_TON, decimals=0) for line in lines))
    uef.add("Styrene emitted, tons", *(Cell(line.emitted.tons(), decimals=3) for line in lines))
    return sheet("CFA 1998", "The CFA 1998 worksheet", [CFA_LABEL], [block, uef])


def _column(each: Worksheet) -> dict[str, Cell]:
    pounds, styrene = Cell(each.pounds), Cell(each.styrene)
    spray = Cell(each.spray_factor, Formula(SPRAY.written("{0}/100", "*", "-"), styrene), 4)
    credits = [Cell(value) for value in (each.suppressant_credit, APPLICATION[each.method], _passing(each))]
    factor = Cell(each.lb_per_ton, Formula("{0}*{1}*{2}*{3}*2000", spray, *credits), 0, strong=True)
    return {
        "Material used, lb": pounds,
        "Styrene, %": styrene,
        f"Spray factor, lb/lb: {SPRAY.written('styrene')}": spray,
        "× 0.62 if suppressed": credits[0],
        "× 0.77 for controlled spray, 0.51 for non-spray": credits[1],
        "× (1 − add-on control)": credits[2],
        "Factor, lb/ton": factor,
        "Emitted, % of the material": Cell(each.lb_per_lb * HUNDRED, Formula("{0}/20", factor), 1),
        "Styrene emitted, tons": Cell(
            each.tons, Formula("{0}/2000*{1}/2000", pounds, factor), 3, strong=True
        ),
    }


def _passing(each: Worksheet) -> Decimal:
    return ONE - each.control_percent / HUNDRED
