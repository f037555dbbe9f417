"""Chemicals that a plant adds to the shipped list. They can add a HAP, but never take one off."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from common.faults import Problem, in_field, quoted
from common.words import did_you_mean, squashed
from materials.core.cas import parse_cas
from materials.core.hap_list import Chemical, Hap, HapList, shipped_list

NOT_A_HAP = "not a HAP"
ITS_OWN_HAP = "its own HAP"


@dataclass(frozen=True)
class OwnChemical:
    chemical: str
    cas: str
    counts_as: str  # a listed HAP's name, NOT_A_HAP or ITS_OWN_HAP


def own_chemical(chemical: str, cas_text: str, counts_as: str, others: Iterable[OwnChemical]) -> OwnChemical:
    with in_field("cas"):
        cas = parse_cas(cas_text)
    if not squashed(chemical):
        raise Problem("The name has no letters or digits.", "Type it as the SDS prints it.", "chemical")
    so_far = extended_list(others)
    for field, known in (("chemical", so_far.named(chemical)), ("cas", so_far.numbered(cas))):
        if known:
            raise Problem(f"This is already known, as {quoted(known.name)}.", "It need not be added.", field)
    choices = {squashed(word): word for word in (NOT_A_HAP, ITS_OWN_HAP, *map(str, shipped_list().haps))}
    if squashed(counts_as) not in choices:
        raise Problem(
            f"{quoted(counts_as)} is not a listed HAP.",
            f'{did_you_mean(counts_as, choices.values())}Give a listed name, "{ITS_OWN_HAP}" or "{NOT_A_HAP}".',
            "counts_as",
        )
    return OwnChemical(chemical, cas or "", choices[squashed(counts_as)])


def extended_list(own: Iterable[OwnChemical]) -> HapList:
    return _extended(shipped_list(), tuple(own))


@lru_cache(maxsize=32)  # the same list each time, so that what was recognised by it is remembered
def _extended(base: HapList, own: tuple[OwnChemical, ...]) -> HapList:
    return base.plus(map(_as_chemical, own))


def _as_chemical(own: OwnChemical) -> Chemical:
    if own.counts_as == ITS_OWN_HAP:
        haps: tuple[Hap, ...] = (Hap(own.chemical, own.cas or None),)
    else:
        haps = tuple(hap for hap in shipped_list().haps if hap.name == own.counts_as)
    return Chemical(own.chemical, (own.cas,) if own.cas else (), haps, note="Added by this plant.")
