from django import forms
from django.conf import settings
from django.http import QueryDict

from common.web.forms import (
    AmountField,
    ChoiceField,
    Form,
    MonthField,
    NoteField,
    PercentField,
    TextField,
    pairs,
)
from common.zones import UNITED_STATES, in_zone, zone_names
from compliance.core.plant import (
    USUAL_REPORT_DAYS,
    USUAL_WARN_PERCENT,
    Permit,
    check_report_days,
    check_warn_percent,
)
from emissions.core.answers import NO, YES
from emissions.core.checks import check_not_future
from emissions.core.methods import Basis
from installations.models import Installation


class InstallationForm(Form):
    name = TextField("Installation name", "The plant's name, as on the permit's first page.")
    code = TextField("Installation ID", "The agency's number for the plant, such as 095-0123.")
    permit_number = TextField("Permit number")
    first_month = MonthField(
        "First month to record",
        "Every month from this one on needs an entry. Earlier months can go in as opening totals.",
    )
    ran_before = ChoiceField(
        label="Did the plant run before that month?",
        choices=[("", "Choose…"), (YES, "Yes, it ran before"), (NO, "No, that was its first month")],
        help_text="If it did, those months are still in its 12-month totals.",
    )
    time_zone = ChoiceField(
        label="Time zone",
        required=False,
        help_text="Where the plant is. Its months end, and its reports fall due, by this clock.",
    )
    employees = AmountField(
        "Employees",
        "For the Toxics Release Inventory: all hours worked in a year, contractors' too, divided by 2,000.",
        required=False,
    )
    report_days = AmountField(
        "Days to report an exceedance",
        "Counted from the end of the month. Check your permit.",
        initial=USUAL_REPORT_DAYS,
    )
    report_to = NoteField(
        "Who gets that report",
        "The agency's address, as the permit gives it.",
        widget=forms.Textarea(attrs={"rows": 2}),
    )
    warn_percent = PercentField("Warn from this % of a limit", initial=USUAL_WARN_PERCENT)
    factor_basis = ChoiceField(
        label="Styrene factors",
        choices=[
            (Basis.EQUATION, "From the UEF equations, unrounded (usual)"),
            (Basis.TABLE, "Rounded to whole lb/ton, as in the printed UEF table"),
        ],
        initial=Basis.EQUATION,
        help_text="Choose the table only if your agency asks for its printed figures. It applies to every month.",
    )
    waste_credit = forms.BooleanField(
        label="The permit lets waste be subtracted",
        required=False,
        help_text="Tick this only if the permit says so. Uncured waste shipped off site then comes off usage and "
        "emissions, in every month.",
    )

    permit: Permit

    def __init__(self, data: QueryDict | None, installation: Installation | None = None) -> None:
        super().__init__(data, initial=vars(installation).copy() if installation else {})
        self.initial["ran_before"] = {True: YES, False: NO, None: ""}[self.initial.get("ran_before")]
        if not installation:
            del self.initial["ran_before"]
        if self.initial.get("employees") is None:  # the report that needs it asks for it
            del self.fields["employees"]
        # A stored plant may not have said yet, and a program that sends no such field says nothing.
        self.fields["ran_before"].required = not installation and (data is None or "ran_before" in data)
        self.offer(
            "time_zone",
            [
                ("", f"Same as HAP Ledger's computer ({settings.TIME_ZONE})"),
                ("United States", [(zone, name) for name, zone in UNITED_STATES.items()]),
                ("By city", pairs(zone for zone in zone_names() if zone not in UNITED_STATES.values())),
            ],
        )

    @property
    def history(self) -> dict[str, bool | None]:
        """What to store of whether the plant ran before. An answer left as it was is not a new one."""
        said = self.cleaned_data["ran_before"]
        return (
            {"ran_before": said == YES if said else None}
            if "ran_before" in self.data and "ran_before" in self.changed_data
            else {}
        )

    @property
    def credit(self) -> dict[str, bool]:
        """Our page sends the field even when it is not ticked. A program that sends none says nothing."""
        return {"waste_credit": self.cleaned_data["waste_credit"]} if "waste_credit" in self.data else {}

    def clean(self) -> None:
        typed = self.cleaned_data
        checks = {"report_days": check_report_days, "warn_percent": check_warn_percent}
        for name, check in checks.items():
            if name in typed:
                with self.checking(name):
                    typed[name] = check(typed[name])
        if "first_month" in typed:
            with self.checking(), in_zone(typed.get("time_zone", "")):
                check_not_future(typed["first_month"], "first_month")
        if not self.errors:
            self.permit = Permit(
                typed["name"],
                typed["code"],
                typed["permit_number"],
                report_days=typed["report_days"],
                report_to=typed["report_to"].replace("\r\n", "\n"),
                warn_percent=typed["warn_percent"],
                alert_emails=self.initial.get("alert_emails", ""),
                time_zone=typed["time_zone"],
                employees=(typed if "employees" in self.data else self.initial).get("employees"),
            )
