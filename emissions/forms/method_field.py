"""The boxes for how a point works, which the point's form and a dated change's share."""

from collections.abc import Iterable

from django import forms
from django.utils.html import format_html

from common.web.forms import ChoiceField, PercentField
from emissions.core.methods import AnyMethod, Method, OwnMethod


def method_cards(methods: Iterable[AnyMethod]) -> list[tuple[str, str]]:
    return [
        (
            each.value,
            format_html(
                "<b>{}</b> <i>{}</i> <small>{}</small>",
                each.shop_name,
                "own factor" if isinstance(each, OwnMethod) else each.value,
                each.explanation,
            ),
        )
        for each in methods
    ]


def method_field(label: str, help_text: str = "") -> ChoiceField:
    widget = forms.RadioSelect(attrs={"class": "cards"})
    return ChoiceField(label=label, choices=method_cards(Method), widget=widget, help_text=help_text)


def control_field() -> PercentField:
    return PercentField(
        "Add-on control, %",
        "For an oxidizer or the like: the percent of all the fumes that it removes, by its test. Not dust filters.",
        required=False,
    )
