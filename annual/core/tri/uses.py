"""Whether a chemical is processed or otherwise used. The defaults are ours, and a plant can change each."""

import re

from annual.core.tri.listing import Listing
from emissions.core.answers import Answers, Asked, Use
from materials.core.sds import Kind, Material

_USUAL = {
    Kind.CLEANER: Use.OTHERWISE_USED,
    Kind.MOLD_RELEASE: Use.OTHERWISE_USED,
    Kind.COATING: Use.SOLVENTS,
    Kind.ADHESIVE: Use.SOLVENTS,
}
# What cures, or stays in the film. Anything else is taken for a solvent, whose threshold is the lower.
_STAYS = re.compile(
    r"^styrene$|acrylate|isocyanate|oxide$|phthalate|compounds|bisphenol|isopropylidenediphenol",
    re.IGNORECASE,
)


def usual_use(material: Material) -> Use:
    return _USUAL.get(material.kind, Use.PROCESSED)


def use_of(material: Material, answers: Answers) -> Use:
    return Use(answers.get((Asked.TRI_USE, material.name), usual_use(material)))


def is_processed(listing: Listing, use: Use) -> bool:
    return bool(_STAYS.search(listing.name)) if use is Use.SOLVENTS else use is Use.PROCESSED
