from django.db import models
from django.utils import timezone

from accounts.models import User
from common.web.columns import MonthField
from installations.models import Installation


class Token(models.Model):
    """Lets a program act as its owner. Only a hash of the secret is kept."""

    owner = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.TextField()
    beginning = models.TextField()  # of the secret, to tell tokens of one name apart
    digest = models.CharField(max_length=64, unique=True)
    made_at = models.DateTimeField(default=timezone.now)
    used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"the API token “{self.name}” ({self.beginning}…)"


class LineKey(models.Model):
    """The sender's name for a usage line, and what was last sent under it.

    It points at no row. Saving or importing a month reuses its rows for other lines, so a key finds its line by
    content; and it must outlive the line, or a repeat would bring back what someone removed.
    """

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="line_keys")
    key = models.TextField()
    month = MonthField()
    content = models.TextField()
    note = models.TextField(blank=True)
    is_removed = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["installation", "key"], name="one_line_per_key")]
        indexes = [models.Index(fields=["installation", "month"])]

    def __str__(self) -> str:
        return self.key
