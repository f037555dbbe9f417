"""The cells of one usage line, which every later formula is over."""

from dataclasses import dataclass, field
from decimal import Decimal

from common.numbers import ZERO, plain
from common.sheets.cells import Cell, Formula
from common.sheets.formulas import Operand, added, composed
from common.units import Unit
from emissions.core.coefficients import Curve
from emissions.core.ledger import Line
from materials.core.hap_list import Hap


@dataclass(eq=False)
class LineCells:
    number: str
    line: Line
    control: Cell
    quantity: Cell
    suppressant: Cell
    density: Cell = field(default_factory=Cell)  # lb/gal; blank where none is known, as are the gallons
    gallons: Cell = field(default_factory=Cell)
    pounds: Cell = field(default_factory=Cell)  # before waste
    wasted: Cell | None = None  # the percent of it that left as waste
    # Of each HAP, of `VOC`, and of each other chemical that a limit names.
    percents: dict[Hap, Cell] = field(default_factory=dict)
    lb_per_lb: dict[Hap, Formula] = field(default_factory=dict)

    @property
    def place(self) -> tuple[str, str, str]:
        return self.number, self.line.point.code, self.line.material.name

    @property
    def to_neat(self) -> str:
        blend = self.line.material.blend
        return f"*{plain(blend.neat_lb)}/{plain(blend.counted_lb)}" if blend else ""

    def weighed(self, quantity: Operand, unit: Unit) -> Formula:
        """The neat pounds in a quantity of this line's material."""
        to_pounds = "*{1}" if unit.is_volume else self.to_neat
        return composed("{0}" + unit.conversion("*", "/") + to_pounds, quantity, self.density)

    def net(self, gross: Operand) -> Formula:
        return composed("{0}*(1-{1}/100)", gross, self.wasted) if self.wasted else composed("{0}", gross)

    def holds(self, hap: Hap | None) -> bool:
        return hap in self.percents if hap else bool(self.line.factors)

    def content(self, hap: Hap | None) -> Formula:
        """In percent. None is all HAPs, where a compound in two groups counts once."""
        if hap:
            return added([self.percents[hap]] if hap in self.percents else [])
        shared = sum((factor.content.shared_percent for factor in self.line.factors), ZERO)
        every = added(self.percents[factor.hap] for factor in self.line.factors)
        return composed(f"{{0}}-{plain(shared)}", every) if shared else every

    def emits(self, hap: Hap | None) -> Formula:
        """In pounds for each pound used."""
        if hap:
            return self.lb_per_lb.get(hap, Formula("0"))
        return added(
            composed(once(each.content.shared_percent), self.lb_per_lb[each.hap], self.percents[each.hap])
            for each in self.line.factors
        )


def once(shared_percent: Decimal) -> str:
    """The part of a HAP's figure `{0}`, at its percent `{1}`, that no other HAP has counted."""
    return f"{{0}}*({{1}}-{plain(shared_percent)})/{{1}}" if shared_percent else "{0}"


def curve_formula(curve: Curve) -> str:
    """Pounds per pound, at the percent `{0}`."""
    formula = curve.low.written("{0}/100", "*", "-")
    if curve.high:
        formula = f"IF({{0}}<{curve.step_percent},{formula},{curve.high.written('{0}/100', '*', '-')})"
    return formula
