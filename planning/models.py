"""Plans and scenarios. They are not `Recorded`: the history, which an inspector reads, is of what happened."""

from django.db import models

from common.web.columns import ExactDecimalField, MonthField
from emissions.models import EmissionPoint
from installations.models import Installation
from materials.models import Material, Revision


class PlannedMonth(models.Model):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="plan")
    month = MonthField()
    pounds = ExactDecimalField()

    class Meta:
        ordering = ["month"]
        constraints = [models.UniqueConstraint(fields=["installation", "month"], name="one_plan_per_month")]

    def __str__(self) -> str:
        return f"plan for {self.month.name}"


class Scenario(models.Model):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="scenarios")
    name = models.TextField()
    from_month = MonthField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.installation.url("scenario", self.pk)


class ScenarioChange(models.Model):
    """Deleting what it names empties the link. `named` then tells that from a link left blank to mean "all"."""

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="changes")
    what = models.TextField()
    material = models.ForeignKey(Material, models.SET_NULL, null=True, related_name="+")
    point = models.ForeignKey(EmissionPoint, models.SET_NULL, null=True, related_name="+")
    replacement = models.ForeignKey(Material, models.SET_NULL, null=True, related_name="+")
    sds = models.ForeignKey(Revision, models.SET_NULL, null=True, related_name="+")
    named = models.JSONField(default=dict)  # by link: its name when the change was saved
    amount = ExactDecimalField()
    method = models.TextField()
    cure = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.what
