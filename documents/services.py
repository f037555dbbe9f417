"""Attaching documents, and deleting those that no month still relies on."""

import hashlib
from datetime import date

from django.utils import timezone

from common.faults import Problem
from common.months import Month
from common.tables.limits import MB
from documents.models import Content, Document, Kind
from emissions.core.retention import check_deletable, kept_until
from emissions.models import EmissionPoint
from emissions.services.retention import as_limits_count, months_relying_on
from installations.actor import current_actor
from installations.changes import assign, changing
from installations.models import Installation
from materials.models import Revision

MOST_MB = 50

Subject = Revision | EmissionPoint | None


def attach(
    installation: Installation, kind: str, name: str, data: bytes, subject: Subject = None, note: str = ""
) -> Document:
    return _attach(installation, name, data, kind=kind, note=note, **_links(subject))


def attach_manifest(
    installation: Installation, month: Month, number: str, name: str, data: bytes
) -> Document:
    """The same file again adds nothing."""
    of = {"kind": Kind.MANIFEST.value, "month": month, "manifest": number}
    same = installation.documents.filter(content=hashlib.sha256(data).hexdigest(), **of).first()
    return same or _attach(installation, name, data, **of)


def renumber_manifest(installation: Installation, month: Month, old: str, new: str) -> None:
    with changing(installation):
        for document in installation.documents.filter(month=month, manifest=old):
            assign(document, manifest=new)


def _attach(installation: Installation, name: str, data: bytes, **described: object) -> Document:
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
        return assign(document, added_by=current_actor().name, **described)


def describe(document: Document, kind: str, subject: Subject, note: str) -> None:
    with changing(document.installation):
        if document.kind == Kind.REPORT and (kind, subject) != (
            document.kind,
            document.revision or document.point,
        ):
            raise Problem("This is the record of a report.", "Only its note can change.")
        if document.month and (kind, subject) != (document.kind, None):
            raise Problem("This is a shipment's manifest.", "Only its note can change.")
        assign(document, kind=kind, note=note, **_links(subject))


def keep_until(document: Document) -> date | None:
    return kept_until(_months_counting(document))


def delete(document: Document) -> None:
    with changing(document.installation):
        remedy = "If it is the wrong file, say so in its note and attach the right one."
        check_deletable(document.name, _months_counting(document), remedy)
        document.delete()
        forget_unused_contents()


def _months_counting(document: Document) -> list[Month]:
    """The month it was attached counts too, so that moving it to something unused does not free it."""
    installation = document.installation
    if not months_relying_on(installation):
        return []
    attached = Month.of(timezone.localdate(document.added_at))
    if document.month:
        return [attached, *as_limits_count(installation, [document.month])]
    return [attached, *months_relying_on(installation, document.revision or document.point)]


def forget_unused_contents() -> None:
    Content.objects.filter(documents=None).only("pk").delete()


def _links(subject: Subject) -> dict[str, Subject]:
    return {
        "revision": subject if isinstance(subject, Revision) else None,
        "point": subject if isinstance(subject, EmissionPoint) else None,
    }
