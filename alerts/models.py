import uuid

from django.db import models
from django.utils import timezone

from installations.models import Installation


class Mail(models.Model):
    """The alerts that travel together: those of one change, and any others raised while it waits."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="mails")
    token = models.UUIDField(default=uuid.uuid4)
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True)
    sent_to = models.JSONField(default=list)
    failures = models.PositiveIntegerField(default=0)
    last_error = models.TextField(blank=True)
    retry_at = models.DateTimeField(default=timezone.now)
    claimed_until = models.DateTimeField(null=True)  # while one process is sending it

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"mail {self.pk}"


class Alert(models.Model):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="alerts")
    key = models.TextField()  # what it is about, so that it is raised once while it holds
    kind = models.TextField()
    headline = models.TextField()
    text = models.TextField()
    path = models.TextField()
    raised_at = models.DateTimeField(default=timezone.now)
    ended_at = models.DateTimeField(null=True)  # when it stopped being true; if it comes back, that is news
    withdrawn = models.BooleanField(default=False)  # it stopped being true before it was mailed
    mail = models.ForeignKey(Mail, models.CASCADE, null=True, related_name="alerts")  # None: noted, not told

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["installation", "key"],
                condition=models.Q(ended_at=None, withdrawn=False),
                name="one_standing_alert_per_key",
            )
        ]

    def __str__(self) -> str:
        return self.headline
