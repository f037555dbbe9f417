"""How a post says that it comes from one of our pages, where a person can be shown the before and after."""

from django import forms

ASKS_FIRST = "asks-first"  # sent by parts/asks_first.html, with the form's `advice` as its value
IS_CORRECTION = "is_correction"  # a program's way to agree beforehand


def keep_correction_box_for_programs(form: forms.BaseForm, months_used: int) -> None:
    """A page is asked at the door instead, so it has no box."""
    if not months_used or not form.is_bound or (ASKS_FIRST in form.data and IS_CORRECTION not in form.data):
        del form.fields[IS_CORRECTION]
