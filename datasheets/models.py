from django.db import models
from django.utils import timezone

from installations.models import Installation


class Upload(models.Model):
    """An SDS that waits to be confirmed. It is no record yet, so the history does not know of it."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="uploaded_sheets")
    name = models.TextField(blank=True)  # empty for pasted text
    content = models.BinaryField()
    added_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name or "the pasted text"
