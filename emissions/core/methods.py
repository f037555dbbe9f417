"""Ways of applying resin and gelcoat, and of curing it, in the permit's words and the shop's."""

from enum import StrEnum

from common.words import Vocabulary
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


class Cure(StrEnum):
    OPEN = "open"
    AFTER_ROLL_OUT = "covered after roll-out"
    WITHOUT_ROLL_OUT = "covered without roll-out"


class Basis(StrEnum):
    EQUATION = "equation"
    TABLE = "table"


METHODS = Vocabulary(
    "method",
    {method.value: method for method in Method},
    {
        "manual": "hand lay-up",
        "atomized": "spray-up,chopper gun,mechanical atomized",
        "non-atomized": "flow coater,flow chopper,pressure-fed roller,mechanical non-atomized",
        "filament": "filament winding",
    },
)
CURES = Vocabulary("cure", {cure.value: cure for cure in Cure}, {"open": "none,uncovered"})
BASES = Vocabulary("factor basis", {basis.value: basis for basis in Basis})
