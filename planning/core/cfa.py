"""The Composites Fabricators Association's 1998 worksheet. The UEF replaced it: it is for comparison only."""

from dataclasses import dataclass
from decimal import Decimal

from common.faults import Problem, in_field
from common.numbers import HUNDRED, ONE, ZERO, at_most, plain
from common.units import LB_PER_TON
from emissions.core.coefficients import Equation
from emissions.core.methods import Method
from materials.core.sds import Kind

SPRAY = Equation(Decimal("0.714"), Decimal("0.18"))
SUPPRESSED = Decimal("0.62")
CONTROLLED_SPRAY, NON_SPRAY = Decimal("0.77"), Decimal("0.51")
APPLICATION = {
    Method.ATOMIZED: ONE,
    Method.CONTROLLED_SPRAY: CONTROLLED_SPRAY,
    Method.NON_ATOMIZED: NON_SPRAY,
    Method.MANUAL: NON_SPRAY,
    Method.GELCOAT_ATOMIZED: ONE,
    Method.GELCOAT_CONTROLLED_SPRAY: CONTROLLED_SPRAY,
    Method.GELCOAT_NON_ATOMIZED: NON_SPRAY,
}


@dataclass(frozen=True)
class Worksheet:
    """One of its two columns."""

    pounds: Decimal
    styrene: Decimal  # percent
    method: Method
    is_suppressed: bool = False
    control_percent: Decimal = ZERO

    def __post_init__(self) -> None:
        for field in ("styrene", "control_percent"):
            with in_field(field):
                at_most(getattr(self, field), HUNDRED, "percent")
        if self.spray_factor <= 0:
            raise Problem(
                f"At {plain(self.styrene)}% styrene the worksheet's equation is negative, as it is up to 25.2%.",
                "Use the factor calculator, whose equations cover low-styrene materials.",
                "styrene",
            )
        if self.is_suppressed and self.method.fits(Kind.GELCOAT):
            raise Problem(
                "The worksheet gives gelcoat no suppressant credit.", "Untick this.", "is_suppressed"
            )

    @property
    def spray_factor(self) -> Decimal:
        return SPRAY.at(self.styrene / HUNDRED)

    @property
    def suppressant_credit(self) -> Decimal:
        return SUPPRESSED if self.is_suppressed else ONE

    @property
    def lb_per_lb(self) -> Decimal:
        uncontrolled = self.spray_factor * self.suppressant_credit * APPLICATION[self.method]
        return uncontrolled * (ONE - self.control_percent / HUNDRED)

    @property
    def lb_per_ton(self) -> Decimal:
        return self.lb_per_lb * LB_PER_TON

    @property
    def tons(self) -> Decimal:
        return self.pounds * self.lb_per_lb / LB_PER_TON
