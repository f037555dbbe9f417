from django.http import QueryDict

from common.months import Month
from common.numbers import ZERO
from common.web.forms import DayField, Form
from common.words import Vocabulary
from emissions.core.methods import AnyMethod
from emissions.core.records import Point, Refit
from emissions.core.refitting import corrected, refit_at, with_refit, without_refit
from emissions.forms.method_field import control_field, method_cards, method_field


class RefitForm(Form):
    """Corrects how a point worked in a month, or with no month adds a change."""

    effective = DayField("It changed on", "It counts for all of that month, and until the next change.")
    method = method_field("How was resin or gelcoat usually applied?")
    control_percent = control_field()

    point: Point

    def __init__(
        self, data: QueryDict | None, stored: Point, methods: Vocabulary[AnyMethod], month: Month | None
    ) -> None:
        self.stored, self.methods, self.month = stored, methods, month
        self.refit = refit_at(stored, month) if month else None
        initial = {}
        if month:
            then = stored.at(month)
            initial = vars(then) | {
                "method": then.method.value,
                "control_percent": then.control_percent or None,
            }
        super().__init__(data, initial=initial)
        self.offer("method", method_cards(methods.meanings))
        if month and not self.refit:  # the first method also covers all before its date
            del self.fields["effective"]

    def clean(self) -> None:
        if self.errors:
            return
        typed = self.cleaned_data
        method, control = self.methods.parse(typed["method"]), typed["control_percent"] or ZERO
        with self.checking():
            if self.month and typed.get("effective") == (self.refit and self.refit.effective):
                self.point = corrected(self.stored, self.month, method, control)
            else:
                others = without_refit(self.stored, self.refit) if self.refit else self.stored
                self.point = with_refit(others, Refit(typed["effective"], method, control))
