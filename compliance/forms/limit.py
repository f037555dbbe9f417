"""A limit as one sentence with blanks. A post with only the released fields means tons emitted in 12 months."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from common.faults import Problem, in_field, quoted
from common.numbers import ZERO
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
)
from common.words import listed, squashed
from compliance.core.limit_checks import check_limit, matches_nothing
from compliance.core.limits import Comparison, Limit, Pollutants, parse_limited
from compliance.core.measures import TON, Measure, parse_unit
from compliance.core.periods import TWELVE_MONTHS, Period, parse_period, rolling_months
from compliance.forms import limit_blanks as blanks
from compliance.forms.limit_blanks import OPENINGS, OTHER
from emissions.core.selection import Selection
from emissions.core.substances import ingredient_names
from emissions.services.loading import load_methods
from installations.asking import ASKS_FIRST, IS_CORRECTION, keep_correction_box_for_programs
from installations.models import Installation
from materials.core.hap_list import Hap
from materials.services.loading import load_hap_list, load_materials


class TicksField(forms.MultipleChoiceField):
    widget = blanks.GroupedTicks
    default_error_messages = {"invalid_choice": "“%(value)s” is not offered any more. Choose again."}

    def __init__(self, label: str, help_text: str = "") -> None:
        super().__init__(label=label, help_text=help_text, required=False)


class LimitForm(Form):
    measure = ChoiceField(
        label="What is limited",
        choices=[(key, each.label) for key, each in OPENINGS.items()],
        widget=blanks.OpeningSelect,
        required=False,
    )
    pollutant = ChoiceField(label="Pollutant or chemical", required=False)
    chemical = TextField("The chemical's name or CAS number", required=False)
    materials = TicksField("Materials", "Tick none for all of them.")
    scope = TicksField("Emission points", "Tick none for the whole plant.")
    comparison = ChoiceField(label="The permit's wording", choices=[(x.value, x.value) for x in Comparison])
    tons = AmountField("Amount", error_messages={"required": "Fill in the amount."})  # in `unit`
    unit = ChoiceField(label="Unit", choices=blanks.UNITS, required=False)
    period = ChoiceField(label="Period", choices=blanks.PERIOD_CHOICES, required=False)
    months = TextField("Number of months", required=False)
    citation = NoteField("Condition number", "As the permit has it, such as “Special condition 2.A”.")
    name = TextField("Name", "A short one, for the dashboard and reports.", required=False)
    from_month = MonthField(
        "From month",
        "Leave empty if it has always applied. From this month it replaces the like limit before it.",
        required=False,
    )
    to_month = MonthField("Last month", "Leave empty if it goes on.", required=False)
    methods = TicksField("Methods", "Tick none for all of them.")
    if_used = forms.BooleanField(
        label="The plant uses none yet: keep the limit for when it does", required=False
    )
    is_correction = CorrectionField("a limit without giving a later “from month”")

    advice = "If the permit changed, give the month from which it did."

    draft: Limit | None = (
        None  # what the blanks say, once they fit each other; 0 stands in for a blank amount
    )
    unmatched: Problem | None = None

    def __init__(self, data: QueryDict | None, installation: Installation, limit: Limit | None) -> None:
        super().__init__(data, initial=blanks.blanks_of(limit) if limit else {})
        self.hap_list, self.stored = load_hap_list(installation), limit
        self.known = load_materials(installation, self.hap_list)
        self.months_used = (
            count_months(installation.usage.filter(month__gte=limit.from_month or installation.first_month))
            if limit
            else 0
        )
        keep_correction_box_for_programs(self, self.months_used)
        chosen = self["pollutant"].value() or ""
        self.offer("pollutant", blanks.pollutant_choices(self.hap_list, self.known.values(), chosen))
        self.offer("materials", blanks.material_choices(self.known, limit.lines.names if limit else ()))
        self.offer(
            "scope", points := [(x.code, f"{x.code} {x.description}") for x in installation.points.all()]
        )
        methods = {each.value: each.label for each in load_methods(installation).meanings}
        self.offer("methods", ({x: x for x in self.initial.get("methods", ())} | methods).items())
        if not points:
            self.fields[
                "scope"
            ].help_text = "For a limit on some points only, add the points first and come back."
        self.fields["chemical"].widget.attrs["placeholder"] = "name or CAS number"
        self.fields["tons"].widget.attrs["placeholder"] = "amount"
        self.fields["months"].widget.attrs.update({"inputmode": "numeric", "class": "amount"})
        if limit and not self.is_bound:
            self.draft, self.unmatched = limit, self._matches_nothing(limit)
            self.fields["if_used"].initial = bool(self.unmatched)

    def _matches_nothing(self, limit: Limit) -> Problem | None:
        return matches_nothing(limit, self.known.values()) if self.known else None

    def clean(self) -> None:
        if set(self.errors) - {"tons"}:
            return
        try:
            self.draft = limit = check_limit(self._typed(self.cleaned_data.get("tons", ZERO)))
        except Problem as problem:
            self.add_error({"amount": "tons"}.get(problem.field, problem.field or None), str(problem))
            return
        self.unmatched = self._matches_nothing(limit)
        if self.unmatched and not self.cleaned_data["if_used"]:
            self.add_error(
                self.unmatched.field, f"{self.unmatched} If the plant uses none yet, tick that below."
            )
        if not self.errors and self.stored:
            self._check_against(self.stored)

    def _check_against(self, stored: Limit) -> None:
        if replace(self.limit, label=stored.label, citation=stored.citation) == stored:
            return
        if not self.follows_stored:
            if IS_CORRECTION in self.fields:
                ask_if_correction(self, self.months_used, self.advice)
        elif self.limit.subject != stored.subject and not self.ends_stored:
            self.add_error(
                None,
                f"This limits something other than {quoted(stored.name)}, so that limit would stay in force "
                "beside it. Go back and choose Add a limit, and delete this one if it was wrong all along.",
            )

    def _with_unsent_kept(self) -> dict[str, Any]:
        """A program that knows nothing of these does not mean to clear them."""
        kept = {
            x: self.initial[x] for x in ("to_month", "name", "citation") if self.stored and x not in self.data
        }
        return self.cleaned_data | kept

    def _typed(self, amount: Decimal) -> Limit:
        typed = self._with_unsent_kept()
        opening = OPENINGS[typed["measure"] or Measure.EMISSIONS]
        # The page sends the blanks that it hides too. A program means all that it sends.
        has_pollutant, has_lines = (
            opening.has(x) or ASKS_FIRST not in self.data for x in ("pollutant", "materials")
        )
        return Limit(
            self._pollutant(opening.has("pollutant")) if has_pollutant else None,
            amount,
            Comparison(typed["comparison"]),
            typed["from_month"],
            frozenset(typed["scope"]),
            measure=opening.measure,
            unit=parse_unit(typed["unit"] or TON.name, opening.measure),
            period=self._period(),
            lines=blanks.selection_of(typed["materials"], typed["methods"]) if has_lines else Selection(),
            to_month=typed["to_month"],
            label=typed["name"],
            citation=typed["citation"],
        )

    def _pollutant(self, is_needed: bool) -> Pollutants | Hap | None:
        field = "chemical" if self.cleaned_data["pollutant"] == OTHER else "pollutant"
        if not squashed(text := self.cleaned_data[field]):
            if is_needed:
                raise Problem("The chemical is blank.", "Give its name or CAS number.", field)
            return None
        # Only our page warns of a name on no list, so a program must give one that is known.
        known = None if ASKS_FIRST in self.data else ingredient_names(self.known.values())
        return parse_limited(self.hap_list, text, known)

    def _period(self) -> Period:
        period, months = self.cleaned_data["period"], self.cleaned_data["months"]
        if period != OTHER:
            return parse_period(period) if period else TWELVE_MONTHS
        if not (months.isascii() and months.isdigit()):
            raise Problem("The number of months is not a whole number.", "Give one such as 3.", "months")
        with in_field("months"):
            return rolling_months(int(months))

    @property
    def limit(self) -> Limit:
        assert self.draft
        return self.draft

    @property
    def follows_stored(self) -> bool:
        """Whether the permit changes from a later month, which leaves the stored limit to the months before."""
        start, stored = self.limit.from_month, self.stored
        if not (start and stored and self.months_used and self.is_bound) or self.cleaned_data.get(
            IS_CORRECTION
        ):
            return False
        return stored.from_month is None or start > stored.from_month

    @property
    def ends_stored(self) -> bool:
        return False

    @property
    def materials_in_words(self) -> str:
        return listed(blanks.selection_of(self["materials"].value() or (), ()).materials) or "all materials"

    @property
    def scope_in_words(self) -> str:
        return listed(self["scope"].value() or ()) or "all points"

    @property
    def errors_of_blanks(self) -> list[forms.BoundField]:
        """They stand together under the sentence, which they would otherwise break up."""
        return [
            self[name]
            for name in list(self.fields)[: list(self.fields).index("citation")]
            if self[name].errors
        ]
