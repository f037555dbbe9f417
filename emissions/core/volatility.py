"""Which ingredients are volatile organic compounds (VOC)."""

import re
from collections.abc import Iterable
from functools import lru_cache

from common.faults import Problem
from materials.core.cas import parse_cas
from materials.core.hap_list import Hap, shipped_list
from materials.core.ingredients import Ingredient
from materials.core.sds import Kind

# Organic and volatile, but left out of VOC by 40 CFR 51.100(s)(1).
_EXEMPT = {"Acetone", "Methylene chloride", "Methyl chloroform", "Tetrachloroethylene"}
_METALS = "Antimony Arsenic Beryllium Cadmium Chromium Cobalt Lead Manganese Mercury Nickel Selenium"
_NOT_VOLATILE_ORGANIC = {f"{metal} compounds" for metal in _METALS.split()} | {
    "Asbestos", "Calcium cyanamide", "Chlorine", "Cyanide compounds", "Fine mineral fibers", "Hydrazine",
    "Hydrochloric acid", "Hydrogen fluoride", "Phosphine", "Phosphorus", "Radionuclides",
    "Titanium tetrachloride",
}  # fmt: skip
# Solvents, monomers and propellants among the chemicals known not to be HAPs, or not known at all.
_SOLVENT_WORDS = re.compile(
    r"ketone$|(anol|anone|ane|benzene|toluene|styrene|diene|acrylate|furan|pyrrolidone|limonene|dione)$"
    r"|alcohol|glycol|yl acetate|ether\b|dibasic|propionate|naphtha\b|spirit|distillate|solvent|kerosene"
)
_NOT_SOLVENT_WORDS = re.compile(r"poly|resin|silox|^methyl acetate|^tert-butyl acetate|hydroxytoluene")


def is_volatile_organic(haps: Iterable[Hap]) -> bool:
    """Of a chemical that counts under these HAPs."""
    names = {hap.name for hap in haps}
    return bool(names) and names.isdisjoint(_EXEMPT) and names.isdisjoint(_NOT_VOLATILE_ORGANIC)


def is_organic(haps: Iterable[Hap]) -> bool:
    """Methylene chloride is an organic HAP, though it is no VOC. A metal's compounds are neither."""
    names = {hap.name for hap in haps}
    return bool(names) and names.isdisjoint(_NOT_VOLATILE_ORGANIC)


def listed_name(ingredient: Ingredient) -> str:
    """Its name in the shipped list, whatever the SDS calls it; else the SDS's."""
    return _listed_name(ingredient.chemical, ingredient.cas)


@lru_cache(maxsize=1024)
def _listed_name(chemical: str, cas: str) -> str:
    chemicals = shipped_list()
    inside = re.search(r"\b\d{2,7}-\d\d-\d\b", chemical)
    try:
        number = parse_cas(cas) or (inside[0] if inside else None)
    except Problem:
        number = None
    bare = re.sub(r"\s+[(\[].*|\b(technical|grade|pure|anhydrous)\b", "", chemical.lower())
    known = chemicals.numbered(number) or chemicals.named(chemical) or chemicals.named(bare)
    return known.name if known else chemical


def is_exempt(ingredient: Ingredient) -> bool:
    return listed_name(ingredient) in _EXEMPT


def may_be_voc(ingredient: Ingredient, kind: Kind) -> bool:
    """Of an ingredient that is no HAP. In resin and gelcoat, one that nobody knows is taken for the polymer."""
    if ingredient.identity.haps or is_exempt(ingredient):
        return False
    name = listed_name(ingredient).lower()
    if _NOT_SOLVENT_WORDS.search(name):
        return False
    return bool(_SOLVENT_WORDS.search(name)) or not (ingredient.identity.known or kind.has_methods)
