from typing import Any

from django import forms

from common.web.forms import ChoiceField, Form, NoteField
from documents.models import Kind
from documents.services import MOST_MB, Subject
from installations.models import Installation
from materials.models import Revision


def subject_key(subject: Subject) -> str:
    return f"{'sds' if isinstance(subject, Revision) else 'point'}-{subject.pk}" if subject else "plant"


class DescriptionForm(Form):
    kind = ChoiceField(
        label="What it is", choices=[("", "Choose…"), *(x for x in Kind.choices if x[0] != Kind.MANIFEST)]
    )
    subject = ChoiceField(label="What it belongs to")
    note = NoteField("Note")

    def __init__(self, installation: Installation, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        revisions = list(
            Revision.objects.filter(material__installation=installation).select_related("material")
        )
        points = list(installation.points.all())
        self.subjects: dict[str, Subject] = {subject_key(each): each for each in (None, *revisions, *points)}
        self.offer(
            "subject",
            [
                ("plant", "The whole plant"),
                ("Materials", [(subject_key(each), each.cited) for each in revisions]),
                (
                    "Emission points",
                    [(subject_key(each), f"{each.code} {each.description}") for each in points],
                ),
            ],
        )

    def of_a_manifest(self, subject: str) -> None:
        """One is attached on its month's waste page, and stays with its shipments."""
        self.offer("kind", [(Kind.MANIFEST.value, Kind.MANIFEST.label)])
        self.offer("subject", [("plant", subject)])

    def clean(self) -> None:
        if not self.errors:
            subject = self.cleaned_data["subject"] = self.subjects[self.cleaned_data["subject"]]
            if self.cleaned_data["kind"] == Kind.SDS and not isinstance(subject, Revision):
                self.add_error("subject", "Choose the material whose SDS this is.")


class DocumentForm(DescriptionForm):
    file = forms.FileField(
        label="File",
        help_text=f"Up to {MOST_MB} MB. It is kept for at least five years, so check that it is the right one.",
        error_messages={
            "required": "Choose the file. After a refusal the browser forgets it, so choose it again."
        },
    )
    field_order = ["kind", "subject", "file"]
