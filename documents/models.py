from django.db import models
from django.utils import timezone

from common.web.columns import MonthField
from emissions.models import EmissionPoint
from installations.history import Recorded
from installations.models import Installation
from materials.models import Revision


class Kind(models.TextChoices):
    SDS = "SDS", "Safety data sheet"
    PERMIT = "permit", "Permit"
    SUPPRESSANT_TEST = "suppressant test", "Vapor suppressant test"
    CERTIFICATE = "supplier certificate", "Supplier's certificate"
    SPRAY_RECORD = "controlled spray record", "Controlled spray record"
    REPORT = "exceedance report", "Exceedance report"
    MANIFEST = "waste manifest", "Waste manifest"
    OTHER = "other", "Other"


class Content(models.Model):
    """A file's bytes, once however often it is attached. In the database, so that a backup has them."""

    sha256 = models.CharField(primary_key=True, max_length=64)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.sha256


class Document(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="documents")
    kind = models.TextField()
    name = models.TextField("file name")
    note = models.TextField(blank=True)
    size = models.PositiveIntegerField("size in bytes")
    content = models.ForeignKey(Content, models.PROTECT, related_name="documents")
    revision = models.ForeignKey(
        Revision, models.SET_NULL, null=True, related_name="documents", verbose_name="for"
    )
    point = models.ForeignKey(EmissionPoint, models.SET_NULL, null=True, related_name="documents")
    # Of a manifest. It goes by its number, since one covers several shipments and a plant file replaces those.
    month = MonthField(null=True)
    manifest = models.TextField(blank=True, default="")
    added_at = models.DateTimeField(default=timezone.now)
    added_by = models.TextField()

    unrecorded = ("name", "size", "content", "added_at", "added_by")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def subject(self) -> str:
        if self.month:
            return f"Waste of {self.month.name}, manifest {self.manifest}"
        subject = self.revision or self.point
        return subject.cited if subject else "The whole plant"
