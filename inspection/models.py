import hashlib
import json
from datetime import UTC

from django.db import models
from django.utils import timezone

from common.web.columns import MonthField
from inspection.core.facts import Facts
from installations.models import Installation


class Version(models.Model):
    """A month as it was signed off or amended. Rows are only ever added, each chained to the one before."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="versions")
    month = MonthField()
    number = models.PositiveIntegerField()
    at = models.DateTimeField(default=timezone.now)
    who = models.TextField()
    reason = models.TextField(blank=True)
    # JSON kept as text, because a JSON column may reorder it and the digest is over the exact text.
    facts_text = models.TextField()
    frozen = models.TextField()
    digest = models.CharField(max_length=64)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["installation", "month", "number"], name="one_version_per_number")
        ]

    def __str__(self) -> str:
        return f"{self.month.name}, version {self.number}"

    @property
    def facts(self) -> Facts:
        return dict(json.loads(self.facts_text))

    def digest_after(self, previous: str) -> str:
        when = self.at.astimezone(UTC).isoformat(timespec="microseconds")
        parts = [
            previous,
            str(self.month),
            self.number,
            when,
            self.who,
            self.reason,
            self.facts_text,
            self.frozen,
        ]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()
