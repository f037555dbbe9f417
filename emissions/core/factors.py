"""The emission factor of each HAP in a material, carrying everything that explains it."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from common.numbers import HUNDRED, ONE, ZERO, brief, plain, rounded
from common.units import LB_PER_TON
from emissions.core import coefficients as published
from emissions.core.coefficients import Curve, Equation
from emissions.core.methods import AnyMethod, Basis, Cure, FactorUnit, Method, OwnFactor, OwnMethod
from materials.core.hap_list import MMA, STYRENE, Hap
from materials.core.ingredients import Ingredient
from materials.core.sds import Content, Kind, Revision


@dataclass(frozen=True)
class Process:
    """How a material is used."""

    method: AnyMethod
    cure: Cure = Cure.OPEN
    control_percent: Decimal = ZERO
    basis: Basis = Basis.EQUATION

    def own_factor(self, pollutant: Hap, kind: Kind, percent: Decimal) -> OwnFactor | None:
        """A factor per ton also counts where the SDS has none of the chemical, since curing may form it."""
        own = self.method.factor_of(pollutant) if isinstance(self.method, OwnMethod) else None
        return own if own and (percent or (own.unit is FactorUnit.PER_TON and kind not in _AIDS)) else None


_AIDS = (Kind.CATALYST, Kind.ADDITIVE, Kind.CLEANER, Kind.MOLD_RELEASE)


def own_curve(own: OwnFactor) -> Curve:
    if own.unit is FactorUnit.PERCENT:
        return Curve(own.source, Equation(own.factor / HUNDRED))
    return Curve(own.source, Equation(ZERO, -own.factor / LB_PER_TON))


@dataclass(frozen=True)
class Credit:
    name: str
    multiplier: Decimal
    suppressant_weight: Decimal | None = None  # the multiplier is 1 − this × the tested factor


@dataclass(frozen=True)
class Step:
    what: str
    arithmetic: str
    result: str


@dataclass(frozen=True)
class Factor:
    content: Content
    kind: Kind
    revision: Revision
    process: Process

    @property
    def hap(self) -> Hap:
        return self.content.hap

    @property
    def suppressant(self) -> Decimal:
        return self.revision.vsr_factor or ZERO

    @property
    def own(self) -> OwnFactor | None:
        return self.process.own_factor(self.hap, self.kind, self.content.percent)

    @property
    def curve(self) -> Curve:
        method = self.process.method
        if isinstance(method, OwnMethod):
            return own_curve(self.own) if self.own else published.EMITTED_WHOLE
        if method is Method.MASS_BALANCE or self.hap not in (STYRENE, MMA):
            return published.EMITTED_WHOLE
        if casting := published.CASTING.get((method, self.hap)):
            return casting
        if self.hap == MMA:
            return published.OPEN_MOLDING_MMA
        if method is Method.FILAMENT and self.suppressant:
            return published.SUPPRESSED_FILAMENT
        return published.OPEN_MOLDING_STYRENE[method]

    @property
    def equation(self) -> Equation:
        return self.curve.equation_at(self.content.percent)

    @property
    def is_rounded(self) -> bool:
        return self.process.basis is Basis.TABLE and self.curve.source == published.UEF_2001 and not self.own

    @property
    def unrounded(self) -> Decimal:
        return self.equation.at(self.content.percent / HUNDRED)

    @property
    def base(self) -> Decimal:
        """In lb/lb, before any credit or control."""
        return rounded(self.unrounded * LB_PER_TON, 0) / LB_PER_TON if self.is_rounded else self.unrounded

    @property
    def credit(self) -> Credit | None:
        """A covered cure or a suppressant, never both: the cure applies to the unsuppressed factor."""
        method, cure = self.process.method, self.process.cure
        if self.hap != STYRENE or method not in published.SUPPRESSANT_WEIGHT:
            return None
        if cure is not Cure.OPEN:
            return Credit(cure.value.capitalize(), published.COVERED_CURE[cure][method])
        if self.suppressant:
            weight = published.SUPPRESSANT_WEIGHT[method]
            return Credit("Vapor suppressant", ONE - weight * self.suppressant, weight)
        return None

    @property
    def uncontrolled(self) -> Decimal:
        return self.base * credit.multiplier if (credit := self.credit) else self.base

    @cached_property
    def lb_per_lb(self) -> Decimal:
        return self.uncontrolled * (ONE - self.process.control_percent / HUNDRED)

    @cached_property
    def combined_lb_per_lb(self) -> Decimal:
        """What this adds to the combined total, where a compound in two groups counts once."""
        percent, shared = self.content.percent, self.content.shared_percent
        return self.lb_per_lb * (percent - shared) / percent if shared else self.lb_per_lb

    @property
    def lb_per_ton(self) -> Decimal:
        return self.lb_per_lb * LB_PER_TON

    @property
    def lb_per_gal(self) -> Decimal | None:
        density = self.revision.lb_per_gal
        return None if density is None else self.lb_per_lb * density

    @property
    def source(self) -> str:
        return self.curve.source

    @property
    def citation(self) -> str:
        if self.own:
            return f"{self.source}: the plant's own factor for {self.process.method}"
        return f"{self.source}: {published.CITATIONS[self.source]}"

    @property
    def steps(self) -> list[Step]:
        """The working, from the SDS to pounds per pound."""
        percent = self.content.percent
        printed = " + ".join(map(_share, self.content.ingredients)) or "not listed"
        name = "All of it is emitted" if self.curve is published.EMITTED_WHOLE else self._equation_name()
        steps = [
            Step("Share by weight, from the SDS", printed, f"{brief(percent)}%"),
            Step(name, self.equation.written(brief(percent / HUNDRED, 8)), per_lb(self.unrounded)),
        ]
        if self.is_rounded:
            to_whole = f"{brief(self.unrounded * LB_PER_TON)} → {plain(self.base * LB_PER_TON)} lb/ton"
            steps.append(Step("Rounded as in the printed table", to_whole, per_lb(self.base)))
        if credit := self.credit:
            weight = credit.suppressant_weight
            times = f"(1 − {weight} × {plain(self.suppressant)})" if weight else str(credit.multiplier)
            steps.append(Step(credit.name, f"× {times}", per_lb(self.uncontrolled)))
        if control := self.process.control_percent:
            steps.append(
                Step("Add-on control", f"× (1 − {plain(control / HUNDRED)})", per_lb(self.lb_per_lb))
            )
        return steps

    def _equation_name(self) -> str:
        if self.own:
            return f"Own factor for {self.process.method}: {self.own}"
        name = f"Equation for {self.process.method}"
        if self.curve is published.SUPPRESSED_FILAMENT:
            name += " with suppressed resin"
        if self.curve.high is None:
            return name
        step = self.curve.step_percent
        return f"{name}, {step}% and over" if self.equation is self.curve.high else f"{name}, under {step}%"

    @property
    def notes(self) -> list[str]:
        return list(self._notes())

    def _notes(self) -> Iterator[str]:
        method, percent = self.process.method, self.content.percent
        if self.content.shared_percent:
            yield "A compound here belongs to two HAP groups. It counts in each, and once in the combined total."
        if self.curve is published.OPEN_MOLDING_MMA and self.kind is Kind.RESIN:
            yield "UEF 2001 gives this MMA factor for gelcoat. It is used for resin too, which has none of its own."
        if self.hap != STYRENE:
            return
        lowest, highest = published.PRINTED_PERCENTS
        if self.source == published.UEF_2001 and not self.own and not lowest <= percent <= highest:
            yield f"The printed table covers {lowest}–{highest}% styrene; at {brief(percent)}% it is extrapolated."
        if misprint := published.MISPRINTS.get((method, percent)):
            yield (
                f"The permit's copy of UEF 2001 prints {misprint} lb/ton here, a misprint. "
                f"The equation and UEF 1999 give {rounded(self.unrounded * LB_PER_TON, 0)}."
            )
        if self.suppressant and self.curve is not published.SUPPRESSED_FILAMENT:
            if self.credit is None:
                yield f"The suppressant earns nothing under {method}."
            elif self.credit.suppressant_weight is None:
                yield "With a covered cure the suppressant earns nothing."


def factors_for(kind: Kind, revision: Revision, process: Process) -> tuple[Factor, ...]:
    contents = revision.contents
    if isinstance(process.method, OwnMethod):
        unlisted = {x.pollutant for x in process.method.factors if is_hap(x.pollutant)} - {
            x.hap for x in contents
        }
        contents += tuple(
            Content(x, ZERO, ZERO, ()) for x in sorted(unlisted) if process.own_factor(x, kind, ZERO)
        )
    return tuple(Factor(content, kind, revision, process) for content in contents)


def is_hap(pollutant: Hap) -> bool:
    """Not `VOC`, whose number is empty, and not a `Substance`."""
    return type(pollutant) is Hap and pollutant.cas != ""


def _share(each: Ingredient) -> str:
    if each.working:
        return each.working
    if each.certificate:
        return f"{plain(each.certificate.percent)} certified in {each.certificate.document}"
    return f"{'top of' if each.bottom != each.percent else 'printed as'} “{each.printed}”"


def per_lb(factor: Decimal) -> str:
    return f"{brief(factor, 8)} lb/lb"
