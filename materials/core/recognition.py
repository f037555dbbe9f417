"""Deciding whether a name and a CAS number are a HAP: by number, else by name, else by what the name suggests."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache

from common.faults import Problem, in_field, quoted
from common.words import did_you_mean, listed, nearest
from materials.core.cas import parse_cas
from materials.core.hap_list import Chemical, Hap, HapList

# Any compound of these elements is listed, so the word decides even beside a number we do not know.
_ELEMENT_WORDS = {
    "Antimony compounds": r"antimon",
    "Arsenic compounds": r"arsen",
    "Beryllium compounds": r"beryllium",
    "Cadmium compounds": r"cadmium",
    "Chromium compounds": r"chromium|chromat(e|ed)\b|chromite|\bchromi?c\b|\bchrome\b",
    "Cobalt compounds": r"cobalt",
    "Lead compounds": r"\blead\b|plumb(ate|ite|ic|ous)",
    "Manganese compounds": r"mangan",
    "Mercury compounds": r"mercur",
    "Nickel compounds": r"nickel",
    "Selenium compounds": r"selen",
    "Cyanide compounds": r"(?<!iso)cyanide",
    "Glycol ethers": r"^(?!.*(poly|propylene|phenyl ?ether sul))(di|tri|mono)? ?ethylene ?glycol\b.*ether",
}
# These words are also parts of other chemicals' names, so they decide only where there is no number.
_FAMILY_WORDS = {
    "Xylenes": r"\bxylenes?\b(?!.*(diamine|sulfon|resin))",
    "Cresols": r"\bcresols?\b(?!.*(novola|resin|epoxy))",
    "Glycol ethers": r"^(?!.*propylene).*glycol ethers?\b",
}
_QUALIFIERS = re.compile(
    r"\b(monomer|stabili[sz]ed|inhibited|added|technical|grade|pure|anhydrous|solution|mixed|isomers?)\b"
)
_MIXTURE = re.compile(r"\b(blend|mix|mixture|solution|in|with)\b")
_BLEND = re.compile(r"\b(blend|mix|mixture)\b")
_BETWEEN_PARTS = re.compile(r"\b(?:and|in|with|plus|contains|containing)\b|[/+&;]|\s\(|\)$|[\d.]+ ?%")
_MOST_WORDS_IN_A_NAME = 8
_DENIALS = re.compile(r"\w+[- ]free\b|\b(non|no)[- ]\w+")


@dataclass(frozen=True)
class Identity:
    haps: tuple[Hap, ...] = ()
    known: bool = False
    warning: str = ""
    suspect: Hap | None = None  # a HAP that the name nearly spells, or holds among other words
    is_in_question: bool = False  # it counts as nothing, and is probably a HAP
    mixed_with: tuple[Hap, ...] = field(default=(), compare=False)  # other HAPs that the name gives as parts

    @property
    def verdict(self) -> str:
        if self.is_in_question:
            return "in question"
        return listed(self.haps) or ("not a HAP" if self.known else "not on the HAP list")


@lru_cache(maxsize=4096)
def recognise(hap_list: HapList, name: str, cas_text: str) -> Identity:
    identity = _recognised(hap_list, name, cas_text)
    others = () if hap_list.named(name) else _parts_named(hap_list, name)
    return replace(identity, mixed_with=tuple(x for x in others if x not in identity.haps))


def _parts_named(hap_list: HapList, name: str) -> list[Hap]:
    """A comma parts only whole names: `Benzene, ethenyl-` is styrene."""
    words = _BLEND.sub("", _DENIALS.sub("", name.lower()))
    if "polymer" in words:
        return []
    named: list[Chemical | None] = []
    for part in _BETWEEN_PARTS.split(words):
        by_commas = [chemical_named(hap_list, each.strip()) for each in part.split(", ") if each.strip()]
        named += by_commas if all(by_commas) and len(part.strip()) > 2 else [None]
    return list(dict.fromkeys(hap for each in named if each and named[1:] for hap in each.haps[:1]))


def _recognised(hap_list: HapList, name: str, cas_text: str) -> Identity:
    with in_field("cas"):
        cas = parse_cas(cas_text)
    if not cas and (inside := re.search(r"\b\d{2,7}-\d\d-\d\b", name)):
        with in_field("chemical"):
            cas, name = parse_cas(inside[0]), name.replace(inside[0], "").strip() or name
    by_number, by_name = hap_list.numbered(cas), chemical_named(hap_list, name)
    if by_number and by_name and not _agree(by_number, by_name):
        raise Problem(
            f"{cas} is the number of {by_number.name}, but the name given is {quoted(name)}.",
            "Check both against section 3 of the SDS.",
            "cas",
        )
    if by_number:
        return _known(hap_list, name, by_number)
    if by_name and by_name.haps and cas and not by_name.is_group:
        warning = (
            f"{quoted(name)} counts as a HAP by its name, but {cas} is not its usual number. Check the SDS."
        )
        return Identity(by_name.haps, known=True, warning=warning)
    if by_name:
        return _known(hap_list, name, by_name)
    return _suggested(hap_list, name, has_number=bool(cas))


def require_hap(hap_list: HapList, name: str, cas_text: str) -> Identity:
    """For records that are amounts of a HAP, where anything else would silently count as nothing."""
    if not name and not cas_text:
        raise Problem("The chemical is blank.", "Name the HAP.", "chemical")
    identity = recognise(hap_list, name, cas_text)
    if not identity.haps:
        question = "" if identity.known else did_you_mean(name, hap_list.hap_names)
        raise Problem(
            f"{quoted(name or cas_text)} is {'not a HAP' if identity.known else 'not on the HAP list'}.",
            f"{question}Only HAPs are recorded here.",
            "chemical",
        )
    return identity


def chemical_named(hap_list: HapList, name: str) -> Chemical | None:
    """Tries the name whole, then without its asides: `Styrene monomer (stabilized)` is styrene."""
    bare = re.sub(r"\s+[(\[][^()\[\]]*[)\]]\W*$", "", name.lower())
    for candidate in (name, bare, _QUALIFIERS.sub("", bare)):
        if chemical := hap_list.named(candidate):
            return chemical
    return None


def element_haps(hap_list: HapList, text: str) -> tuple[Hap, ...]:
    """The listed groups whose element the words name."""
    words = _DENIALS.sub("", text.lower())
    groups = {group for group, pattern in _ELEMENT_WORDS.items() if re.search(pattern, words)}
    return tuple(hap for hap in hap_list.haps if hap.name in groups) if groups else ()


def _known(hap_list: HapList, name: str, chemical: Chemical) -> Identity:
    """A blend is often given the number of only its first part."""
    is_settled = chemical.haps or hap_list.named(name)
    return Identity(chemical.haps, known=True, suspect=None if is_settled else _mixed_in(hap_list, name))


def _mixed_in(hap_list: HapList, name: str) -> Hap | None:
    """A HAP that the name gives as one part of a mixture. `Cumene hydroperoxide` gives none."""
    words = _DENIALS.sub("", name.lower())
    if "polymer" in words:
        return None
    if _BLEND.search(words):
        return _named_among(hap_list, words)
    parts = _BETWEEN_PARTS.split(words)
    named = (chemical_named(hap_list, part.strip()) for part in parts if parts[1:] and len(part.strip()) > 2)
    return next((each.haps[0] for each in named if each and each.haps), None)


def _agree(by_number: Chemical, by_name: Chemical) -> bool:
    """The same chemical, or a looser name for it: suppliers print `Xylene` beside the number of m-xylene."""
    return by_number == by_name or (bool(by_name.haps) and set(by_name.haps) <= set(by_number.haps))


def _suggested(hap_list: HapList, name: str, has_number: bool) -> Identity:
    words = _DENIALS.sub("", name.lower())
    patterns = [*_ELEMENT_WORDS.items(), *(() if has_number else _FAMILY_WORDS.items())]
    groups = {group for group, pattern in patterns if re.search(pattern, words)}
    if haps := tuple(hap for hap in hap_list.haps if hap.name in groups):
        return Identity(haps, warning=f"{quoted(name)} is counted under {listed(haps)} because of its name.")
    # A number that we do not know is some other chemical's, unless the name says that this is a mixture.
    is_mixture = _MIXTURE.search(words) or _mixed_in(hap_list, name)
    return Identity() if has_number and not is_mixture else _suspected(hap_list, name, words)


def _suspected(hap_list: HapList, name: str, words: str) -> Identity:
    unlisted = f"{quoted(name)} is not on the HAP list."
    if hap := _named_among(hap_list, words):
        return Identity(
            warning=f"{unlisted} If it contains {hap}, list that in a row of its own.", suspect=hap
        )
    if (near := nearest(_QUALIFIERS.sub("", words), hap_list.hap_names, cutoff=0.85)) and (
        meant := hap_list.named(near)
    ):
        warning = f"{unlisted} Did you mean {quoted(near)}? Correct the name, or give its CAS number."
        return Identity(warning=warning, suspect=meant.haps[0], is_in_question=True)
    return Identity()


def _named_among(hap_list: HapList, text: str) -> Hap | None:
    """By the longest run of words that is a HAP's name or synonym."""
    words = re.findall(r"\w+", text)
    for length in range(min(len(words), _MOST_WORDS_IN_A_NAME), 0, -1):
        for start in range(len(words) - length + 1):
            run = "".join(words[start : start + length])
            if len(run) > 2 and (chemical := hap_list.named(run)) and chemical.haps:
                return chemical.haps[0]
    return None
