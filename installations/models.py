from django.db import models
from django.urls import reverse

from common.web.columns import ExactDecimalField, MonthField
from installations.history import Recorded


class Installation(Recorded):
    name = models.TextField()
    code = models.TextField("installation ID", unique=True)
    permit_number = models.TextField()
    first_month = MonthField()
    factor_basis = models.TextField()
    report_days = models.PositiveSmallIntegerField("days to report in")
    report_to = models.TextField("report recipient", blank=True)
    warn_percent = ExactDecimalField("warning percent")
    alert_emails = models.TextField("alert addresses", blank=True)
    entry_day = models.PositiveSmallIntegerField("day to enter a month by", default=5)
    ssm_notice_days = models.PositiveSmallIntegerField("business days for an SSM notice", default=2)
    start_up = models.DateField("start-up date", null=True)
    time_zone = models.TextField(blank=True, default="")  # empty: the computer's
    ran_before = models.BooleanField("ran before its first month", null=True)
    waste_credit = models.BooleanField("credit for waste", default=False)
    employees = ExactDecimalField("number of employees", null=True)  # full-time equivalents
    is_demo = models.BooleanField("demo", default=False)

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return self.url("dashboard")

    @property
    def owner_id(self) -> int:
        return self.pk

    def url(self, name: str, *arguments: object) -> str:
        return reverse(name, args=[self.pk, *arguments])
