"""The things that a plant could do differently, each as a change to its records."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum

from common.faults import Problem, in_field, quoted
from common.numbers import HUNDRED, ONE, ZERO, at_most, plain
from common.words import squashed
from emissions.core.checks import method_for
from emissions.core.coefficients import COVERED_CURE, OPEN_MOLDING_STYRENE, SUPPRESSANT_WEIGHT
from emissions.core.methods import AnyMethod, Cure, Method, OwnMethod
from emissions.core.records import Operation, Point, Usage
from materials.core.hap_list import STYRENE, shipped_list
from materials.core.ingredients import ingredient
from materials.core.sds import Kind, Material, Revision
from planning.core.mix import scaled
from planning.core.usual_operation import possible

MOST_PRODUCTION_PERCENT = Decimal(1000)


def kind_for(method: AnyMethod) -> Kind:
    """An own method fits any material, so its name has to say that it is for gelcoat."""
    is_gelcoat = "gelcoat" in squashed(method)
    return Kind.GELCOAT if is_gelcoat else Kind.RESIN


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
    method: AnyMethod = Method.NON_ATOMIZED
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
                words = (
                    f"{self.method.shop_name} for {material or f'all open-molded {kind_for(self.method)}'}"
                )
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
        method = method_for(material, point.at(usage.month), usage.method)
        is_resin = material.kind is Kind.RESIN
        match self.what:
            case What.METHOD if self.material and isinstance(self.method, OwnMethod):
                return is_resin or not self.method.is_closed
            case What.METHOD if self.material:
                return material.kind.has_methods
            case What.METHOD if isinstance(self.method, OwnMethod):
                return method in OPEN_MOLDING_STYRENE and material.kind is kind_for(self.method)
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
        named = "resin" if isinstance(self.method, OwnMethod) else "resin or gelcoat"
        return {
            What.METHOD: named if self.material else f"open-molded {kind_for(self.method)}",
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
                return scaled(usage, self.amount, HUNDRED)
        return usage

    def on_point(self, point: Point) -> Point:
        """In all of its months, so that no refit undoes it. `spliced` keeps those before the scenario."""
        if self.what is not What.CONTROL or self.point not in ("", point.code):
            return point
        refits = tuple(replace(each, control_percent=self.amount) for each in point.refits)
        return replace(point, control_percent=self.amount, refits=refits)

    def on_operation(self, operation: Operation) -> Operation:
        """Hours follow a point's whole production, as they do in the forecast."""
        if self.what is not What.PRODUCTION or self.material or self.point not in ("", operation.point):
            return operation
        hours = operation.hours and operation.hours * self.amount / HUNDRED
        return possible(operation.month, operation.point, operation.days, hours)

    def on_material(self, material: Material, named: Callable[[str], Material]) -> Material:
        amount = plain(self.amount)
        match self.what:
            case What.MATERIAL:
                return self._replacing(material, named(self.replacement))
            case What.STYRENE:
                revisions = tuple(self._with_styrene(material, each) for each in material.revisions)
                return _form_of(material, f"{amount}% styrene", revisions)
            case What.SUPPRESSANT:
                revisions = tuple(replace(each, vsr_factor=self.amount) for each in material.revisions)
                return _form_of(material, f"suppressed {amount}", revisions)
        return material

    def _replacing(self, material: Material, other: Material) -> Material:
        if other.kind is not material.kind:
            raise Problem(
                f"{quoted(other.name)} is of the kind {other.kind}, and {quoted(material.name)} of the kind "
                f"{material.kind}.",
                f"Choose another {material.kind}, or add one under Materials.",
                "replacement",
            )
        return _form_of(other, self.sds.label, (self.sds,)) if self.sds else other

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


def in_place_of(old: Material, new: Material) -> tuple[Material, str]:
    """With the old one's class and filler where it has none of its own, and those in words."""
    material_class = "" if new.material_class else old.material_class
    # A blend's recipe says its own filler.
    filler = None if new.filler_percent is not None or new.blend or old.blend else old.filler_percent
    words = ", ".join(filter(None, [material_class, f"{plain(filler)}% filler" if filler else ""]))
    if words:
        new = replace(
            _form_of(new, words, new.revisions),
            material_class=material_class or new.material_class,
            filler_percent=filler or new.filler_percent,
        )
    return new, words


def _form_of(material: Material, how: str, revisions: tuple[Revision, ...]) -> Material:
    """Under a name of its own, and still under every limit that names the material."""
    stands_for = material.stands_for | {material.name, *([material.blend.resin] if material.blend else [])}
    return replace(material, name=f"{material.name}, {how}", revisions=revisions, stands_for=stands_for)
