from django.db import models

from common.months import long_date
from installations.history import Recorded
from installations.models import Installation


class Practice(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="practices")
    name = models.TextField()
    frequency = models.TextField()
    first_date = models.DateField()
    last_date = models.DateField(null=True)
    weekdays = models.TextField(blank=True)
    citation = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
        verbose_name = "check"

    def __str__(self) -> str:
        return f"“{self.name}”"


class Entry(Recorded):
    practice = models.ForeignKey(Practice, models.CASCADE, related_name="log")
    day = models.DateField()
    result = models.TextField()
    note = models.TextField(blank=True)
    done_by = models.TextField(blank=True)
    entered_on = models.DateField(null=True)

    unrecorded = ("practice", "day", "entered_on")

    class Meta:
        ordering = ["-day", "-pk"]
        constraints = [
            models.UniqueConstraint(fields=["practice", "day", "result"], name="one_result_per_day")
        ]

    def __str__(self) -> str:
        return f"check of {long_date(self.day)}"

    @property
    def owner_id(self) -> int:
        return self.practice.installation_id

    @property
    def described(self) -> str:
        return f"the {self} for {self.practice}"


class Account(Recorded):
    """Of a check that was missed or not fine. Whether it was is always worked out afresh."""

    practice = models.ForeignKey(Practice, models.CASCADE, related_name="accounts")
    day = models.DateField()
    cause = models.TextField(blank=True)
    corrective_action = models.TextField(blank=True)

    unrecorded = ("practice", "day")

    class Meta:
        ordering = ["day"]
        constraints = [models.UniqueConstraint(fields=["practice", "day"], name="one_account_per_day")]

    def __str__(self) -> str:
        return f"deviation of {long_date(self.day)}"

    @property
    def owner_id(self) -> int:
        return self.practice.installation_id

    @property
    def described(self) -> str:
        return f"the account of the {self} from {self.practice}"
