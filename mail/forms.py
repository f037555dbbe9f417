import re

from django import forms
from django.http import QueryDict

from common.web.forms import ChoiceField, Form, TextField
from mail.models import MailSettings
from mail.server import NONE, SSL, STARTTLS
from mail.setup import is_set_by_environment

SERVER_FIELDS = ("host", "port", "security", "username", "password", "sender")


class MailForm(Form):
    host = TextField(
        "Mail server", "Such as smtp.office365.com. Ask whoever runs your e-mail.", required=False
    )
    port = forms.IntegerField(
        label="Port", min_value=1, max_value=65535, widget=forms.TextInput(attrs={"class": "amount"})
    )
    security = ChoiceField(
        label="Encryption",
        choices=[(STARTTLS, "STARTTLS (usual, port 587)"), (SSL, "SSL (port 465)"), (NONE, "None")],
    )
    sender = forms.EmailField(
        label="Send from", help_text="An address that this server may send as.", required=False
    )
    username = TextField("Username", required=False, widget=forms.TextInput(attrs={"autocomplete": "off"}))
    password = TextField(
        "Password",
        required=False,
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )
    site_address = TextField("Address of this HAP Ledger", "Links in mail start with it.", required=False)
    test_to = forms.EmailField(label="Send a test mail to", required=False)

    def __init__(self, data: QueryDict | None, stored: MailSettings, address: str) -> None:
        super().__init__(data, initial=vars(stored) | {"site_address": stored.site_address or address})
        self.stored = stored
        if stored.password:
            self.fields["password"].help_text = "Leave empty to keep the saved one."
        if is_set_by_environment():
            for name in SERVER_FIELDS:
                del self.fields[name]

    def clean(self) -> None:
        typed = self.cleaned_data
        if typed.get("host") and not re.fullmatch(r"[\w.:-]+", typed["host"]):
            self.add_error("host", "Give only the server's name, such as smtp.example.com.")
        if typed.get("host") and typed.get("sender") == "":
            self.add_error("sender", "Give the address that mail comes from.")
        if typed.get("site_address") and not re.fullmatch(r"https?://[\w.:\[\]-]+/?", typed["site_address"]):
            self.add_error("site_address", "Write it like https://hapledger.example.com.")
        if "test" in self.data and typed.get("test_to") == "":
            self.add_error("test_to", "Give an address to test with.")

    def save(self) -> None:
        typed = {name: value for name, value in self.cleaned_data.items() if name != "test_to"}
        if typed.get("username") and not typed["password"]:
            del typed["password"]
        vars(self.stored).update(typed)
        self.stored.save()
