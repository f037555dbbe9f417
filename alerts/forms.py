from django import forms

from common.web.forms import DayField, Form, NoteField
from compliance.core.plant import parse_emails

_SMALL_NUMBER = forms.TextInput(attrs={"class": "amount", "inputmode": "numeric"})


class AlertSettingsForm(Form):
    alert_emails = NoteField(
        "Send alerts to", "E-mail addresses at the plant, separated by semicolons. Never the agency's."
    )
    entry_day = forms.IntegerField(
        label="Last month should be entered by this day",
        help_text="An alert goes out the day after. Leave time for an exceedance report.",
        min_value=1,
        max_value=28,
        widget=_SMALL_NUMBER,
    )
    ssm_notice_days = forms.IntegerField(
        label="Business days to give notice of a startup, shutdown or malfunction",
        help_text="States differ, and two is only a starting figure. Take yours from your permit, or ask your agency.",
        min_value=0,
        max_value=90,
        widget=_SMALL_NUMBER,
    )
    start_up = DayField(
        "Start-up date",
        "For new equipment: adds the notices due 30 days before and 15 days after.",
        required=False,
    )

    def clean_alert_emails(self) -> str:
        with self.checking("alert_emails"):
            return parse_emails(self.cleaned_data["alert_emails"])
        return ""
