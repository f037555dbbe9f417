"""The classes of resin and gelcoat, and the uses of cleaners and adhesives, which rules set their limits by."""

import re
from collections.abc import Container

from common.faults import Problem, quoted
from common.words import Vocabulary, listed, squashed
from materials.core.sds import Kind

CLASSES = {
    Kind.RESIN: (
        "production", "corrosion-resistant", "high-strength", "tooling", "low flame", "shrinkage controlled",
        "skin coat", "military",
    ),
    Kind.GELCOAT: ("white", "pigmented", "clear", "tooling", "corrosion-resistant", "fire retardant", "repair"),
}  # fmt: skip
# What else a federal rule tells apart. Only a plant under such a rule is asked.
USES = {
    Kind.CLEANER: ("equipment flushing", "cured resin", "other cleaning"),
    Kind.ADHESIVE: ("carpet and fabric", "other bonding"),
}
ALL_CLASSES = CLASSES | USES
_SPELLINGS = {
    "white": "off-white",
    "pigmented": "colored",
    "low flame": "low flame/smoke",
    "military": "Coast Guard,military or Coast Guard,mil-spec",
    "equipment flushing": "flushing,flush,equipment flush,gun flush,gun flushing,flushing solvent",
    "cured resin": "cured resin removal,removing cured resin,cured resin remover",
    "other cleaning": "other",
    "carpet and fabric": "carpet,fabric,carpet/fabric,carpet or fabric",
    "other bonding": "other",
}
_WORDS = {
    kind: Vocabulary("class", {x: x for x in classes}, {x: _SPELLINGS[x] for x in classes if x in _SPELLINGS})
    for kind, classes in ALL_CLASSES.items()
}
_EXPLAINED = {"equipment flushing": "guns, brushes, rollers", "cured resin": "only to take it off equipment"}
# 40 CFR 63.5698(d). Only a person can tell, so they are told before they choose.
_EXEMPT_IF = {
    "skin coat": "100% vinylester and applied non-atomized",
    "military": "to a military or Coast Guard specification and applied non-atomized",
    "repair": "used for repair and touch-up alone",
}
EXEMPT_RESINS = (
    f"Under subpart VVVV, skin coat is exempt only if {_EXEMPT_IF['skin coat']}, and military only if "
    f"{_EXEMPT_IF['military']} (Coast Guard: life-saving craft and small passenger vessels). "
    "If it is not, choose production."
)
# The first that the name matches. A gelcoat's use outranks its color: an orange tooling gelcoat is tooling.
_HINTS = {
    Kind.RESIN: {
        "tooling": r"\btool|\bmou?ld\b",
        "skin coat": r"\bskin|\bbarrier",
        "low flame": r"flame|\bfire|\bfr\b|smoke",
        "corrosion-resistant": r"corros|chemical[- ]resist",
        "high-strength": r"high[- ]?strength",
        "shrinkage controlled": r"shrink|low[- ]profile",
        "production": r"",
    },
    Kind.GELCOAT: {
        "tooling": r"\btool|\bmou?ld\b",
        "repair": r"repair|patch|touch[- ]?up",
        "fire retardant": r"flame|\bfire|\bfr\b",
        "corrosion-resistant": r"corros|chemical[- ]resist",
        "clear": r"\bclear|transparent",
        "white": r"white",
        "pigmented": r"",
    },
}


def with_kind(material_class: str, kind: Kind) -> str:
    return f"{material_class} {kind}"


def parse_class(text: str, kind: Kind) -> str:
    """With its kind or without: `tooling`, or `tooling resin`."""
    if kind not in ALL_CLASSES:
        cause = f"{quoted(text)} is an unknown class for the kind {kind}."
        raise Problem(cause, f"Only {listed(ALL_CLASSES)} have one; leave it blank.", "class")
    if found := _WORDS[kind].get(squashed(text).removesuffix(kind.value)):
        return found
    raise Problem(
        f"{quoted(text)} is an unknown class of {kind}.", f"Use {listed(ALL_CLASSES[kind], 'or')}.", "class"
    )


def class_labels(kind: Kind, makes_boats: bool = False) -> dict[str, str]:
    """Each class of the kind, as a form words it. `makes_boats` is for a plant under subpart VVVV."""
    notes = _EXPLAINED | {x: f"exempt only if {terms}" for x, terms in _EXEMPT_IF.items() if makes_boats}
    names = {x: with_kind(x, kind) if kind in CLASSES else x for x in ALL_CLASSES[kind]}
    return {x: f"{name} ({notes[x]})" if x in notes else name for x, name in names.items()}


def proposed_class(name: str, kind: Kind) -> str:
    """For a person to confirm. Never one that exempts, since a class outlasts a change of rule."""
    hinted = _hinted_class(name, kind)
    return "" if hinted in _EXEMPT_IF else hinted


def exemption_caution(name: str, kind: Kind) -> str:
    """Why no class is proposed, where the name points to one that exempts."""
    if (hinted := _hinted_class(name, kind)) not in _EXEMPT_IF:
        return ""
    ordinary = "production" if kind is Kind.RESIN else "its color"
    return (
        f"The name points to {hinted}, which the federal boat rule exempts. Under that rule, choose it only if "
        f"the {kind} is {_EXEMPT_IF[hinted]}, and otherwise {ordinary}."
    )


def exempt_if(material_class: str) -> str:
    """What the class takes to be true under subpart VVVV. Empty for one that does not exempt."""
    return _EXEMPT_IF.get(material_class, "")


def _hinted_class(name: str, kind: Kind) -> str:
    """A name says nothing of a use."""
    hints = _HINTS.get(kind, {})
    return next((each for each, pattern in hints.items() if re.search(pattern, name, re.IGNORECASE)), "")


def counted_as(material_class: str, kind: Kind, rows: Container[str]) -> str:
    """The class, with its kind, under a rule that has these `rows`."""
    if with_kind(material_class, kind) not in rows:
        if kind is Kind.RESIN and material_class != "tooling":
            material_class = "production"
        elif material_class == "white":
            material_class = "pigmented"
    return with_kind(material_class, kind)
