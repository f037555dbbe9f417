"""What a limit measures, and the units that each measure comes in."""

from decimal import Decimal
from enum import StrEnum

from common.faults import Problem, quoted
from common.numbers import HUNDRED, grouped
from common.units import DENSITY_UNITS, GALLON, LB_PER_TON, POUND, UNITS, Unit
from common.words import Vocabulary, listed, name_key

# Each converts to pounds, gallons, pounds per pound, pounds per gallon or hours.
TON, KG, LITER = map(UNITS.parse, ("ton", "kg", "L"))
PERCENT = Unit("%", over=HUNDRED)
LB_PER_GAL = Unit("lb/gal", is_volume=True)
PER_TON, PER_MG = Unit("lb/ton", over=LB_PER_TON), Unit("kg/Mg", over=Decimal(1000))
HOUR = Unit("h")


class Measure(StrEnum):
    EMISSIONS = "emissions"
    USAGE = "usage"
    CONTENT = "content"
    AVERAGE_CONTENT = "average content"
    EMISSION_RATE = "emission rate"
    HOURS = "hours"

    @property
    def units(self) -> tuple[Unit, ...]:
        return _UNITS[self]

    @property
    def adds_up(self) -> bool:
        """Whether using more brings it closer to its limit, whatever is used."""
        return self in (Measure.EMISSIONS, Measure.USAGE, Measure.HOURS)

    @property
    def is_average(self) -> bool:
        return self in (Measure.AVERAGE_CONTENT, Measure.EMISSION_RATE)

    @property
    def needs_pollutant(self) -> bool:
        return self not in (Measure.USAGE, Measure.HOURS)


_UNITS = {
    Measure.EMISSIONS: (TON, POUND, KG),
    Measure.USAGE: (TON, POUND, KG, GALLON, LITER),
    Measure.CONTENT: (PERCENT, LB_PER_GAL),
    Measure.AVERAGE_CONTENT: (PERCENT,),
    Measure.EMISSION_RATE: (PER_TON, PER_MG),
    Measure.HOURS: (HOUR,),
}
MEASURES = Vocabulary(
    "measure",
    {each.value: each for each in Measure},
    {"emissions": "emission", "usage": "use,throughput", "hours": "hours of operation"},
)
_OTHER_UNITS = Vocabulary(
    "unit",
    {"percent": PERCENT, "lb/ton": PER_TON, "kg/Mg": PER_MG, "h": HOUR},
    {
        "percent": "wt %,% by weight",
        "lb/ton": "lbs/ton,lb per ton",
        "kg/Mg": "kg per Mg",
        "h": "hr,hrs,hour,hours",
    },
)


def unit_named(text: str) -> Unit | None:
    if name_key(text) == "%":
        return PERCENT
    if DENSITY_UNITS.get(text) == DENSITY_UNITS.get("lb/gal"):
        return LB_PER_GAL
    return _OTHER_UNITS.get(text) or UNITS.get(text)


def parse_unit(text: str, measure: Measure) -> Unit:
    if (unit := unit_named(text)) is None:
        cause = f"{quoted(text)} is an unknown unit for a limit." if text else "The unit is blank."
        period = " The time goes in the period." * ("/" in text or "per" in text or "tpy" in text.lower())
        raise Problem(cause, f"For {measure}, use {listed(measure.units, 'or')}.{period}", "unit")
    return unit


def check_unit(unit: Unit, measure: Measure) -> None:
    if unit not in measure.units:
        others = [each for each in Measure if unit in each.units]
        remedy = f"Use {listed(measure.units, 'or')}" + f", or the measure {listed(others, 'or')}" * bool(
            others
        )
        raise Problem(f"The unit {quoted(unit)} does not fit the measure {measure}.", f"{remedy}.", "unit")


def unit_words(unit: Unit) -> str:
    return {TON: "tons", HOUR: "hours"}.get(unit, unit.name)


def with_unit(number: str, unit: Unit) -> str:
    if unit == PERCENT:
        return f"{number}%"
    return f"{number} {unit_words(unit).removesuffix('s') if number == '1' else unit_words(unit)}"


def amount_words(amount: Decimal, unit: Unit) -> str:
    return with_unit(grouped(amount), unit)
