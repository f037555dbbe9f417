"""What the annual forms total: each HAP, all HAPs combined (None), VOC, and cobalt as the metal alone."""

from decimal import Decimal

from common.numbers import ONE, ZERO, brief, plain
from compliance.core.thresholds import COBALT
from emissions.core.coefficients import EMITTED_WHOLE
from emissions.core.factors import Factor
from emissions.core.ledger import Line
from emissions.core.methods import FactorUnit, OwnFactor
from emissions.core.voc import VOC
from emissions.core.volatility import listed_name
from materials.core.hap_list import MMA, STYRENE, Hap
from materials.core.ingredients import Ingredient

Pollutant = Hap | None
COBALT_METAL = Hap("Cobalt, as metal", "")

# The shares that go with Missouri's screening level. Any other compound counts at its whole weight.
METAL_SHARES = {
    "Cobalt 2-ethylhexanoate": Decimal("0.2056"),
    "Cobalt naphthenate": Decimal("0.1448"),
    "Cobalt neodecanoate": Decimal("0.1468"),
}


def name_of(pollutant: Pollutant) -> str:
    return pollutant.name if pollutant else "Combined HAPs"


def is_hap(pollutant: Pollutant) -> bool:
    return pollutant not in (None, VOC, COBALT_METAL)


def cobalt_compounds(line: Line) -> list[Ingredient]:
    return [each for factor in line.factors if factor.hap == COBALT for each in factor.content.ingredients]


def metal_share(line: Line) -> Decimal:
    """Of the line's cobalt compounds together."""
    parts = [
        (each.percent or ZERO, METAL_SHARES.get(listed_name(each), ONE)) for each in cobalt_compounds(line)
    ]
    whole = sum((percent for percent, _ in parts), ZERO)
    return sum((percent * share for percent, share in parts), ZERO) / whole if whole else ZERO


def lb_per_lb(line: Line, pollutant: Pollutant) -> Decimal:
    return (
        line.lb_per_lb(COBALT) * metal_share(line) if pollutant == COBALT_METAL else line.lb_per_lb(pollutant)
    )


def tons_of(line: Line, pollutant: Pollutant) -> Decimal:
    return (
        line.emitted.tons(COBALT) * metal_share(line)
        if pollutant == COBALT_METAL
        else line.emitted.tons(pollutant)
    )


def source_of(line: Line, pollutant: Pollutant) -> str:
    if pollutant == VOC:
        return line.voc.source
    wanted = COBALT if pollutant == COBALT_METAL else pollutant
    return " + ".join(dict.fromkeys(each.source for each in line.factors if wanted in (None, each.hap)))


def own_factor_of(line: Line, pollutant: Pollutant) -> OwnFactor | None:
    return (
        line.voc.own if pollutant == VOC else next((x.own for x in line.factors if x.hap == pollutant), None)
    )


def short_name(hap: Hap) -> str:
    return {STYRENE: "styrene", MMA: "MMA"}.get(hap, hap.name)


def _factor(line: Line, hap: Hap) -> Factor:
    return next(each for each in line.factors if each.hap == hap)


def arithmetic_of(line: Line, pollutant: Pollutant) -> str:
    """The factor's working on one line."""
    control = line.process.control_percent
    controlled = f" × (1 − {plain(control / 100)})" if control else ""
    if pollutant is None:
        return "its HAPs together"
    if pollutant == COBALT_METAL:
        return f"{arithmetic_of(line, COBALT)} × {plain(round(metal_share(line), 6))} metal"
    if own := own_factor_of(line, pollutant):
        content = line.voc.percent if pollutant == VOC else _factor(line, pollutant).content.percent
        is_share = own.unit is FactorUnit.PERCENT
        text = f"{plain(own.factor)}% of {brief(content)}%" if is_share else f"{plain(own.factor)} lb/ton"
        return text + controlled
    if pollutant == VOC:
        parts = [f"{short_name(each.hap)}'s" for each in line.voc.monomers]
        if line.voc.whole_percent or not parts:
            parts.append(
                f"all {brief(line.voc.whole_percent)}%{controlled}"
                if line.voc.whole_percent
                else "none found"
            )
        return " + ".join(parts)
    factor = _factor(line, pollutant)
    text = factor.equation.written(brief(factor.content.percent / 100, 8))
    if factor.curve is EMITTED_WHOLE:
        return f"all {brief(factor.content.percent)}%{controlled}"
    if factor.is_rounded:
        text += ", to whole lb/ton"
    if factor.credit or control:
        text = f"({text})" if " " in text else text
    if factor.credit:
        text += f" × {plain(factor.credit.multiplier)} {factor.credit.name.lower()}"
    return text + controlled
