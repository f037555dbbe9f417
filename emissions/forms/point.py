from django import forms
from django.http import QueryDict
from django.utils.html import format_html

from common.numbers import ZERO
from common.web.database import count_months
from common.web.forms import AmountField, ChoiceField, CorrectionField, Form, TextField, ask_if_correction
from emissions.core.methods import Method
from emissions.core.records import SPRAY_RECORDS, Point, check_code
from emissions.models import EmissionPoint
from installations.asking import IS_CORRECTION, keep_correction_box_for_programs


class PointForm(Form):
    code = TextField("ID", "As the permit names it, such as EP-01.")
    description = TextField("Description", "Such as “Gelcoat booth”.", required=False)
    method = ChoiceField(
        label="How is resin or gelcoat usually applied here?",
        choices=[
            (
                each.value,
                format_html(
                    "<b>{}</b> <i>{}</i> <small>{}</small>", each.shop_name, each.value, each.explanation
                ),
            )
            for each in Method
        ],
        widget=forms.RadioSelect(attrs={"class": "cards"}),
        help_text="A month's line can name another method. Catalysts, solvents and the like need none.",
    )
    stack = TextField("Stack", "If the permit names one.", required=False)
    control_percent = AmountField(
        "Add-on control, %",
        "For an oxidizer or the like: the percent of all the fumes that it removes, by its test. Not dust filters.",
        required=False,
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
        "If the shop itself changed, leave the point as it was: choose the new method on the month's lines, "
        "or add a new point for new control equipment."
    )
    point: Point

    def __init__(self, data: QueryDict | None, row: EmissionPoint) -> None:
        on_record = [name for name in SPRAY_RECORDS if getattr(row, name)]
        super().__init__(
            data,
            initial=vars(row) | {"spray_records": on_record, "control_percent": row.control_percent or None},
        )
        self.row = row
        self.months_used = count_months(row.usage) if row.pk else 0
        if not row.pk:
            del self.fields["retired"]
        keep_correction_box_for_programs(self, self.months_used)

    def clean(self) -> None:
        if self.errors:
            return
        typed = self.cleaned_data
        control = typed["control_percent"] or ZERO
        if IS_CORRECTION in typed and (typed["method"], control) != (
            self.row.method,
            self.row.control_percent,
        ):
            ask_if_correction(self, self.months_used, self.advice)
        with self.checking("code"):
            self.point = Point(
                check_code(typed["code"]),
                typed["description"],
                Method(typed["method"]),
                typed["stack"],
                control,
                frozenset(typed["spray_records"]),
                typed.get("retired", False),
            )
