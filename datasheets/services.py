"""Holding an SDS while it is checked, and saving what a person confirms."""

from datetime import timedelta

from django.utils import timezone

from common.words import NAME_LENGTH, printable
from datasheets.models import Upload
from documents.models import Kind
from documents.services import attach
from installations.changes import changing
from installations.models import Installation
from materials import models
from materials.core.sds import Revision
from materials.services.materials import add_material, save_revision

DAYS_HELD = 14


def hold(installation: Installation, name: str, content: bytes) -> Upload:
    Upload.objects.filter(added_at__lt=timezone.now() - timedelta(days=DAYS_HELD)).only("pk").delete()
    return Upload.objects.create(
        installation=installation, name=printable(name)[-NAME_LENGTH:], content=content
    )


def confirm_material(
    upload: Upload, name: str, kind: str, revision: Revision, material_class: str = ""
) -> models.Revision:
    with changing(upload.installation):
        material = add_material(upload.installation, name, kind, revision, material_class)
        return _attached(upload, material.revisions.get())


def confirm_revision(upload: Upload, material: models.Material, revision: Revision) -> models.Revision:
    with changing(upload.installation):
        row = models.Revision(material=material)
        save_revision(row, revision)
        return _attached(upload, row)


def _attached(upload: Upload, row: models.Revision) -> models.Revision:
    if upload.name:
        attach(upload.installation, Kind.SDS, upload.name, bytes(upload.content), row)
    Upload.objects.filter(pk=upload.pk).only("pk").delete()
    return row
