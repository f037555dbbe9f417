"""A line's factor as the county wants it: one number, from the county's own table."""

import csv
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from pathlib import Path

from common.numbers import HUNDRED, ZERO, brief, plain, rounded
from common.words import listed
from emissions.core.coefficients import UEF_2001
from emissions.core.factors import Factor, Process, Step, per_lb
from emissions.core.ledger import Line
from emissions.core.methods import Cure, Method
from emissions.core.volatility import listed_name
from materials.core.hap_list import MMA, STYRENE
from materials.core.sds import Kind

TABLE = Path(__file__).parent.parent / "data" / "uef-county.csv"
DECIMALS = 3


@dataclass(frozen=True)
class CountyFactor:
    lb_per_lb: Decimal
    described: str  # its method and percentages
    steps: tuple[Step, ...]
    is_estimate: bool = False


@cache
def printed_cells() -> dict[tuple[Method, Decimal], Decimal]:
    with TABLE.open(encoding="utf-8", newline="") as file:
        return {
            (Method(row["method"]), Decimal(percent)): Decimal(cell)
            for row in csv.DictReader(file)
            for percent, cell in row.items()
            if percent != "method"
        }


def is_left_out(line: Line) -> bool:
    """Catalyst, and acetone unless it is mixed with something that is or may be VOC."""
    has_acetone = any(listed_name(each) == "Acetone" for each in line.revision.ingredients)
    return line.material.kind is Kind.CATALYST or (
        has_acetone and not line.voc.percent and not line.voc.left_out
    )


def county_factor(line: Line) -> CountyFactor:
    voc, method, cure = line.voc, line.process.method, line.process.cure
    if method is Method.MASS_BALANCE:
        factor = voc.percent / HUNDRED
        described = f"{line.material.kind}, {brief(voc.percent)}% VOC{' (estimate)' * voc.is_estimate}"
        whole = Step("All of it is emitted", f"{brief(voc.percent)} ÷ 100", per_lb(factor))
        return CountyFactor(factor, described, (voc.content_step, whole), voc.is_estimate)

    # The county prints no row for controlled-spray gelcoat or for suppressed filament.
    process = Process(Method.GELCOAT_ATOMIZED if method is Method.GELCOAT_CONTROLLED_SPRAY else method, cure)
    revision = replace(line.revision, vsr_factor=None) if method is Method.FILAMENT else line.revision
    monomers = sorted(
        (replace(each, process=process, revision=revision) for each in voc.monomers),
        key=lambda each: each.hap == MMA,
    )
    parts = [_part(each) for each in monomers]
    total = sum((value for value, _ in parts), ZERO)
    steps = [step for _, part_steps in parts for step in part_steps]
    if len(parts) != 1:
        added = " + ".join(brief(value, 8) for value, _ in parts) or "neither is on the SDS"
        steps.append(Step("Styrene plus MMA", added, per_lb(total)))
    credits = [each.credit.name.lower() for each in monomers if each.credit]
    if cure is Cure.OPEN and credits:
        credits = [f"suppressant factor {plain(revision.vsr_factor or ZERO)}"]
    percents = listed(
        f"{brief(each.content.percent)}% {'MMA' if each.hap == MMA else 'styrene'}" for each in monomers
    )
    return CountyFactor(total, ", ".join(filter(None, [method, *credits, percents])), tuple(steps))


def _part(factor: Factor) -> tuple[Decimal, list[Step]]:
    percent, method = factor.content.percent, factor.process.method
    name, equation = (
        "MMA" if factor.hap == MMA else "Styrene",
        factor.equation.written(brief(percent / HUNDRED, 8)),
    )
    if factor.hap != STYRENE or factor.source != UEF_2001:
        return factor.unrounded, [Step(f"{name}, not rounded", equation, per_lb(factor.unrounded))]
    if (value := printed_cells().get((method, percent))) is not None:
        steps = [Step("Styrene, the county's table", f"{method} at {brief(percent)}%", per_lb(value))]
    else:
        value = rounded(factor.unrounded, DECIMALS)
        steps = [Step(f"Styrene, the {method} equation to three decimals", equation, per_lb(value))]
    if credit := factor.credit:
        weight = credit.suppressant_weight
        times = f"(1 − {weight} × {plain(factor.suppressant)})" if weight else str(credit.multiplier)
        steps.append(Step(credit.name, f"{brief(value, 8)} × {times}", per_lb(value * credit.multiplier)))
        value *= credit.multiplier
    return value, steps
