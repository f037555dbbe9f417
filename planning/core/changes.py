"""The things that a plant could do differently, each as a change to its records."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from common.faults import Problem, in_field, quoted
from common.numbers import HUNDRED, ONE, ZERO, at_most, plain
from emissions.core.checks import method_for
from emissions.core.coefficients import COVERED_CURE, OPEN_MOLDING_STYRENE, SUPPRESSANT_WEIGHT
from emissions.core.methods import Cure, Method
from emissions.core.records import Point, Usage
from materials.core.hap_list import STYRENE, shipped_list
from materials.core.ingredients import ingredient
from materials.core.sds import Kind, Material, Revision

MOST_PRODUCTION_PERCENT = Decimal(1000)


class What(StrEnum):
    MATERIAL = "material"
    STYRENE = "styrene"
    METHOD = "method"
    SUPPRESSANT = "suppressant"
    CURE = "cure"
    CONTROL = "control"
    PRODUCTION = "production"


@dataclass(frozen=True)
class Change:
    """A blank material or point means every one that the change suits."""

    what: What
    material: str = ""
    point: str = ""
    amount: Decimal = ZERO  # a percent, or a suppressant's reduction factor
    method: Method = Method.NON_ATOMIZED
    cure: Cure = Cure.AFTER_ROLL_OUT
    replacement: str = ""
    sds: Revision | None = None  # of the replacement; without one, whichever is in force each month

    def __post_init__(self) -> None:
        if self.what in (What.MATERIAL, What.STYRENE) and not self.material:
            raise Problem("No material is chosen.", "Choose the one to change.", "material")
        most = {What.SUPPRESSANT: ONE, What.PRODUCTION: MOST_PRODUCTION_PERCENT}.get(self.what, HUNDRED)
        with in_field(self.what):
            at_most(self.amount, most, "reduction factor" if self.what is What.SUPPRESSANT else "percent")
        if self.what is What.STYRENE and 0 < self.amount < 1:
            raise Problem(f"{self.amount}% is almost no styrene.", "For 35%, type 35, not 0.35.", self.what)

    @property
    def sentence(self) -> str:
        amount, material = plain(self.amount), self.material
        match self.what:
            case What.MATERIAL:
                other = self.replacement + (f" ({self.sds.label})" if self.sds else "")
                words = f"{other} in place of {material}"
            case What.STYRENE:
                words = f"{material} with {amount}% styrene"
            case What.METHOD:
                kind = "gelcoat" if self.method.fits(Kind.GELCOAT) else "resin"
                words = f"{self.method.shop_name} for {material or f'all open-molded {kind}'}"
            case What.SUPPRESSANT:
                words = f"A vapor suppressant (factor {amount}) in {material or 'all resin'}"
            case What.CURE:
                words = f"{material or 'All resin'} {'cured open' if self.cure is Cure.OPEN else self.cure}"
            case What.CONTROL:
                return f"Add-on control of {amount}% at {self.point or 'every point'}"
            case What.PRODUCTION:
                words = f"{f'Use of {material}' if material else 'Production'} at {amount}%"
        return words + (f" at {self.point}" if self.point else "")

    def suits(self, usage: Usage, material: Material, point: Point) -> bool:
        """Whether it can do anything for this line."""
        method, is_resin = method_for(material, point, usage.method), material.kind is Kind.RESIN
        match self.what:
            case What.METHOD if self.material:
                return material.kind.has_methods
            case What.METHOD:
                return method in OPEN_MOLDING_STYRENE and self.method.fits(material.kind)
            case What.SUPPRESSANT:
                by_hand_or_gun = method in SUPPRESSANT_WEIGHT and usage.cure is Cure.OPEN
                return is_resin and (by_hand_or_gun or method is Method.FILAMENT)
            case What.CURE:
                return is_resin and method in COVERED_CURE[Cure.AFTER_ROLL_OUT]
        return True

    @property
    def needs(self) -> str:
        """What `suits` looks for, in words."""
        kind = "gelcoat" if self.method.fits(Kind.GELCOAT) else "resin"
        return {
            What.METHOD: "resin or gelcoat" if self.material else f"open-molded {kind}",
            What.SUPPRESSANT: "resin that is laid up, sprayed, flow-coated or wound and then cured open",
            What.CURE: "resin that is laid up, sprayed or flow-coated",
        }.get(self.what, "material")

    def on_usage(self, usage: Usage) -> Usage:
        match self.what:
            case What.METHOD:
                return replace(usage, method=self.method)
            case What.CURE:
                return replace(usage, cure=self.cure)
            case What.PRODUCTION:
                return replace(usage, quantity=usage.quantity * self.amount / HUNDRED)
        return usage

    def on_point(self, point: Point) -> Point:
        is_controlled = self.what is What.CONTROL and self.point in ("", point.code)
        return replace(point, control_percent=self.amount) if is_controlled else point

    def on_material(self, material: Material, named: Callable[[str], Material]) -> Material:
        amount = plain(self.amount)
        match self.what:
            case What.MATERIAL:
                return self._replacing(material, named(self.replacement))
            case What.STYRENE:
                revisions = tuple(self._with_styrene(material, each) for each in material.revisions)
                return replace(material, name=f"{material.name}, {amount}% styrene", revisions=revisions)
            case What.SUPPRESSANT:
                revisions = tuple(replace(each, vsr_factor=self.amount) for each in material.revisions)
                return replace(material, name=f"{material.name}, suppressed {amount}", revisions=revisions)
        return material

    def _replacing(self, material: Material, other: Material) -> Material:
        if other.kind is not material.kind:
            raise Problem(
                f"{quoted(other.name)} is of the kind {other.kind}, and {quoted(material.name)} of the kind "
                f"{material.kind}.",
                f"Choose another {material.kind}, or add one under Materials.",
                "replacement",
            )
        return (
            replace(other, name=f"{other.name}, {self.sds.label}", revisions=(self.sds,))
            if self.sds
            else other
        )

    def _with_styrene(self, material: Material, revision: Revision) -> Revision:
        if not any(content.hap == STYRENE for each in material.revisions for content in each.contents):
            raise Problem(
                f"{quoted(material.name)} has no styrene.", "Choose a material that has.", "material"
            )
        if not revision.ingredients:
            return revision  # its other HAPs are as unknown as before
        others = tuple(each for each in revision.ingredients if STYRENE not in each.identity.haps)
        styrene = ingredient(shipped_list(), STYRENE.name, "", plain(self.amount))
        voc = revision.voc_percent
        if voc is not None:
            # Left alone, the styrene taken out would pass for another VOC, all of it emitted.
            was = sum((each.percent for each in revision.contents if each.hap == STYRENE), ZERO)
            voc = min(max(voc - was, ZERO) + self.amount, HUNDRED)
        return replace(revision, ingredients=(styrene, *others), voc_percent=voc)
