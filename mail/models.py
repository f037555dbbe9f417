from django.db import models


class MailSettings(models.Model):
    """At most one row, for the whole site. The environment, where set, comes first."""

    host = models.TextField(blank=True)
    port = models.PositiveIntegerField(default=587)
    security = models.TextField(default="starttls")
    username = models.TextField(blank=True)
    password = models.TextField(blank=True)
    sender = models.TextField(blank=True)
    site_address = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.host

    @classmethod
    def current(cls) -> "MailSettings":
        return cls.objects.first() or cls(pk=1)
