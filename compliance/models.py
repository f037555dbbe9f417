from django.db import models

from common.web.columns import ExactDecimalField, MonthField
from emissions.models import EmissionPoint
from installations.models import Installation


class Limit(models.Model):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="limits")
    pollutant = models.TextField()
    tons = ExactDecimalField()
    comparison = models.TextField()
    from_month = MonthField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"limit on {self.pollutant}"


class LimitPoint(models.Model):
    """A limit with none of these covers the whole installation."""

    limit = models.ForeignKey(Limit, models.CASCADE, related_name="scope")
    point = models.ForeignKey(EmissionPoint, models.RESTRICT, related_name="+")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.point} in the {self.limit}"


class Exceedance(models.Model):
    """The dates of a month over a limit. Whether it still is over is always worked out afresh."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="exceedances")
    month = MonthField()
    found_on = models.DateField(null=True)
    sent_on = models.DateField(null=True)

    class Meta:
        ordering = ["month"]
        constraints = [
            models.UniqueConstraint(fields=["installation", "month"], name="one_exceedance_per_month")
        ]

    def __str__(self) -> str:
        return f"exceedance of {self.month.name}"
