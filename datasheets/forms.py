import hashlib
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict

from common.faults import Problem
from common.months import parse_date
from common.web.forms import ChoiceField, DayField, Form, Rows
from datasheets.core.comparing import Change, changes, likely_material, questions
from datasheets.core.draft import Draft
from datasheets.core.limits import MB, MOST_LETTERS, MOST_MB, MOST_PAGES
from materials.core.hap_list import HapList
from materials.core.sds import Material, Revision
from materials.forms import BLANK_INGREDIENT_ROWS, IngredientForm, NewMaterialForm, RevisionForm

NEW = "new"


class UploadForm(Form):
    file = forms.FileField(
        label="SDS file",
        required=False,
        help_text=f"A PDF or a text file, up to {MOST_MB} MB and {MOST_PAGES} pages.",
        widget=forms.FileInput(attrs={"accept": ".pdf,.txt", "data-most": MOST_MB * MB}),
        error_messages={"empty": "The file is empty. Download it from the supplier again."},
    )
    text = forms.CharField(
        label="Or paste its text",
        required=False,
        strip=False,
        help_text=(
            "The composition section, usually section 3, is enough. With the whole SDS you also get its "
            "date and density."
        ),
        widget=forms.Textarea(attrs={"rows": 8, "spellcheck": "false", "data-most": MOST_LETTERS}),
    )

    def clean(self) -> None:
        if not self.errors and not self.cleaned_data["file"] and not self.cleaned_data["text"].strip():
            self.add_error("file", "Choose a file, or paste the text below.")


class DraftForm(NewMaterialForm):
    """The form for typing an SDS, filled in from a draft."""

    material = ChoiceField(
        label="This SDS is for",
        help_text="Months before the plant began using a newer SDS keep the one they have.",
    )
    printed = DayField("Date on the sheet", required=False, widget=forms.HiddenInput)

    def __init__(
        self, data: QueryDict | None, hap_list: HapList, known: list[Material], draft: Draft
    ) -> None:
        self.hap_list, self.draft = hap_list, draft
        self.known = {str(material.pk): material for material in known}
        self.suggested = likely_material(draft.product.value or "", known)
        super().__init__(data, hap_list)
        density = draft.density.value
        self.initial = {
            "material": "" if self.suggested else NEW,
            "name": draft.product.value,
            "printed": draft.revised.value,
            "manufacturer": draft.supplier.value,
            "density": density and density.amount,
            "density_unit": density and str(density.unit),
            "voc_percent": draft.voc_percent.value,
        }
        if data is None:
            rows = [{"chemical": row.name, "cas": row.cas, "percent": row.printed} for row in draft.rows]
            self.rows = Rows.of(IngredientForm)(
                initial=rows or [{}] * BLANK_INGREDIENT_ROWS,
                prefix="ingredient",
                form_kwargs={"hap_list": hap_list},
            )
        for row, reading in zip(self.rows, draft.rows, strict=False):
            row.reading = reading
        names = sorted(
            ((pk, material.name) for pk, material in self.known.items()), key=lambda each: each[1].casefold()
        )
        self.offer(
            "material",
            [("", "Choose…"), (NEW, "A new material"), *([("A newer SDS for", names)] if names else [])],
        )
        self.chosen = self.known.get(data.get("material", "")) if data else None
        self.fields["name"].required = self.fields["kind"].required = not data or data.get("material") == NEW
        self.ask_when_first_used(is_required=bool(self.chosen))

    def clean(self) -> None:
        # A material's only SDS serves every month, so there the printed date can move nothing.
        if not self.chosen and not self.cleaned_data.get("effective") and "effective" not in self.errors:
            self.cleaned_data["effective"] = self.cleaned_data.get("printed")
        super().clean()

    @property
    def as_stored(self) -> dict[str, Any]:
        return {}

    @property
    def compared(self) -> Material | None:
        """The material chosen, or until there is a choice the one suggested."""
        return self.chosen if self["material"].value() else self.suggested

    @cached_property
    def as_typed(self) -> Revision | None:
        """The SDS as the boxes now have it, whatever is still to be chosen. None while a figure cannot be read."""
        data = QueryDict(mutable=True)
        for form in (self, self.rows.management_form, *self.rows):
            data.update({box.html_name: str(box.value()) for box in form if box.value() is not None})
        typed = RevisionForm(data, self.hap_list)
        typed.is_valid()
        return getattr(typed, "revision", None)

    @property
    def unread_rows(self) -> int:
        """How many ingredients need correcting before anything can be compared."""
        filled = sum(not row.is_blank for row in self.rows.kept)
        return filled - len(self.as_typed.ingredients) if self.as_typed else filled

    @property
    def changes(self) -> list[Change] | None:
        if not self.compared or not self.as_typed or self.unread_rows:
            return None
        return changes(self.compared.revisions[-1], self.as_typed, self.hap_list)

    @property
    def questions(self) -> list[str]:
        current = self.compared.revisions[-1] if self.compared and not self.unread_rows else None
        if not self.as_typed:
            return []
        as_printed = replace(
            self.as_typed, effective=self._printed_date
        )  # a sheet's age goes by its own date
        return list(dict.fromkeys([*questions(as_printed), *questions(self.as_typed, current)]))

    @property
    def _printed_date(self) -> date | None:
        try:
            return parse_date(str(self["printed"].value() or ""))
        except Problem:
            return None

    @property
    def question_marks(self) -> list[str]:
        """The page sends these back, to show which questions the person has seen."""
        return [hashlib.sha256(question.encode()).hexdigest()[:12] for question in self.questions]

    @property
    def has_new_question(self) -> bool:
        return not set(self.question_marks) <= set(self.data.get("asked", "").split())
