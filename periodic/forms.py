import datetime
from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from common.faults import Problem
from common.months import today
from common.web.forms import ChoiceField, DayField, Form, MonthField, NoteField, TextField
from compliance.core.logbook import (
    MONDAY_TO_FRIDAY,
    WEEKDAYS,
    Entry,
    Frequency,
    Practice,
    Result,
    check_entry,
    check_not_ahead,
)
from compliance.core.plant import Plant
from compliance.core.recurring import Term
from periodic.core.deviations import Deviation
from periodic.core.report import term_to_report
from periodic.services.checks import Item


class PracticeForm(Form):
    name = TextField("Check", "What should be so, such as “Mixer covers are closed”.")
    frequency = ChoiceField(
        label="How often", choices=[("", "Choose…"), *((each.value, f"Each {each}") for each in Frequency)]
    )
    weekdays = forms.TypedMultipleChoiceField(
        label="Days on which the plant runs",
        choices=list(enumerate(WEEKDAYS)),
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple(attrs={"class": "weekdays"}),
    )
    first_date = DayField(
        "First date", "It is owed from the day, week, month, quarter or year that holds this."
    )
    citation = TextField("Permit condition or rule", required=False)
    last_date = DayField(
        "Last date", "To end the check. Its log and its deviations are kept.", required=False
    )

    def __init__(self, data: QueryDict | None, stored: Practice | None, has_log: bool) -> None:
        initial = vars(stored) if stored else {"first_date": today()}
        weekdays = sorted((stored.weekdays if stored else ()) or MONDAY_TO_FRIDAY)
        super().__init__(data, initial=initial | {"weekdays": weekdays})
        if not stored:
            del self.fields["last_date"]
        for name in ("frequency", "weekdays", "first_date") if has_log else ():
            self.fields[name].disabled = True

    @property
    def practice(self) -> Practice:
        data = self.cleaned_data
        frequency = Frequency(data["frequency"])
        weekdays = frozenset(data["weekdays"] if frequency is Frequency.DAY else ())
        return Practice(
            data["name"], frequency, data["first_date"], data.get("last_date"), weekdays, data["citation"]
        )


class ChecklistForm(Form):
    date = DayField("Date")
    done_by = TextField("Done by")

    def __init__(self, data: QueryDict | None, items: Sequence[Item], day: datetime.date, user: str) -> None:
        super().__init__(data, initial={"date": day, "done_by": user})
        self.items, self.entries = items, dict[int, Entry]()
        for item in items:
            is_daily = item.practice.frequency is Frequency.DAY
            results = [each for each in Result if is_daily or each is not Result.NOT_RUNNING]
            self.fields[f"result-{item.practice.pk}"] = ChoiceField(
                label=item.practice.name,
                choices=[*((each.value, each.capitalize()) for each in results), ("", "Skip")],
                required=False,
                widget=forms.RadioSelect,
            )
            self.fields[f"note-{item.practice.pk}"] = NoteField("Note")

    @property
    def as_stored(self) -> dict[str, Any]:
        return {}  # it only adds

    @property
    def rows(self) -> list[dict[str, Any]]:
        return [
            {"item": x, "result": self[f"result-{x.practice.pk}"], "note": self[f"note-{x.practice.pk}"]}
            for x in self.items
        ]

    @property
    def due(self) -> list[dict[str, Any]]:
        """Also those that were filled in, so that a refusal hides nothing."""
        return [
            row for row in self.rows if row["item"].due_by or row["result"].value() or row["note"].value()
        ]

    @property
    def others(self) -> list[dict[str, Any]]:
        due = [row["item"] for row in self.due]
        return [row for row in self.rows if row["item"] not in due]

    def clean(self) -> None:
        data = self.cleaned_data
        with self.checking():
            check_not_ahead(data.get("date"), "date")
        if self.errors:
            return
        for practice in (item.practice for item in self.items):
            result, note = data[f"result-{practice.pk}"], data[f"note-{practice.pk}"]
            if result and practice.pk:
                entry = self.entries[practice.pk] = Entry(data["date"], Result(result), note, data["done_by"])
                try:
                    check_entry(practice, entry)
                except Problem as problem:
                    self.add_error(
                        f"{'note' if problem.field == 'note' else 'result'}-{practice.pk}", str(problem)
                    )
            elif note:
                self.add_error(f"result-{practice.pk}", "There is a note and no result. Choose one.")
        if not (self.entries or self.errors):
            self.add_error(None, "Nothing is marked. Choose Fine or Not fine for each check that you did.")


class TermForm(Form):
    first = MonthField("From")
    last = MonthField("To")

    def __init__(self, query: QueryDict, plant: Plant, usual: Term) -> None:
        super().__init__({name: query.get(name, str(getattr(usual, name))) for name in ("first", "last")})
        self.plant, self.term = plant, usual

    def clean(self) -> None:
        if not self.errors:
            with self.checking():
                self.term = term_to_report(self.plant, **self.cleaned_data)


class SentForm(Form):
    done_on = DayField("Sent on", initial=today)
    note = NoteField("How it was sent")


class ExplanationForm(Form):
    days = forms.TypedMultipleChoiceField(
        label="It is about",
        coerce=datetime.date.fromisoformat,
        widget=forms.CheckboxSelectMultiple,
        error_messages={
            "required": "Tick at least one.",
            "invalid_choice": "One of those is no longer a deviation. Choose again.",
        },
    )
    cause = NoteField("Cause", widget=forms.Textarea(attrs={"rows": 3}))
    corrective_action = NoteField(
        "Corrective action",
        "What has been or will be done, and by when.",
        widget=forms.Textarea(attrs={"rows": 3}),
    )
    field_order = ["cause", "corrective_action"]

    def __init__(self, data: QueryDict | None, deviations: Sequence[Deviation], day: str) -> None:
        chosen = next((each for each in deviations if str(each.first) == day), None)
        super().__init__(data, initial={"days": [day], **vars(chosen.account)} if chosen else {})
        self.offer(
            "days",
            ((str(x.first), f"{x.when}: {x.kind}{', has a cause' * bool(x.account)}") for x in deviations),
        )
