from django.db import models

from common.months import Month, long_date
from common.web.columns import ExactDecimalField, MonthField
from emissions.core.answers import Asked
from installations.history import Recorded
from installations.models import Installation
from materials.models import Material


class EmissionPoint(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="points")
    code = models.TextField("ID")
    description = models.TextField(blank=True)
    method = models.TextField()
    stack = models.TextField(blank=True)
    control_percent = ExactDecimalField("add-on control percent")
    gun_calibration = models.BooleanField(default=False)
    operator_training = models.BooleanField(default=False)
    overspray_flanges = models.BooleanField(default=False)
    retired = models.BooleanField(default=False)
    outside_limits = models.BooleanField("outside the limits that name points", default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["installation", "code"], name="one_point_per_code")]

    def __str__(self) -> str:
        return self.code


class UsageLine(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="usage")
    month = MonthField()
    position = models.PositiveIntegerField()
    point = models.ForeignKey(EmissionPoint, models.RESTRICT, related_name="usage")
    material = models.ForeignKey(Material, models.RESTRICT, related_name="usage")
    quantity = ExactDecimalField()
    unit = models.TextField()
    method = models.TextField(blank=True)  # blank follows the point's
    cure = models.TextField()
    note = models.TextField(blank=True)
    opening_stock = ExactDecimalField(null=True)
    purchases = ExactDecimalField(null=True)
    closing_stock = ExactDecimalField(null=True)
    container = models.TextField(blank=True, default="")
    container_size = ExactDecimalField(null=True)

    unrecorded = ("month", "position", "point", "material")

    class Meta:
        ordering = ["month", "position", "pk"]
        indexes = [models.Index(fields=["installation", "month"])]

    def __str__(self) -> str:
        return f"{self.material} at {self.point} in {self.month.name}"

    @property
    def described(self) -> str:
        return str(self)


class SsmEvent(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="ssm")
    date = models.DateField()
    point = models.ForeignKey(EmissionPoint, models.RESTRICT, related_name="ssm")
    chemical = models.TextField(blank=True)
    cas = models.TextField("CAS number", blank=True)
    pounds = ExactDecimalField()
    kind = models.TextField(blank=True)
    description = models.TextField(blank=True)

    class Meta:
        ordering = ["date", "pk"]

    def __str__(self) -> str:
        return f"SSM event of {long_date(self.date)} at {self.point}"

    @property
    def month(self) -> Month:
        return Month.of(self.date)

    @property
    def described(self) -> str:
        return f"the {self}"


class OpeningTotal(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="opening_totals")
    month = MonthField()
    chemical = models.TextField(blank=True)
    cas = models.TextField("CAS number", blank=True)
    tons = ExactDecimalField()

    unrecorded = ("month", "chemical", "cas")

    class Meta:
        ordering = ["month", "pk"]

    def __str__(self) -> str:
        return f"opening total of {self.chemical or self.cas} for {self.month.name}"

    @property
    def described(self) -> str:
        return f"the {self}"


class DesignRate(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="design_rates")
    point = models.ForeignKey(EmissionPoint, models.CASCADE, related_name="design_rates")
    kind = models.TextField()
    rate = ExactDecimalField()
    unit = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"design rate of {self.kind} at {self.point}"

    @property
    def described(self) -> str:
        return f"the {self}"


class MonthMark(models.Model):
    """Whether a month is complete or unfinished. `services.completeness` writes it, and its history."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="month_marks")
    month = MonthField()
    complete = models.BooleanField()

    class Meta:
        ordering = ["month"]
        constraints = [models.UniqueConstraint(fields=["installation", "month"], name="one_mark_per_month")]

    def __str__(self) -> str:
        return f"{self.month.name} is {'complete' if self.complete else 'unfinished'}"


class Answer(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="answers")
    question = models.TextField()
    about = models.TextField(blank=True)
    answer = models.TextField()

    unrecorded = ("question", "about")

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["installation", "question", "about"], name="one_answer_per_question"
            )
        ]

    def __str__(self) -> str:
        return str(Asked(self.question).in_words(self.about))

    @property
    def described(self) -> str:
        return f"the answer to “{self}”"
