"""Choosing the file."""

from django import forms
from django.http import HttpRequest

from common.tables.grids import ENDINGS, read_grids
from common.tables.limits import MAX_FILE_MB, MB
from common.web.forms import Form
from common.web.pages import posted
from common.words import NAME_LENGTH, printable

PASTED = "pasted rows"


class UploadForm(Form):
    file = forms.FileField(
        label="Your usage sheet",
        help_text=f"Excel, LibreOffice or CSV, just as you keep it. Up to {MAX_FILE_MB} MB.",
        required=False,
        widget=forms.FileInput(attrs={"accept": ",".join(ENDINGS)}),
    )
    pasted = forms.CharField(
        label="Or paste the cells",
        help_text="Copy them in Excel, with their headings.",
        required=False,
        strip=False,  # a blank first heading is a tab
        widget=forms.Textarea(attrs={"rows": 5, "wrap": "off"}),
    )

    name: str
    content: bytes

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(posted(request), request.FILES if request.method == "POST" else None)

    def clean(self) -> None:
        if self.errors:
            return
        file, pasted = self.cleaned_data["file"], self.cleaned_data["pasted"]
        if bool(file) == bool(pasted.strip()):
            raise forms.ValidationError(
                f"Choose a file, or paste the cells{', but not both' if file else ''}."
            )
        self.name = printable(file.name)[-NAME_LENGTH:] if file else PASTED
        self.content = file.read(MAX_FILE_MB * MB + 1) if file else pasted.encode(errors="replace")
        with self.checking():
            read_grids(self.name, self.content)
