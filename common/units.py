"""Units of weight, volume and density."""

from dataclasses import dataclass
from decimal import Decimal

from common.numbers import ONE
from common.words import Vocabulary

LB_PER_TON = Decimal(2000)
KG_PER_LB = Decimal("0.45359237")
LITERS_PER_GAL = Decimal("3.785411784")
WATER_LB_PER_GAL = Decimal("8.34")


@dataclass(frozen=True)
class Unit:
    """An amount × `times` ÷ `over` is in pounds, gallons or lb/gal. Two parts keep every constant exact."""

    name: str
    times: Decimal = ONE
    over: Decimal = ONE
    is_volume: bool = False

    def __str__(self) -> str:
        return self.name

    def convert(self, amount: Decimal) -> Decimal:
        return amount * self.times / self.over

    def conversion(self, times: str = " × ", over: str = " ÷ ") -> str:
        """What `convert` does, to write after an amount."""
        return "".join(f"{sign}{by}" for sign, by in ((times, self.times), (over, self.over)) if by != 1)


POUND = Unit("lb")
GALLON = Unit("gal", is_volume=True)

UNITS = Vocabulary(
    "unit",
    {
        "lb": POUND,
        "gal": GALLON,
        "kg": Unit("kg", over=KG_PER_LB),
        "ton": Unit("ton", times=LB_PER_TON),
        "L": Unit("L", over=LITERS_PER_GAL, is_volume=True),
        "qt": Unit("qt", over=Decimal(4), is_volume=True),
    },
    {
        "lb": "lbs,pound,pounds,lbm",
        "gal": "gals,gallon,gallons,US gal,US gallons",
        "kg": "kgs,kilo,kilos,kilogram,kilograms",
        "ton": "tons,short ton,short tons",
        "L": "liter,liters,litre,litres,ltr,ltrs",
        "qt": "qts,quart,quarts",
    },
)

DENSITY_UNITS = Vocabulary(
    "density unit",
    {
        "lb/gal": Unit("lb/gal"),
        "specific gravity": Unit("specific gravity", times=WATER_LB_PER_GAL),
        "g/cm³": Unit("g/cm³", times=LITERS_PER_GAL, over=KG_PER_LB),
    },
    {
        "lb/gal": "lbs/gal,lb/gallon,lbs/gallon,pounds per gallon",
        "specific gravity": "sg,sp gr,relative density",
        "g/cm³": "g/cc,g/mL,kg/L",
    },
)
