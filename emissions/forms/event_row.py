"""An SSM event on the month page."""

from typing import Any

from django import forms

from common.faults import Problem
from common.months import Month
from common.web.forms import AmountField, ChoiceField, DayField, NoteField, TextField, pairs
from emissions.core.checks import check_event_date
from emissions.core.records import SSM_KINDS, SsmEvent
from emissions.forms.month_row import MonthRow
from materials.core.hap_list import HapList
from materials.core.recognition import require_hap


class EventForm(MonthRow):
    date = DayField("Date")
    kind = ChoiceField(label="Kind", choices=pairs(SSM_KINDS.words, blank="Choose…"), required=False)
    chemical = TextField("HAP released", required=False, widget=forms.TextInput(attrs={"list": "hap-names"}))
    cas = TextField("CAS number, if known", required=False)
    pounds = AmountField("Pounds of the HAP")
    description = NoteField("What happened")

    field_order = ["date", "point", "kind", "chemical", "cas", "pounds", "description"]
    event: SsmEvent | None = None

    def __init__(self, *args: Any, hap_list: HapList, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.hap_list = hap_list
        self.fields["date"].widget.attrs |= {"min": self.month.first_day, "max": self.month.last_day}

    def clean(self) -> None:
        typed, point = self.cleaned_data, self.chosen_point
        if day := typed.get("date"):
            with self.checking():
                if Month.of(day) != self.month:
                    raise Problem(f"This is not in {self.month.name}.", "Record it in its own month.", "date")
                check_event_date(day, self.ledger.records.first_month)
        with self.checking():
            identity = require_hap(self.hap_list, typed.get("chemical", ""), typed.get("cas", ""))
            if day and point and not self.errors:
                self.event = SsmEvent(
                    day,
                    point.code,
                    typed["chemical"],
                    typed["cas"],
                    identity,
                    typed["pounds"],
                    typed["kind"],
                    typed["description"],
                )
