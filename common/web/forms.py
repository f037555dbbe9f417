"""Forms that read values with the plant file's own parsers, and show a refusal where it belongs."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from common.conflicts import Conflict, check_unchanged, digest_of
from common.faults import Problem, Refused
from common.months import Month, parse_date
from common.numbers import parse_amount, plain
from common.web.widgets import QuickSelect
from common.words import NAME_LENGTH, NOTE_LENGTH, counted

MOST_FAULTS_SHOWN = 5
STORED_DIGEST = "stored-digest"


class Form(forms.Form):
    """`required` is left to the server, whose message can say what to do."""

    use_required_attribute = False
    _conflict_shown = False

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""

    @contextmanager
    def checking(self, field: str = "") -> Iterator[None]:
        """Turns a refusal inside into errors on the form, and goes on."""
        try:
            yield
        except Problem as problem:
            name = problem.field or field
            if name not in self.errors:
                self.add_error(name if name in self.fields else None, str(problem))
        except Refused as refusal:
            for fault in refusal.faults[:MOST_FAULTS_SHOWN]:
                self.add_error(None, str(fault))
            if (more := len(refusal.faults) - MOST_FAULTS_SHOWN) > 0:
                self.add_error(None, f"And {counted(more, 'more record')}.")

    @property
    def as_stored(self) -> dict[str, Any]:
        """What the form is an edit of, by field label. It may be shown, so it leaves passwords out."""
        shown = (
            name for name, field in self.fields.items() if not isinstance(field.widget, forms.PasswordInput)
        )
        return {str(self.fields[name].label): self.initial[name] for name in shown if name in self.initial}

    @property
    def stored_digest(self) -> str:
        return digest_of(self.as_stored)

    @property
    def digest_to_send(self) -> str:
        """Until a conflict has been shown, the page goes on answering for what it first held."""
        return (
            self.stored_digest if self._conflict_shown else self.data.get(STORED_DIGEST, self.stored_digest)
        )

    def check_no_conflict(self) -> None:
        agreeing = {str(self.fields[name].label) for name in self.fields if name not in self.changed_data}
        try:
            check_unchanged(self.data.get(STORED_DIGEST, self.stored_digest), self.as_stored, agreeing)
        except Conflict:
            self._conflict_shown = True
            raise

    def offer(self, name: str, choices: Iterable[tuple[Any, Any]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = list(choices)


class TextField(forms.CharField):
    default_error_messages = {"required": "Fill this in."}

    def __init__(self, label: str, help_text: str = "", **kwargs: Any) -> None:
        super().__init__(label=label, help_text=help_text, **{"max_length": NAME_LENGTH, **kwargs})


class NoteField(TextField):
    def __init__(self, label: str, help_text: str = "", **kwargs: Any) -> None:
        super().__init__(label, help_text, **{"max_length": NOTE_LENGTH, "required": False, **kwargs})


class ChoiceField(forms.ChoiceField):
    widget = QuickSelect
    default_error_messages = {
        "required": "Choose one.",
        "invalid_choice": "That is no longer offered. Choose again.",
    }


class ParsedField(forms.Field):
    default_error_messages = {"required": "Fill this in."}
    parse: Callable[[str], Any]

    def __init__(self, label: str, help_text: str = "", **kwargs: Any) -> None:
        super().__init__(label=label, help_text=help_text, **kwargs)

    def to_python(self, value: Any) -> Any:
        text = str(value or "").strip()
        try:
            return self.parse(text) if text else None
        except Problem as problem:
            raise ValidationError(str(problem)) from None


class AmountField(ParsedField):
    """A text box, because a browser's number box drops what it cannot read without saying so."""

    widget = forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off", "class": "amount"})

    def parse(self, text: str) -> Decimal:
        return parse_amount(text, "entry")

    def prepare_value(self, value: Any) -> Any:
        return plain(value) if isinstance(value, Decimal) else value


class PercentField(AmountField):
    def parse(self, text: str) -> Decimal:
        return super().parse(text.removesuffix("%").strip() or text)


class MonthField(ParsedField):
    widget = forms.TextInput(attrs={"type": "month", "placeholder": "YYYY-MM"})
    parse = staticmethod(Month.parse)


class DayField(ParsedField):
    widget = forms.TextInput(attrs={"type": "date"})
    parse = staticmethod(parse_date)


class Rows(forms.BaseFormSet):
    """Rows that are added and removed in the page. Each knows nothing of what it first held."""

    deletion_widget = forms.HiddenInput

    @classmethod
    def of(cls, form: type[Form]) -> Any:
        return forms.formset_factory(form, formset=cls, extra=0, can_delete=True, max_num=2000)

    @property
    def kept(self) -> list[Any]:
        """Not removed, and not added and left empty."""
        return [row for row in self.forms if not row["DELETE"].value() and not _is_untouched(row)]

    @property
    def is_sound(self) -> bool:
        return self.management_form.is_valid() and all([row.is_valid() for row in self.kept])  # noqa: C419


def _is_untouched(row: forms.BaseForm) -> bool:
    return row.is_bound and row.empty_permitted and not row.has_changed()


def pairs(words: Iterable[object], blank: str | None = None) -> list[tuple[str, str]]:
    choices = [(str(word), str(word)) for word in words]
    return choices if blank is None else [("", blank), *choices]


class CorrectionField(forms.BooleanField):
    """For an edit that recalculates past months, where the person may have meant "from now on"."""

    def __init__(self, needed_for: str) -> None:
        label = "This is a correction: recalculate the past months"
        super().__init__(label=label, help_text=f"Needed only if you change {needed_for}.", required=False)


def ask_if_correction(form: Form, months: int, otherwise: str) -> None:
    """For a form with a CorrectionField named `is_correction`."""
    if months and not form.cleaned_data["is_correction"]:
        cause = f"This would change {counted(months, 'month')} on record."
        form.add_error("is_correction", f"{cause} Tick the box if it was wrong all along. {otherwise}")
