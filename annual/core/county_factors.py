"""A line's factor as the county wants it: one number, from the county's own table."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache
from pathlib import Path

from annual.core.pollutants import short_name
from common.numbers import HUNDRED, ZERO, brief, plain, rounded
from common.words import listed
from emissions.core.coefficients import EMITTED_WHOLE, UEF_2001
from emissions.core.factors import Factor, Process, Step, per_lb
from emissions.core.ledger import Line
from emissions.core.methods import AnyMethod, Cure, FactorUnit, Method, OwnFactor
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
def printed_cells() -> dict[tuple[AnyMethod, Decimal], Decimal]:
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


def is_by_monomers(line: Line) -> bool:
    """Whether its factor is styrene plus MMA, and not its whole VOC."""
    return (
        line.material.kind.has_methods and line.process.method is not Method.MASS_BALANCE and not line.voc.own
    )


def monomers_of(line: Line) -> list[Factor]:
    return [each for hap in (STYRENE, MMA) for each in line.factors if each.hap == hap]


def county_factor(line: Line) -> CountyFactor:
    voc, method, cure = line.voc, line.process.method, line.process.cure
    if not is_by_monomers(line) and (voc.own or voc.monomers):
        return _by_own_voc(line)
    if not is_by_monomers(line):
        factor = voc.percent / HUNDRED
        described = f"{line.material.kind}, {brief(voc.percent)}% VOC{' (estimate)' * voc.is_estimate}"
        whole = Step("All of it is emitted", f"{brief(voc.percent)} ÷ 100", per_lb(factor))
        return CountyFactor(factor, described, (voc.content_step, whole), voc.is_estimate)

    # The county prints no row for controlled-spray gelcoat or for suppressed filament.
    process = Process(Method.GELCOAT_ATOMIZED if method is Method.GELCOAT_CONTROLLED_SPRAY else method, cure)
    revision = replace(line.revision, vsr_factor=None) if method is Method.FILAMENT else line.revision
    monomers = [replace(each, process=process, revision=revision) for each in monomers_of(line)]
    parts = [_part(each) for each in monomers]
    total = sum((value for value, _ in parts), ZERO)
    steps = [step for _, part_steps in parts for step in part_steps]
    if len(parts) != 1:
        added = " + ".join(brief(value, 8) for value, _ in parts) or "neither is on the SDS"
        steps.append(Step("Styrene plus MMA", added, per_lb(total)))
    credits = [each.credit.name.lower() for each in monomers if each.credit]
    if cure is Cure.OPEN and credits:
        credits = [f"suppressant factor {plain(revision.vsr_factor or ZERO)}"]
    percents = listed(f"{brief(each.content.percent)}% {short_name(each.hap)}" for each in monomers)
    cited = _cited(each.own for each in monomers)
    return CountyFactor(total, ", ".join(filter(None, [method, *credits, percents, cited])), tuple(steps))


def _by_own_voc(line: Line) -> CountyFactor:
    """The ledger's own VOC factor, before the add-on control."""
    process = replace(line.process, control_percent=ZERO)
    voc = replace(line.voc, process=process, factors=tuple(replace(x, process=process) for x in line.factors))
    content = f"{brief(voc.percent)}% VOC{' (estimate)' * voc.is_estimate}"
    cited = _cited([voc.own, *(each.own for each in voc.monomers)])
    is_estimate = voc.is_estimate and not (voc.own and voc.own.unit is FactorUnit.PER_TON)
    return CountyFactor(voc.lb_per_lb, f"{process.method}, {content}, {cited}", tuple(voc.steps), is_estimate)


def _cited(factors: Iterable[OwnFactor | None]) -> str:
    sources = "; ".join(dict.fromkeys(each.source for each in factors if each))
    return sources and f"own factor ({sources})"


def _part(factor: Factor) -> tuple[Decimal, list[Step]]:
    percent, method = factor.content.percent, factor.process.method
    name, equation = (
        "MMA" if factor.hap == MMA else "Styrene",
        factor.equation.written(brief(percent / HUNDRED, 8)),
    )
    if own := factor.own:
        worked = f"{own}" if own.unit is FactorUnit.PER_TON else equation
        return factor.unrounded, [
            Step(f"{name}, own factor ({own.source})", worked, per_lb(factor.unrounded))
        ]
    if factor.curve is EMITTED_WHOLE:
        return factor.unrounded, [
            Step(f"{name}, all emitted", f"{brief(percent)} ÷ 100", per_lb(factor.unrounded))
        ]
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
