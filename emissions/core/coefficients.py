"""The published numbers behind every factor, each with its source."""

from dataclasses import dataclass
from decimal import Decimal as D

from emissions.core.methods import AnyMethod, Cure, Method
from materials.core.hap_list import MMA, STYRENE, Hap

UEF_2001 = "UEF 2001"
COUNTY_FORM = "The county form"
MASS_BALANCE = "Mass balance"

CITATIONS = {
    UEF_2001: "Unified Emission Factors for Open Molding of Composites, July 23, 2001",
    COUNTY_FORM: "Maricopa County's emissions inventory help sheet for polyester resin",
    MASS_BALANCE: "all of the HAP in the material is taken as emitted",
}


@dataclass(frozen=True)
class Equation:
    """Pounds emitted per pound of material = scale × (slope × fraction − intercept)."""

    slope: D
    intercept: D = D(0)
    scale: D = D(1)

    def at(self, fraction: D) -> D:
        return self.scale * (self.slope * fraction - self.intercept)

    def written(self, fraction: str, times: str = " × ", minus: str = " − ") -> str:
        if not self.slope:
            return f"{-self.intercept:f}"
        text = fraction if self.slope == 1 else f"{self.slope:f}{times}{fraction}"
        if self.intercept:
            text += f"{minus}{self.intercept}"
        return text if self.scale == 1 else f"{self.scale}{times}({text})"


@dataclass(frozen=True)
class Curve:
    """One row of a factor table. Its two equations do not quite meet at the step; that is as published."""

    source: str
    low: Equation
    high: Equation | None = None
    step_percent: D = D(33)

    def equation_at(self, percent: D) -> Equation:
        return self.high if self.high and percent >= self.step_percent else self.low


def _uef(low: str, slope: str, intercept: str, scale: str = "1", step_percent: int = 33) -> Curve:
    return Curve(UEF_2001, Equation(D(low)), Equation(D(slope), D(intercept), D(scale)), D(step_percent))


OPEN_MOLDING_STYRENE: dict[AnyMethod, Curve] = {
    Method.MANUAL: _uef("0.126", "0.286", "0.0529"),
    Method.ATOMIZED: _uef("0.169", "0.714", "0.18"),
    Method.CONTROLLED_SPRAY: _uef("0.130", "0.714", "0.18", scale="0.77"),
    Method.NON_ATOMIZED: _uef("0.107", "0.157", "0.0165"),
    Method.FILAMENT: _uef("0.184", "0.2746", "0.0298"),
    Method.GELCOAT_ATOMIZED: _uef("0.445", "1.03646", "0.195"),
    Method.GELCOAT_CONTROLLED_SPRAY: _uef("0.325", "1.03646", "0.195", scale="0.73"),
    Method.GELCOAT_NON_ATOMIZED: _uef("0.185", "0.4506", "0.0505", step_percent=19),
}
SUPPRESSED_FILAMENT = _uef("0.120", "0.2746", "0.0298", scale="0.65")
OPEN_MOLDING_MMA = Curve(UEF_2001, Equation(D("0.75")))
CASTING: dict[tuple[AnyMethod, Hap], Curve] = {
    (Method.OPEN_CASTING, STYRENE): Curve(COUNTY_FORM, Equation(D("0.02"))),
    (Method.OPEN_CASTING, MMA): Curve(COUNTY_FORM, Equation(D("0.16"))),
    (Method.ENCLOSED_CASTING, STYRENE): Curve(COUNTY_FORM, Equation(D("0.01"))),
    (Method.ENCLOSED_CASTING, MMA): Curve(COUNTY_FORM, Equation(D("0.08"))),
}
EMITTED_WHOLE = Curve(MASS_BALANCE, Equation(D(1)))

# UEF 2001 prints styrene factors for these percentages.
PRINTED_PERCENTS = (D(33), D(50))

# UEF 2001's credits, which exist for manual and mechanical resin work alone.
_MECHANICAL: tuple[AnyMethod, ...] = (Method.ATOMIZED, Method.CONTROLLED_SPRAY, Method.NON_ATOMIZED)
SUPPRESSANT_WEIGHT = dict.fromkeys(_MECHANICAL, D("0.45")) | {Method.MANUAL: D("0.50")}
COVERED_CURE = {
    Cure.AFTER_ROLL_OUT: dict.fromkeys(_MECHANICAL, D("0.85")) | {Method.MANUAL: D("0.80")},
    Cure.WITHOUT_ROLL_OUT: dict.fromkeys(_MECHANICAL, D("0.55")) | {Method.MANUAL: D("0.50")},
}

# Cells of the permit's copy of UEF 2001 that its own equations and UEF 1999 contradict, in lb/ton.
MISPRINTS: dict[tuple[AnyMethod, D], int] = {
    (Method.MANUAL, D(37)): 108,
    (Method.CONTROLLED_SPRAY, D(33)): 88,
}
