"""Checking that signed months are as they were signed."""

import hashlib
from collections.abc import Iterator

from common.faults import Refused
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from inspection.core.facts import Facts, differences, facts_of
from inspection.models import Version
from inspection.services.amending import recalculated
from inspection.services.signing import latest_versions
from installations.models import Installation


def mismatches(installation: Installation) -> list[str]:
    # Figures are not compared across a broken chain: what they would be compared with is itself in doubt.
    return [*(list(_chain(installation)) or _figures(installation)), *_documents(installation)]


def _chain(installation: Installation) -> Iterator[str]:
    previous, seals = "", []
    for version in installation.versions.iterator(chunk_size=20):
        if version.digest != version.digest_after(previous):
            yield f"{version} does not match its seal: it was edited, or a version before it was removed."
        previous = version.digest
        seals.append(previous[:16])
    # The end of a chain can be cut off without breaking it, but the history also names each seal.
    for change in installation.history.filter(
        sentence__regex=r"^(Signed off|Amended) .* Its seal is [0-9a-f]{16}\.$"
    ):
        if change.sentence[-17:-1] not in seals:
            yield f"The history says “{change.sentence}”, and no version has that seal."


def _figures(installation: Installation) -> Iterator[str]:
    try:
        plant = load_plant(installation)
        for month, version in sorted(latest_versions(installation).items()):
            if (again := recalculated(version)) is None:
                yield f"{version}: this release refuses its frozen inputs."
            else:
                yield from _unlike(version, again, "recalculated from its frozen inputs")
            yield from _unlike(version, facts_of(Standing(plant, month), version.facts), "in today's records")
    except (Refused, ValueError) as refusal:
        yield f"The records cannot be calculated. {refusal}"


def _unlike(version: Version, facts: Facts, where: str) -> Iterator[str]:
    if found := differences(version.facts, facts):
        first, more = found[0], f" (and {len(found) - 1} more)" if found[1:] else ""
        was, now = first.before or "absent", first.after or "absent"
        yield f"{version}: “{first.label}” was signed as {was}, and is {now} {where}{more}."


def _documents(installation: Installation) -> Iterator[str]:
    for document in installation.documents.select_related("content").iterator(chunk_size=1):
        if hashlib.sha256(document.content.data).hexdigest() != document.content_id:
            yield f"The document {document} is not the file that was attached."
