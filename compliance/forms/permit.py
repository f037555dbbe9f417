from django import forms
from django.conf import settings
from django.http import QueryDict

from common.faults import quoted
from common.web.database import count_months
from common.web.forms import (
    AmountField,
    ChoiceField,
    CorrectionField,
    Form,
    MonthField,
    NoteField,
    TextField,
    ask_if_correction,
    pairs,
)
from common.zones import UNITED_STATES, in_zone, zone_names
from compliance.core.limits import Comparison, Limit, Pollutants, parse_pollutant
from compliance.core.plant import (
    USUAL_REPORT_DAYS,
    USUAL_WARN_PERCENT,
    Permit,
    check_report_days,
    check_warn_percent,
)
from emissions.core.checks import check_not_future
from emissions.core.methods import Basis
from installations.models import Installation
from materials.core.hap_list import MMA, STYRENE
from materials.services.loading import load_hap_list


class InstallationForm(Form):
    name = TextField("Installation name", "The plant's name, as on the permit's first page.")
    code = TextField("Installation ID", "The agency's number for the plant, such as 095-0123.")
    permit_number = TextField("Permit number")
    first_month = MonthField(
        "First month to record",
        "Every month from this one on needs an entry. Earlier months can go in as opening totals, in step 5.",
    )
    time_zone = ChoiceField(
        label="Time zone",
        required=False,
        help_text="Where the plant is. Its months end, and its reports fall due, by this clock.",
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
    warn_percent = AmountField("Warn from this % of a limit", initial=USUAL_WARN_PERCENT)
    factor_basis = ChoiceField(
        label="Styrene factors",
        choices=[
            (Basis.EQUATION, "From the UEF equations, unrounded (usual)"),
            (Basis.TABLE, "Rounded to whole lb/ton, as in the printed UEF table"),
        ],
        initial=Basis.EQUATION,
        help_text="Choose the table only if your agency asks for its printed figures. It applies to every month.",
    )

    permit: Permit

    def __init__(self, data: QueryDict | None, installation: Installation | None = None) -> None:
        super().__init__(data, initial=vars(installation).copy() if installation else {})
        self.offer(
            "time_zone",
            [
                ("", f"Same as HAP Ledger's computer ({settings.TIME_ZONE})"),
                ("United States", [(zone, name) for name, zone in UNITED_STATES.items()]),
                ("By city", pairs(zone for zone in zone_names() if zone not in UNITED_STATES.values())),
            ],
        )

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
            )


class LimitForm(Form):
    pollutant = ChoiceField(label="What it limits")
    comparison = ChoiceField(
        label="The permit's wording",
        choices=[
            (Comparison.LESS_THAN, "“Less than”: reaching the limit exactly is an exceedance"),
            (Comparison.AT_MOST, "“At most” or “not to exceed”: the limit itself is allowed"),
        ],
    )
    tons = AmountField("Tons in any 12 consecutive months")
    from_month = MonthField(
        "From month",
        "Leave empty if it has always applied. From this month it replaces the like limit before it.",
        required=False,
    )
    scope = forms.MultipleChoiceField(
        label="Only at these emission points",
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="Tick none for the whole plant.",
    )
    is_correction = CorrectionField("a limit without giving a later “from month”")

    def __init__(self, data: QueryDict | None, installation: Installation, limit: Limit | None) -> None:
        initial = (
            vars(limit) | {"pollutant": str(limit.pollutant), "scope": sorted(limit.scope)} if limit else {}
        )
        super().__init__(data, initial=initial)
        self.hap_list, self.stored = load_hap_list(installation), limit
        self.months_used = (
            count_months(installation.usage.filter(month__gte=limit.from_month or installation.first_month))
            if limit
            else 0
        )
        if not self.months_used:
            del self.fields["is_correction"]
        broad = [
            (Pollutants.EACH, "Each HAP, one by one"),
            (Pollutants.COMBINED, "All HAPs combined"),
            (Pollutants.VOC, "VOC (volatile organic compounds)"),
        ]
        self.offer(
            "pollutant",
            [*broad, ("One HAP", pairs(dict.fromkeys([STYRENE, MMA, *sorted(self.hap_list.haps)])))],
        )
        points = [(point.code, f"{point.code} {point.description}") for point in installation.points.all()]
        self.offer("scope", points)
        if not points:
            self.fields[
                "scope"
            ].help_text = "For a limit on some points only, add the points first and come back."

    def clean(self) -> None:
        if self.errors or not self.stored or self.limit == self.stored:
            return
        if not self.follows_stored:
            ask_if_correction(
                self, self.months_used, "If the permit changed, give the month from which it did."
            )
        elif self.limit.subject != self.stored.subject:
            self.add_error(
                None,
                f"This limits something other than {quoted(self.stored.name)}, so that limit would stay in force "
                "beside it. Go back and choose Add a limit, or tick the box if this one was wrong all along.",
            )

    @property
    def follows_stored(self) -> bool:
        """Whether the permit changes from a later month, which leaves the stored limit to the months before."""
        start, stored = self.limit.from_month, self.stored
        if not (start and stored and self.months_used) or self.cleaned_data["is_correction"]:
            return False
        return stored.from_month is None or start > stored.from_month

    @property
    def limit(self) -> Limit:
        typed = self.cleaned_data
        pollutant = parse_pollutant(self.hap_list, typed["pollutant"])
        return Limit(
            pollutant,
            typed["tons"],
            Comparison(typed["comparison"]),
            typed["from_month"],
            frozenset(typed["scope"]),
        )
