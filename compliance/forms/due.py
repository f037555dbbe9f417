"""Forms for what is due: an exceedance's case, and the other duties."""

from django import forms
from django.http import QueryDict

from common.months import today
from common.web.forms import ChoiceField, DayField, Form, MonthField, NoteField, ParsedField, TextField
from compliance.core.recurring import LENGTHS, parse_due_rule
from compliance.models import Duty


class AccountForm(Form):
    cause = NoteField(
        "Cause", "What pushed the total over the limit.", widget=forms.Textarea(attrs={"rows": 3})
    )
    corrective_action = NoteField(
        "Corrective action",
        "What has been or will be done, and by when.",
        widget=forms.Textarea(attrs={"rows": 3}),
    )


class FilingForm(AccountForm):
    sent_on = DayField("Sent on", initial=today)
    sent_how = TextField(
        "How it was sent", "Such as “certified mail”, with its number, or “e-mail” and the address."
    )


class DutyForm(Form):
    title = TextField("Duty")
    due = DayField("Due on", required=False)
    yearly = forms.BooleanField(
        label="Every year", required=False, help_text="Marking it done adds next year's."
    )
    done_on = DayField("Done on", required=False)
    note = NoteField("Note", "How it was done, or why it did not apply.")

    def __init__(self, data: QueryDict | None, duty: Duty) -> None:
        super().__init__(data, initial=vars(duty).copy())
        for name in ("title", "due", "yearly") if duty.key or duty.term else ():
            del self.fields[name]


class DueRuleField(ParsedField):
    parse = staticmethod(parse_due_rule)


class RecurringReportForm(Form):
    title = TextField("Report", "As the permit names it, such as “Compliance report, condition 9”.")
    length = ChoiceField(
        label="It covers", choices=[("", "Choose…"), *((n, f"Each {name}") for n, name in LENGTHS.items())]
    )
    due_rule = DueRuleField(
        "Due",
        "The days after each period ends, such as “60 days”, or the dates, such as “July 31 and January 31”.",
    )
    period_from = MonthField(
        "First month of the first period",
        "Leave it blank to follow the calendar, from the next report that is due.",
        required=False,
    )
    note = NoteField("Note")

    def __init__(self, data: QueryDict | None, duty: Duty) -> None:
        super().__init__(data, initial=vars(duty) | {"length": duty.term.length if duty.term else ""})
        if duty.follows_on:
            del self.fields["period_from"]

    def clean_length(self) -> int:
        return int(self.cleaned_data["length"])
