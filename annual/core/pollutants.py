"""What the annual forms total: each HAP, all HAPs combined (None), VOC, and cobalt as the metal alone."""

from decimal import Decimal

from common.numbers import ONE, ZERO, brief, plain
from compliance.core.thresholds import COBALT
from emissions.core.coefficients import EMITTED_WHOLE
from emissions.core.ledger import Line
from emissions.core.voc import VOC
from emissions.core.volatility import listed_name
from materials.core.hap_list import STYRENE, Hap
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


def arithmetic_of(line: Line, pollutant: Pollutant) -> str:
    """The factor's working on one line."""
    control = line.process.control_percent
    controlled = f" × (1 − {plain(control / 100)})" if control else ""
    if pollutant is None:
        return "its HAPs together"
    if pollutant == COBALT_METAL:
        return f"{arithmetic_of(line, COBALT)} × {plain(round(metal_share(line), 6))} metal"
    if pollutant == VOC:
        parts = ["styrene's" if each.hap == STYRENE else "MMA's" for each in line.voc.monomers]
        if line.voc.whole_percent or not parts:
            parts.append(
                f"all {brief(line.voc.whole_percent)}%{controlled}"
                if line.voc.whole_percent
                else "none found"
            )
        return " + ".join(parts)
    factor = next(each for each in line.factors if each.hap == pollutant)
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
