from django.db import models
from django.utils import timezone

from installations.models import Installation
from intake.core.answers import Answers


class Batch(models.Model):
    """A file from its upload on. Once imported it is kept, as the source of its lines and the way to undo them."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="batches")
    name = models.TextField()
    content = models.BinaryField()
    uploaded_at = models.DateTimeField(default=timezone.now)
    who = models.TextField()
    said = models.JSONField(default=dict)
    imported_at = models.DateTimeField(null=True)
    summary = models.TextField(blank=True)
    receipt = models.JSONField(default=dict)
    undone_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.installation.url("batch", self.pk)

    @property
    def answers(self) -> Answers:
        return Answers(**self.said)
