"""Reading and checking a plant's own factors, and the methods that they define."""

from collections.abc import Iterable
from decimal import Decimal

from common.faults import Problem, in_field, quoted
from common.numbers import HUNDRED, at_most
from common.units import LB_PER_TON
from common.words import Vocabulary, squashed
from emissions.core.methods import METHODS, FactorUnit, OwnFactor, OwnMethod
from emissions.core.substances import parse_chemical
from emissions.core.voc import VOC
from materials.core.hap_list import Hap, HapList

_UNITS = Vocabulary(
    "unit of a factor",
    {each.value: each for each in FactorUnit},
    {FactorUnit.PERCENT: "% of chemical,percent of the chemical", FactorUnit.PER_TON: "lbs/ton,lb per ton"},
)


def parse_factor_unit(text: str) -> FactorUnit:
    """A bare % is not enough: of the material, it would be three times as much."""
    with in_field("unit"):
        return _UNITS.parse(text)


def parse_factor_pollutant(hap_list: HapList, text: str, ingredients: Iterable[str] | None = None) -> Hap:
    if squashed(text) in ("voc", "vocs"):
        return VOC
    with in_field("pollutant"):
        return parse_chemical(
            hap_list, text, ingredients, 'Give one chemical\'s name or CAS number, or "VOC".'
        )


def own_factor(pollutant: Hap, factor: Decimal, unit: FactorUnit, source: str) -> OwnFactor:
    if not source:
        remedy = "Say where the factor is from: a permit condition, a stack test or a publication."
        raise Problem("The source is blank.", remedy, "source")
    with in_field("factor"):
        at_most(factor, HUNDRED if unit is FactorUnit.PERCENT else LB_PER_TON, "factor")
    return OwnFactor(pollutant, factor, unit, source)


def with_factor(methods: Iterable[OwnMethod], name: str, factor: OwnFactor) -> tuple[OwnMethod, ...]:
    """The methods, with this factor added to the one of that name."""
    if not squashed(name) or ";" in name:
        raise Problem(f"{quoted(name)} cannot be a method's name.", "Use words, with no semicolon.", "method")
    if METHODS.get(name):
        cause = f"{quoted(name)} is a method that has published factors."
        raise Problem(cause, f"Give yours a name of its own, like {quoted(f'tested {name}')}.", "method")
    by_name = {squashed(each): each for each in methods}
    method = by_name.get(squashed(name)) or OwnMethod(name)
    if method.factor_of(factor.pollutant):
        remedy = "Keep one. For a newer test, add a method with a name of its own."
        raise Problem(f"{quoted(method)} already has a factor for {factor.pollutant}.", remedy, "pollutant")
    return tuple((by_name | {squashed(name): OwnMethod(method, (*method.factors, factor))}).values())
