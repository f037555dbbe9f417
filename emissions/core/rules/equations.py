"""A rule's equations, from the percent of organic HAP to its factor, in the rule's own unit."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from common.numbers import HUNDRED, ONE
from emissions.core.coefficients import Equation
from emissions.core.factors import Credit
from emissions.core.methods import Cure


class Signs(NamedTuple):
    times: str
    minus: str
    over: str


IN_WORDS, IN_EXCEL = Signs(" × ", " − ", " ÷ "), Signs("*", "-", "/")


@dataclass(frozen=True)
class Power:
    times: Decimal
    power: Decimal

    def at(self, percent: Decimal) -> Decimal:
        return self.times * percent**self.power

    def written(self, percent: str, signs: Signs = IN_WORDS) -> str:
        return f"{self.times}{signs.times}{percent}^{self.power}"

    def branch(self, percent: Decimal) -> "Power":
        return self


@dataclass(frozen=True)
class Straight:
    equation: Equation
    per: Decimal

    def at(self, percent: Decimal) -> Decimal:
        return self.equation.at(percent / HUNDRED) * self.per

    def written(self, percent: str, signs: Signs = IN_WORDS) -> str:
        inner = self.equation.written(f"{percent}{signs.over}100", signs.times, signs.minus)
        return f"({inner}){signs.times}{self.per}"


@dataclass(frozen=True)
class Stepped:
    low: Straight
    high: Straight
    step_percent: Decimal

    def branch(self, percent: Decimal) -> Straight:
        return self.high if percent >= self.step_percent else self.low


@dataclass(frozen=True)
class Equations:
    citation: str
    confirmed: bool
    curves: Mapping[tuple[str, str, bool], Power | Stepped]  # by method, cure, and whether suppressed
    credits: Mapping[str, Mapping[str, Decimal]]

    def curve(self, method: str, cure: Cure, is_suppressed: bool) -> Power | Stepped:
        """A cure or a suppressant with no equation of its own takes the plain one."""
        keys = ((method, cure, False), (method, Cure.OPEN, is_suppressed), (method, Cure.OPEN, False))
        return next(self.curves[key] for key in keys[cure is Cure.OPEN :] if key in self.curves)

    def credit(self, method: str, cure: Cure, suppressant: Decimal) -> Credit | None:
        credits = self.credits.get(method, {})
        if cure in credits:
            return Credit(cure.value.capitalize(), credits[cure])
        if suppressant and (weight := credits.get("suppressant")):
            return Credit("Vapor suppressant", ONE - weight * suppressant, weight)
        return None


def read_equations(data: Mapping[str, Any], per: Decimal) -> Equations:
    def curve(row: Mapping[str, Any]) -> Power | Stepped:
        if "power" in row:
            return Power(row["times"], row["power"])
        high = Equation(row["slope"], row["intercept"], row.get("scale", ONE))
        return Stepped(Straight(Equation(row["low"]), per), Straight(high, per), Decimal(row.get("step", 33)))

    curves = {
        (row["method"], row.get("cure", Cure.OPEN), row.get("suppressed", False)): curve(row)
        for row in data["rows"]
    }
    return Equations(data["citation"], data["confirmed"], curves, data.get("credits", {}))
