from typing import Any

from django.db import models

from common.months import today
from common.web.columns import ExactDecimalField, MonthField
from compliance.core.deadlines import countdown
from compliance.core.duties import tri_year
from compliance.core.recurring import LENGTHS, Term
from documents.models import Document
from emissions.core.rules.rule import rule_test_named
from emissions.models import EmissionPoint
from installations.history import Recorded
from installations.models import Installation
from materials.models import Material


class Limit(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="limits")
    pollutant = models.TextField(blank=True)
    tons = ExactDecimalField(
        "amount"
    )  # in `unit`; the column has had this name since every limit was in tons
    comparison = models.TextField()
    from_month = MonthField(null=True)
    # Blank is the commonest: emissions, in tons, over 12 months, of every material by every method.
    measure = models.TextField(blank=True, default="")
    unit = models.TextField(blank=True, default="")
    period = models.TextField(blank=True, default="")
    sorts = models.TextField("kinds and classes", blank=True, default="")
    methods = models.TextField(blank=True, default="")
    to_month = MonthField(null=True)
    name = models.TextField(blank=True, default="")
    citation = models.TextField(blank=True, default="")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        if self.name:
            return f"limit “{self.name}”"
        return "limit on " + " ".join(
            filter(None, [self.pollutant, self.measure, self.sorts and f"of {self.sorts}"])
        )

    @property
    def described(self) -> str:
        return f"the {self}"

    def called(self, field: models.Field) -> str:
        return "tons" if field.name == "tons" and not self.unit else super().called(field)

    def _written(self, values: dict[str, Any]) -> dict[str, str]:
        """A federal rule sets its own figures, and these columns only stand in for them."""
        unsaid = ("tons", "comparison", "unit", "period") if rule_test_named(self.measure) else ()
        return super()._written({name: value for name, value in values.items() if name not in unsaid})


class LimitPoint(Recorded):
    """A limit with none of these covers the whole installation."""

    limit = models.ForeignKey(Limit, models.CASCADE, related_name="scope")
    point = models.ForeignKey(EmissionPoint, models.RESTRICT, related_name="+")

    unrecorded = ("limit", "point")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.point} in the {self.limit}"

    @property
    def owner_id(self) -> int:
        return self.limit.installation_id

    @property
    def described(self) -> str:
        return str(self)


class LimitMaterial(Recorded):
    """One that a limit names, and goes on naming when it is renamed."""

    limit = models.ForeignKey(Limit, models.CASCADE, related_name="named")
    material = models.ForeignKey(Material, models.RESTRICT, related_name="+")

    unrecorded = ("limit", "material")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.material} in the {self.limit}"

    @property
    def owner_id(self) -> int:
        return self.limit.installation_id

    @property
    def described(self) -> str:
        return str(self)


class Case(Recorded):
    """A month that is or was over a limit. It is never deleted; whether it is over is always worked out afresh."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="cases")
    month = MonthField()
    found_on = models.DateField(null=True)
    figures = models.TextField(blank=True)  # as last seen over the limit
    cause = models.TextField(blank=True)
    corrective_action = models.TextField(blank=True)
    sent_on = models.DateField(null=True)
    sent_how = models.TextField("way of sending", blank=True)
    sent_figures = models.TextField(blank=True)
    letter = models.ForeignKey(Document, models.SET_NULL, null=True, related_name="+")
    workbook = models.ForeignKey(Document, models.SET_NULL, null=True, related_name="+")
    closed_on = models.DateField(null=True)
    closed_because = models.TextField(blank=True)
    times_closed = models.PositiveIntegerField(default=0)

    unrecorded = ("month", "figures", "sent_figures", "letter", "workbook", "closed_because", "times_closed")

    class Meta:
        ordering = ["month"]
        verbose_name = "exceedance case for"
        constraints = [models.UniqueConstraint(fields=["installation", "month"], name="one_case_per_month")]

    def __str__(self) -> str:
        return str(self.month.name)


class Duty(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="duties")
    key = models.TextField(blank=True)  # set where the duty follows from a record
    title = models.TextField()
    due = models.DateField(null=True)
    yearly = models.BooleanField(default=False)
    done_on = models.DateField(null=True)
    note = models.TextField(blank=True)
    # Of a recurring report. Each period has its own row, and the rule passes from each to the next.
    period_from = MonthField("first month", null=True)
    period_to = MonthField("last month", null=True)
    due_rule = models.TextField("time to send it", blank=True, default="")
    follows_on = models.BooleanField(
        default=False
    )  # from a report that was sent, which fixes its first month
    copy = models.ForeignKey(Document, models.SET_NULL, null=True, related_name="+")

    unrecorded = ("key", "follows_on", "copy")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"“{self.full_title}”"

    @property
    def term(self) -> Term | None:
        return Term(self.period_from, self.period_to) if self.period_from and self.period_to else None

    @property
    def full_title(self) -> str:
        return f"{self.title} for {self.term.name}" if self.term else self.title

    @property
    def repeats(self) -> str:
        if self.term and self.due_rule:
            return f"every {LENGTHS[self.term.length]}"
        return "every year" if self.yearly else ""

    @property
    def report_url(self) -> str:
        return f"{self.installation.url('periodic-report')}?duty={self.pk}"

    @property
    def worksheet_url(self) -> str:
        year = tri_year(self.key)
        return f"{self.installation.url('tri')}?year={year}" if year else ""

    @property
    def countdown(self) -> str:
        return countdown(self.due) if self.due else ""

    @property
    def is_pressing(self) -> bool:
        return self.due is not None and self.due <= today()


class DustSource(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="dust_sources")
    name = models.TextField()
    kind = models.TextField()
    unit = models.TextField()
    pm = ExactDecimalField("PM factor", null=True)
    pm10 = ExactDecimalField("PM10 factor", null=True)
    pm25 = ExactDecimalField("PM2.5 factor", null=True)
    per = ExactDecimalField("units per factor")
    factor_source = models.TextField(blank=True)
    design_rate = ExactDecimalField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class DustActivity(Recorded):
    source = models.ForeignKey(DustSource, models.CASCADE, related_name="activity")
    year = models.PositiveSmallIntegerField()
    amount = ExactDecimalField()

    unrecorded = ("source", "year")

    class Meta:
        ordering = ["year"]
        constraints = [models.UniqueConstraint(fields=["source", "year"], name="one_activity_per_year")]

    def __str__(self) -> str:
        return f"activity of {self.source} in {self.year}"

    @property
    def owner_id(self) -> int:
        return self.source.installation_id

    @property
    def described(self) -> str:
        return f"the {self}"


class Threshold(Recorded):
    """An installation with none of these has Missouri's."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="thresholds")
    name = models.TextField()
    pollutant = models.TextField()
    tons = ExactDecimalField()
    as_metal = models.BooleanField("metal weight only", default=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"“{self.name}” for {self.pollutant}"
