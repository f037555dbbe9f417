"""The classes of resin and gelcoat, which rules set their limits by."""

import re
from collections.abc import Container

from common.faults import Problem, quoted
from common.words import listed, squashed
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
_SPELLINGS = {"offwhite": "white", "colored": "pigmented", "lowflamesmoke": "low flame"}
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
    if kind not in CLASSES:
        cause = f"{quoted(text)} is an unknown class for the kind {kind}."
        raise Problem(cause, "Only resin and gelcoat have one; leave it blank.", "class")
    bare = squashed(text).removesuffix(kind.value)
    for each in CLASSES[kind]:
        if squashed(each) == squashed(_SPELLINGS.get(bare, bare)):
            return each
    raise Problem(
        f"{quoted(text)} is an unknown class of {kind}.", f"Use {listed(CLASSES[kind], 'or')}.", "class"
    )


def proposed_class(name: str, kind: Kind) -> str:
    """For a person to confirm. It is never stored unasked."""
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
