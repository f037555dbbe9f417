"""Attaching documents, and deleting those that no month still relies on."""

import hashlib
from datetime import date

from common.faults import Problem
from common.tables.grids import MB
from documents.models import Content, Document
from emissions.core.retention import check_deletable, kept_until
from emissions.models import EmissionPoint
from emissions.services.retention import months_relying_on
from installations.actor import current_actor
from installations.changes import assign, changing
from installations.models import Installation
from materials.models import Revision

MOST_MB = 25

Subject = Revision | EmissionPoint | None


def attach(
    installation: Installation, kind: str, name: str, data: bytes, subject: Subject = None, note: str = ""
) -> Document:
    if len(data) > MOST_MB * MB:
        raise Problem(
            f"The file is over the limit of {MOST_MB} MB.",
            "Scan it at a lower resolution, or split it.",
            "file",
        )
    with changing(installation):
        digest = hashlib.sha256(data).hexdigest()
        Content.objects.bulk_create([Content(sha256=digest, data=data)], ignore_conflicts=True)
        document = Document(installation=installation, name=name, size=len(data), content_id=digest)
        return assign(document, kind=kind, note=note, added_by=current_actor().name, **_links(subject))


def describe(document: Document, kind: str, subject: Subject, note: str) -> None:
    """A document that must be kept cannot be freed by moving it to something that no month uses."""
    with changing(document.installation):
        was_kept = keep_until(document)
        assign(document, kind=kind, note=note, **_links(subject))
        if was_kept and not keep_until(document):
            raise Problem(
                "This document must be kept, and no month uses that.", "Choose the whole plant.", "subject"
            )


def keep_until(document: Document) -> date | None:
    return kept_until(months_relying_on(document.installation, document.revision or document.point))


def delete(document: Document) -> None:
    with changing(document.installation):
        months = months_relying_on(document.installation, document.revision or document.point)
        check_deletable(
            document.name, months, "If it is the wrong file, say so in its note and attach the right one."
        )
        document.delete()
        forget_unused_contents()


def forget_unused_contents() -> None:
    Content.objects.filter(documents=None).only("pk").delete()


def _links(subject: Subject) -> dict[str, Subject]:
    return {
        "revision": subject if isinstance(subject, Revision) else None,
        "point": subject if isinstance(subject, EmissionPoint) else None,
    }
