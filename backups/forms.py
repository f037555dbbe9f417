from pathlib import Path

from django.http import QueryDict

from backups.folders import second_folder, set_second_folder
from common.web.forms import Form, TextField


class SecondFolderForm(Form):
    second_folder = TextField(
        "Second folder",
        "Each backup is copied there. Use another disk or a network share, as the computer that runs HAP Ledger "
        r"names it, such as E:\Backups. Backups are not encrypted.",
        required=False,
        max_length=1000,
    )

    def __init__(self, data: QueryDict | None) -> None:
        super().__init__(data, initial={"second_folder": str(second_folder() or "")})

    def save(self) -> None:
        typed = self.cleaned_data["second_folder"].strip('"')  # Windows copies a path with quotation marks
        set_second_folder(Path(typed) if typed else None)
