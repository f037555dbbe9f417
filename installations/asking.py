"""For pages, where a person can be shown a change's before and after. The `inspection` app does the asking."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.db import transaction

from installations.actor import acting

ASKS_FIRST = "asks-first"  # sent by parts/asks_first.html, with the form's `advice` as its value
IS_CORRECTION = "is_correction"  # a program's way to agree beforehand


def keep_correction_box_for_programs(form: forms.BaseForm, months_used: int) -> None:
    """A page is asked at the door instead, so it has no box."""
    if not months_used or not form.is_bound or (ASKS_FIRST in form.data and IS_CORRECTION not in form.data):
        del form.fields[IS_CORRECTION]


def rehearse(change: Callable[[], object]) -> Any:
    """What the change would ask, or None. Nothing of it is kept."""
    asked = []

    def note(question: Any) -> bool:
        asked.append(question)
        return True

    with transaction.atomic(), acting(agrees_to=note, reason="A rehearsal.", sees_entries=True):
        change()
        transaction.set_rollback(True)
    return next((question for question in asked if question.is_asked), None)
