"""Matching the file's names to the plant's."""

import hashlib
from collections.abc import Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from common.months import Month, month_runs
from common.web.forms import ChoiceField, Form
from common.words import name_key
from emissions.core.records import Point, Records
from intake.core.answers import LEAVE_OUT, START_EARLIER, Answers
from intake.core.matching import Question


class NamesForm(Form):
    def __init__(
        self,
        data: QueryDict | None,
        questions: Sequence[Question],
        records: Records,
        answers: Answers,
        earlier: Answers,
    ) -> None:
        super().__init__(data)
        materials = sorted(
            ((str(each.pk), name) for name, each in records.materials.items()),
            key=lambda pair: pair[1].lower(),
        )
        points = [(str(each.pk), point_name(each)) for each in records.points.values()]
        self.questions = {_field_name(each): each for each in questions}
        self.remembered = set()
        for name, question in self.questions.items():
            choices = dict([("", "Choose…"), *(materials if question.about == "materials" else points)])
            choices[LEAVE_OUT] = "Leave these rows out"
            said, before = (
                getattr(each, question.about).get(name_key(question.name)) for each in (answers, earlier)
            )
            if not said and before in choices:
                self.remembered.add(name)
            self.fields[name] = ChoiceField(
                label=question.name, choices=choices, initial=said or before, required=False
            )

    def ask_about(self, months: list[Month], first: Month, may_start_earlier: bool, said: str) -> None:
        choices = {LEAVE_OUT: "Leave them out"}
        if may_start_earlier:
            choices = {
                START_EARLIER: f"Import them, and start this plant's records in {months[0].name}"
            } | choices
        self.fields["earlier"] = ChoiceField(
            label=f"The file has {month_runs(months)}, before this plant's first month, {first.name}",
            help_text="" if may_start_earlier else "An administrator can start the records earlier.",
            choices=choices,
            initial=said,
            widget=forms.RadioSelect,
        )

    def clean(self) -> None:
        typed = self.cleaned_data
        left_out = {
            each.name
            for name, each in self.questions.items()
            if each.about == "materials" and typed.get(name) == LEAVE_OUT
        }
        for name, question in self.questions.items():
            if typed.get(name) == "" and not (question.about == "places" and question.name in left_out):
                self.add_error(name, "Choose one.")

    @property
    def groups(self) -> dict[str, list[dict[str, Any]]]:
        groups: dict[str, list[dict[str, Any]]] = {"materials": [], "points": [], "places": []}
        for name, question in self.questions.items():
            like = question.suggestion
            groups[question.about].append(
                {
                    "field": self[name],
                    "question": question,
                    "suggested": like and (point_name(like) if isinstance(like, Point) else like.name),
                    "is_remembered": name in self.remembered,
                }
            )
        return groups

    @property
    def answers(self) -> dict[str, Any]:
        """Those given so far, even if others are missing."""
        found: dict[str, Any] = {"materials": {}, "points": {}, "places": {}}
        for name, question in self.questions.items():
            if chosen := self.cleaned_data.get(name):
                found[question.about][name_key(question.name)] = chosen
        return found | {"earlier": self.cleaned_data.get("earlier", "")}


def point_name(point: Point) -> str:
    return f"{point.code} {point.description}".strip()


def _field_name(question: Question) -> str:
    """Not its position, which moves when a material is added in another tab."""
    return f"{question.about}-{hashlib.sha256(name_key(question.name).encode()).hexdigest()[:12]}"
