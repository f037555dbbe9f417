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
    effective = models.DateField(null=True)  # of the method and control here; later ones are refits
    stack_percent = ExactDecimalField("percent through a stack", null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["installation", "code"], name="one_point_per_code")]

    def __str__(self) -> str:
        return self.code


class Refit(Recorded):
    point = models.ForeignKey(EmissionPoint, models.CASCADE, related_name="refits")
    effective = models.DateField()
    method = models.TextField()
    control_percent = ExactDecimalField("add-on control percent")

    unrecorded = ("point",)

    class Meta:
        ordering = ["effective"]
        constraints = [models.UniqueConstraint(fields=["point", "effective"], name="one_refit_per_day")]

    def __str__(self) -> str:
        return f"change at {self.point} on {long_date(self.effective)}"

    @property
    def owner_id(self) -> int:
        return self.point.installation_id

    @property
    def described(self) -> str:
        return f"the {self}"


class OwnFactor(Recorded):
    """The factors that share a method's name are that method."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="factors")
    method = models.TextField()
    pollutant = models.TextField()
    factor = ExactDecimalField()
    unit = models.TextField()
    source = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"factor for {self.pollutant} by {self.method}"

    @property
    def described(self) -> str:
        return f"the {self}"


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
    by_day = models.TextField("quantity by day", blank=True, default="")  # as `core.days` writes it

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


class Operation(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="operation")
    month = MonthField()
    point = models.ForeignKey(EmissionPoint, models.RESTRICT, related_name="operation")
    days = ExactDecimalField(null=True)
    hours = ExactDecimalField(null=True)

    unrecorded = ("month", "point")

    class Meta:
        ordering = ["month", "pk"]
        constraints = [models.UniqueConstraint(fields=["point", "month"], name="one_operation_per_month")]

    def __str__(self) -> str:
        return f"operation of {self.point} in {self.month.name}"

    @property
    def described(self) -> str:
        return f"the {self}"


class Waste(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="waste")
    month = MonthField()
    point = models.ForeignKey(EmissionPoint, models.RESTRICT, related_name="waste")
    material = models.ForeignKey(Material, models.RESTRICT, related_name="waste")
    quantity = ExactDecimalField()
    unit = models.TextField()
    percent = ExactDecimalField()
    manifest = models.TextField(blank=True)

    class Meta:
        ordering = ["month", "pk"]

    def __str__(self) -> str:
        return f"waste of {self.material} from {self.point} in {self.month.name}"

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
