"""Ways of applying resin and gelcoat, and of curing it, in the permit's words and the shop's."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from common.faults import Problem, quoted
from common.numbers import grouped
from common.words import Vocabulary, listed
from materials.core.hap_list import Hap
from materials.core.sds import Kind


class Method(StrEnum):
    MANUAL = "manual"
    ATOMIZED = "atomized"
    CONTROLLED_SPRAY = "controlled spray"
    NON_ATOMIZED = "non-atomized"
    FILAMENT = "filament"
    GELCOAT_ATOMIZED = "gelcoat atomized"
    GELCOAT_CONTROLLED_SPRAY = "gelcoat controlled spray"
    GELCOAT_NON_ATOMIZED = "gelcoat non-atomized"
    OPEN_CASTING = "open casting"
    ENCLOSED_CASTING = "enclosed casting"
    MASS_BALANCE = "mass balance"

    @property
    def shop_name(self) -> str:
        return _SHOP_WORDS[self][0]

    @property
    def explanation(self) -> str:
        return _SHOP_WORDS[self][1]

    @property
    def label(self) -> str:
        return f"{self.shop_name} ({self.value})"

    @property
    def is_controlled_spray(self) -> bool:
        return self in (Method.CONTROLLED_SPRAY, Method.GELCOAT_CONTROLLED_SPRAY)

    def fits(self, kind: Kind) -> bool:
        if self is Method.MASS_BALANCE:
            return True
        return kind is (Kind.GELCOAT if self.startswith("gelcoat") else Kind.RESIN)


_SHOP_WORDS = {
    Method.MANUAL: ("Hand lay-up", "Resin goes on from a bucket, with a brush or a hand roller."),
    Method.ATOMIZED: ("Chopper gun or spray-up", "A gun sprays the resin as a mist, with or without glass."),
    Method.CONTROLLED_SPRAY: (
        "Chopper gun, controlled",
        "Spray-up with calibrated gun pressure, trained operators and overspray flanges on the molds.",
    ),
    Method.NON_ATOMIZED: (
        "Flow coater",
        "Resin leaves the tool as a stream, not a mist: flow coaters, flow choppers, pressure-fed rollers.",
    ),
    Method.FILAMENT: ("Filament winding", "Strands run through a resin bath and onto a turning mandrel."),
    Method.GELCOAT_ATOMIZED: ("Gelcoat spray gun", "An ordinary gun sprays the gelcoat as a mist."),
    Method.GELCOAT_CONTROLLED_SPRAY: (
        "Gelcoat gun, controlled",
        "Gelcoat spraying with calibrated gun pressure, trained operators and overspray flanges.",
    ),
    Method.GELCOAT_NON_ATOMIZED: (
        "Gelcoat flow gun",
        "A low-pressure or impingement gun that its maker rates as non-atomized.",
    ),
    Method.OPEN_CASTING: (
        "Pouring in open molds",
        "Filled resin is poured into an open mold, as for cast marble.",
    ),
    Method.ENCLOSED_CASTING: (
        "Pouring in closed molds",
        "Filled resin is poured into a mold that stays closed.",
    ),
    Method.MASS_BALANCE: (
        "Everything evaporates",
        "For cleaning, mold preparation and assembly: all the HAP in the material counts as emitted.",
    ),
}


class FactorUnit(StrEnum):
    PERCENT = "% of the chemical"
    PER_TON = "lb/ton"


@dataclass(frozen=True)
class OwnFactor:
    pollutant: Hap  # or `VOC`, or a `Substance`
    factor: Decimal
    unit: FactorUnit
    source: str
    pk: int | None = field(default=None, compare=False)

    def __str__(self) -> str:
        if self.unit is FactorUnit.PERCENT:
            return f"{grouped(self.factor)}% of the {self.pollutant.name}"
        return f"{grouped(self.factor)} lb of {self.pollutant.name} per ton"


class OwnMethod(str):
    """A method that a plant defines by its own cited factors. Like a `Method`, it is equal to its name."""

    factors: tuple[OwnFactor, ...]
    is_controlled_spray = False

    def __new__(cls, name: str, factors: Iterable[OwnFactor] = ()) -> "OwnMethod":
        method = super().__new__(cls, name)
        method.factors = tuple(factors)
        return method

    @property
    def value(self) -> str:
        return str(self)

    @property
    def shop_name(self) -> str:
        return self[:1].upper() + self[1:]

    @property
    def explanation(self) -> str:
        return " ".join(f"{each} is emitted ({each.source})." for each in self.factors)

    @property
    def label(self) -> str:
        return f"{self.shop_name} (own factor)"

    @property
    def is_closed(self) -> bool:
        return bool(_CLOSED.search(self) or _RESIN_ONLY.search(self))

    def fits(self, kind: Kind) -> bool:
        return True

    def factor_of(self, pollutant: Hap) -> OwnFactor | None:
        return next((each for each in self.factors if each.pollutant == pollutant), None)


AnyMethod = Method | OwnMethod

_CLOSED = re.compile(
    r"infus|\b(l|va)?rtm\b|resin transfer|closed mou?ld|pultru|compression|\b[sb]mc\b", re.IGNORECASE
)
_RESIN_ONLY = re.compile(r"casting|continuous lam", re.IGNORECASE)
_BY_HAND = re.compile(r"brush|roll|hand|manual", re.IGNORECASE)
OWN_FACTOR = "add a method with the factor that your permit names: Set-up, Own factors, or a plant file's factors table"
BRUSHED_GELCOAT = (
    f'The UEF has no factor for gelcoat put on by brush or roller. Use "gelcoat atomized", which errs high, or '
    f"{OWN_FACTOR}."
)


class _Methods(Vocabulary[AnyMethod]):
    def parse(self, text: str) -> AnyMethod:
        if method := self.get(text):
            return method
        if not text:
            return super().parse(text)
        remedy = f"Use {listed(self.words, 'or')}. For any other, {OWN_FACTOR}."
        if _CLOSED.search(text):
            remedy = f"The UEF is for open molding and overstates it, so {OWN_FACTOR}. Published ones are listed there."
        elif _BY_HAND.search(text) and ("gel" in text.lower() or "brush" in text.lower()):
            remedy = 'For resin, use "manual". ' * ("gel" not in text.lower()) + BRUSHED_GELCOAT
        raise Problem(f"{quoted(text)} is an unknown method.", remedy)


def methods_with(own: Iterable[OwnMethod]) -> Vocabulary[AnyMethod]:
    return _Methods(
        "method", {method.value: method for method in list[AnyMethod](Method) + list(own)}, _SPELLINGS
    )


def method_named(name: str) -> AnyMethod | None:
    """To compare or show a stored name. An own one comes without its factors: `Records.methods` has those."""
    return METHODS.get(name) or (OwnMethod(name) if name else None)


class Cure(StrEnum):
    OPEN = "open"
    AFTER_ROLL_OUT = "covered after roll-out"
    WITHOUT_ROLL_OUT = "covered without roll-out"


class Basis(StrEnum):
    EQUATION = "equation"
    TABLE = "table"


_SPELLINGS = {
    "manual": "hand lay-up",
    "atomized": "spray-up,chopper gun,mechanical atomized",
    "non-atomized": "flow coater,flow chopper,pressure-fed roller,mechanical non-atomized",
    "filament": "filament winding",
}
METHODS = methods_with(())
CURES = Vocabulary("cure", {cure.value: cure for cure in Cure}, {"open": "none,uncovered"})
BASES = Vocabulary("factor basis", {basis.value: basis for basis in Basis})
