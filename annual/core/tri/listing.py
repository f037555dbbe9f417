"""Which TRI chemical an ingredient counts under. That is not known until a list or a person says."""

import re
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache, lru_cache

from annual.core.tri import rule
from common.numbers import ZERO
from common.words import squashed
from emissions.core.answers import YES, Answers, Asked
from emissions.core.factors import is_hap
from emissions.core.volatility import listed_name
from materials.core.cas import parse_cas
from materials.core.hap_list import Hap, shipped_list
from materials.core.ingredients import Ingredient

OFF_THE_LIST = "none"
_POLYMER = re.compile(r"\b(resins?|(co|homo)?polymers?|polyesters?|vinyl ?esters?)( solids)?(\s*\(.*\))?\W*$")
_MAY_BE_LISTED = re.compile(r"fluor|isocyan|nonylphen|ethoxyl|chlor|brom|solvent|thinner|\bfor\b")
_NO_CHEMICAL = re.compile(r"\W*(none( listed)?|(no|non|not)\W*hazardous( \w+)?)\W*")
_SEVERAL = re.compile(r"\b(and|blend|mixture)\b")
# A compound that the files do not name counts in its category, which can only bring a threshold closer.
_CATEGORIES = {
    "N982": r"\bzinc\b",
    "N100": r"^(?!.*phthalocyan).*\b(copper|cupr(ic|ous))\b",
    "N040": r"\bbarium\b(?! sul(f|ph)ate)",
    "N740": r"\bsilver\b",
    "N770": r"\bvanad",
    "N535": r"^(?=.*nonyl.?phen)(?=.*(ethox|glycol|oxyethyl))|nonoxynol",
}


@dataclass(frozen=True)
class Listing:
    """One chemical to TRI. A category, such as all cobalt compounds, is one."""

    key: str
    name: str = field(compare=False)
    cas: str | None = field(default=None, compare=False)
    category: str | None = None
    is_listed: bool | None = None
    de_minimis: Decimal = ZERO  # percent. None is granted to a chemical that may be of special concern.
    is_level_known: bool = False
    threshold_lb: Decimal | None = None  # of a chemical of special concern, for either activity
    only: str = ""  # the form in which it is listed
    confirmed: frozenset[str] = frozenset()
    is_answered: bool = False  # by a person, and not by the list

    @property
    def number(self) -> str:
        return self.cas or self.category or ""

    @property
    def about(self) -> str:
        """What an answer about it is stored under."""
        return self.number or self.name

    @property
    def is_in_question(self) -> bool:
        return self.is_listed is None or self.is_answered


@cache
def shipped_listings() -> dict[str, Listing]:
    return {row["number"]: _listing(row) for row in rule.data_rows("tri-chemicals.csv")}


def _listing(row: dict[str, str]) -> Listing:
    number, level = row["number"], row["de_minimis_percent"]
    is_category = number.startswith("N")
    return Listing(
        number,
        row["name"],
        None if is_category else number,
        number if is_category else None,
        None if row["only"] else True,
        Decimal(level) if level else rule.LOWEST_DE_MINIMIS.value,
        bool(level),
        Decimal(row["threshold_lb"]) if row["threshold_lb"] else None,
        row["only"],
        frozenset(filter(None, row["confirmed"].split(";"))),
    )


@cache
def _index() -> dict[str, Listing]:
    """By CAS number, and by squashed name."""
    listings = shipped_listings()
    index = {squashed(each.name): each for each in listings.values()} | listings
    for row in rule.data_rows("tri-counted-under.csv"):
        name = row["chemical"]
        confirmed = frozenset(["listing"] if row["confirmed"] else [])
        off = Listing(squashed(name), name, is_listed=False, confirmed=confirmed)
        found = off if row["number"] == OFF_THE_LIST else listings[row["number"]]
        index[name if re.fullmatch(r"[\d-]+", name) else squashed(name)] = found
    return index


def listing_of(each: Ingredient | None, counted_as: Hap | None, answers: Answers) -> Listing:
    """`counted_as` is one of the row's HAPs. There is no row for a HAP that an own factor says curing forms."""
    found = _shipped(each, counted_as if counted_as and is_hap(counted_as) else None)
    if found.is_listed is not None:
        return found
    for (asked, about), answer in answers.items():
        if asked is Asked.TRI_LISTED and squashed(about) == squashed(found.about):
            level = found.de_minimis or rule.LOWEST_DE_MINIMIS.value
            return replace(found, is_listed=answer == YES, de_minimis=level, is_answered=True)
    return found


def _shipped(each: Ingredient | None, hap: Hap | None) -> Listing:
    if each is None:
        return _look_up("", "", "", hap, False)
    return _look_up(each.chemical, each.cas, listed_name(each), hap, each.identity.is_in_question)


@lru_cache(maxsize=4096)
def _look_up(chemical: str, cas_text: str, known_as: str, hap: Hap | None, is_in_question: bool) -> Listing:
    index, inside = _index(), re.search(r"\b\d{2,7}-\d\d-\d\b", chemical)
    cas = parse_cas(cas_text) or (inside[0] if inside else None)
    if hap:
        # A group's members and a solvent's isomers are added up, which can only bring a threshold closer.
        is_group = not hap.cas or hap.name in ("Xylenes", "Cresols")
        named = shipped_list().named(chemical)
        its_own = cas or (next(iter(named.numbers), None) if named else None)
        keys = [squashed(hap.name) if is_group else None, its_own, hap.cas, squashed(hap.name)]
    else:
        keys = [cas, squashed(known_as), squashed(chemical)]
    words, found = chemical.lower(), next((index[key] for key in keys if key in index), None)
    # The number of an unlisted solvent says nothing of the others in a blend.
    if found and (found.is_listed is not False or not _SEVERAL.search(words)):
        return found
    if category := not hap and next((x for x, name in _CATEGORIES.items() if re.search(name, words)), None):
        return index[category]
    if hap and hap.cas:
        return Listing(hap.cas, hap.name, hap.cas)
    name, cas = chemical or cas or str(hap or cas_text), None if found else cas
    is_polymer = _POLYMER.search(words) and not (hap or is_in_question or _MAY_BE_LISTED.search(words))
    is_off = is_polymer or (not cas and _NO_CHEMICAL.fullmatch(words))
    return Listing(cas or squashed(name), name, cas, is_listed=False if is_off else None)
