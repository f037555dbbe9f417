from dataclasses import replace
from decimal import Decimal

from django import forms
from django.http import QueryDict

from common.faults import Problem
from common.months import Month, long_date, today
from common.numbers import ZERO
from common.web.database import count_months
from common.web.forms import (
    ChoiceField,
    CorrectionField,
    DayField,
    Form,
    PercentField,
    TextField,
    ask_if_correction,
)
from emissions.core.records import SPRAY_RECORDS, Point, check_code, check_stack_percent
from emissions.core.refitting import changed_on, corrected, refit_at
from emissions.forms.method_field import control_field, method_cards, method_field
from emissions.models import EmissionPoint
from emissions.services.loading import load_methods, load_point
from installations.asking import IS_CORRECTION, keep_correction_box_for_programs

CHANGED, WRONG = "changed", "wrong"
STACK_PERCENT = "stack_percent"


class PointForm(Form):
    """It shows the method and control as they are today."""

    code = TextField("ID", "As the permit names it, such as EP-01.")
    description = TextField("Description", "Such as “Gelcoat booth”.", required=False)
    method = method_field(
        "How is resin or gelcoat usually applied here?",
        "A month's line can name another method. Catalysts, solvents and the like need none.",
    )
    stack = TextField("Stack", "If the permit names one.", required=False)
    control_percent = control_field()
    stack_percent = PercentField(
        "Through a stack, %",
        "Of its emissions, the share that leaves by a duct, vent or hood, for the Toxics Release Inventory. "
        "General building ventilation is not a stack.",
        required=False,
    )
    why = ChoiceField(
        label="Why is the method or the add-on control different?", widget=forms.RadioSelect, required=False
    )
    effective = DayField(
        "It changed on", "It counts for all of that month, and from then on.", required=False
    )
    spray_records = forms.MultipleChoiceField(
        label="For controlled spray: what is on record?",
        choices=[(name, words.capitalize()) for name, words in SPRAY_RECORDS.items()],
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="Until all three are ticked, a month with controlled spray carries a warning.",
    )
    retired = forms.BooleanField(
        label="Retired",
        required=False,
        help_text="It stays in past months and is no longer offered for new ones.",
    )
    is_correction = CorrectionField("the method or the add-on control")

    advice = (
        "If the shop itself changed, give the date on which it did: the months before then stay as they are. "
        "For one month alone, choose the new method on the month's lines."
    )
    point: Point

    def __init__(self, data: QueryDict | None, row: EmissionPoint) -> None:
        self.row, self.month, self.methods = row, Month.of(today()), load_methods(row.installation)
        self.stored = load_point(row, self.methods) if row.pk else None
        now = self.stored.at(self.month) if self.stored else row
        initial = {
            name: getattr(row, name) for name in ("code", "description", "stack", STACK_PERCENT, "retired")
        } | {
            "method": str(now.method),
            "control_percent": now.control_percent or None,
            "spray_records": [name for name in SPRAY_RECORDS if getattr(row, name)],
        }
        super().__init__(data, initial=initial)
        self.offer("method", method_cards(self.methods.meanings))
        if row.stack_percent is None:  # the report that needs it asks for it
            del self.fields[STACK_PERCENT]
        self.months_used = count_months(row.usage) if row.pk else 0
        if self.stored:
            last = refit_at(self.stored, self.month)
            since = f"since {long_date(last.effective)}" if last else "all along"
            reasons = {
                CHANGED: "The shop changed. No earlier month moves.",
                WRONG: f"It was wrong {since}. The past is recalculated.",
            }
            self.offer("why", reasons.items())
        else:
            for name in ("retired", "why", "effective"):
                del self.fields[name]
        keep_correction_box_for_programs(self, self.months_used)

    def resume(self, typed: QueryDict) -> None:
        """Shows what was `carried` to another page and back. The form still answers for what is stored."""
        for name, field in self.fields.items():
            if name in typed or "code" in typed:  # a box that was unticked sends nothing
                shown = field.widget.value_from_datadict(typed, self.files, name)
                self[name].initial = shown  # type: ignore[misc]

    def clean_stack_percent(self) -> Decimal | None:
        with self.checking():
            return check_stack_percent(self.cleaned_data[STACK_PERCENT])
        return None

    @property
    def stack_percent_said(self) -> Decimal | None:
        """A program that sends none says nothing."""
        is_said = STACK_PERCENT in self.data and STACK_PERCENT in self.fields
        return self.cleaned_data[STACK_PERCENT] if is_said else self.row.stack_percent

    def clean(self) -> None:
        if self.errors:
            return
        typed = self.cleaned_data
        with self.checking("code"):
            self.point = replace(
                self._as_it_works(),
                code=check_code(typed["code"]),
                description=typed["description"],
                stack=typed["stack"],
                spray_records=frozenset(typed["spray_records"]),
                retired=typed.get("retired", False),
            )

    def _as_it_works(self) -> Point:
        """With no reason given it is a correction, whose before and after are shown first."""
        typed = self.cleaned_data
        method, control = self.methods.parse(typed["method"]), typed["control_percent"] or ZERO
        if not self.stored:
            return Point("", "", method, control_percent=control)
        if typed["effective"] and typed["why"] != WRONG:
            return changed_on(self.stored, typed["effective"], method, control)
        point = corrected(self.stored, self.month, method, control)
        if point != self.stored and typed["why"] == CHANGED:
            raise Problem("The date is blank.", "Give the day on which it changed.", "effective")
        if point != self.stored and IS_CORRECTION in typed and not typed["why"]:
            ask_if_correction(self, self.months_used, self.advice)
        return point


def carried(query: QueryDict) -> QueryDict:
    """Which point someone left to add a method for, and what they had typed."""
    kept = QueryDict(mutable=True)
    for name in ("point", *PointForm.declared_fields) if "point" in query else ():
        if name in query:
            kept.setlist(name, query.getlist(name))
    return kept
