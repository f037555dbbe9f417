from django import forms
from django.http import QueryDict

from common.faults import quoted
from common.web.database import count_months
from common.web.forms import (
    AmountField,
    ChoiceField,
    CorrectionField,
    Form,
    MonthField,
    ask_if_correction,
    pairs,
)
from compliance.core.limits import Comparison, Limit, Pollutants, parse_pollutant
from installations.asking import IS_CORRECTION, keep_correction_box_for_programs
from installations.models import Installation
from materials.core.hap_list import MMA, STYRENE
from materials.services.loading import load_hap_list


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

    advice = "If the permit changed, give the month from which it did."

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
        keep_correction_box_for_programs(self, self.months_used)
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
            if IS_CORRECTION in self.fields:
                ask_if_correction(self, self.months_used, self.advice)
        elif self.limit.subject != self.stored.subject:
            self.add_error(
                None,
                f"This limits something other than {quoted(self.stored.name)}, so that limit would stay in force "
                "beside it. Go back and choose Add a limit, and delete this one if it was wrong all along.",
            )

    @property
    def follows_stored(self) -> bool:
        """Whether the permit changes from a later month, which leaves the stored limit to the months before."""
        start, stored = self.limit.from_month, self.stored
        if not (start and stored and self.months_used) or self.cleaned_data.get(IS_CORRECTION):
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
