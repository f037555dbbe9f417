from typing import Any

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.utils.html import format_html

from accounts.models import Role, User
from common.web.forms import ChoiceField, Form, TextField

PASSWORD_HELP = "At least 10 characters, and not a common password."
EMAIL_HELP = "For resetting a forgotten password."
ROLE_HELP = {
    Role.VIEWER: "Sees and downloads everything, and changes nothing. Right for an inspector.",
    Role.DATA_ENTRY: "Also enters months, materials and documents.",
    Role.APPROVER: "Also signs months off, amends signed ones, and marks reports as filed.",
    Role.ADMINISTRATOR: "Also changes the permit, limits, emission points and people, and imports files.",
}


class AdministratorForm(UserCreationForm):
    class Meta:
        model = User
        fields = ["username", "email"]
        labels = {"email": "E-mail address"}
        help_texts = {"username": "Letters and digits, with no spaces.", "email": EMAIL_HELP}

    def __init__(self, *args: object) -> None:
        super().__init__(*args)
        self.fields["password1"].help_text = PASSWORD_HELP
        self.fields["password2"].label = "Password again"
        self.fields["password2"].help_text = ""


class EmailForm(Form):
    email = forms.EmailField(label="E-mail address", help_text=EMAIL_HELP, required=False, max_length=254)


class PersonForm(EmailForm):
    username = TextField(
        "Username",
        "For someone who already signs in to this HAP Ledger, give only their username and a role.",
        max_length=150,
        validators=[UnicodeUsernameValidator()],
    )
    password = forms.CharField(
        label="First password, for a new user",
        help_text=f"{PASSWORD_HELP} Tell it to them yourself; they can change it.",
        required=False,
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}, render_value=True),
    )
    role = ChoiceField(
        label="Role",
        choices=[
            (role, format_html("<b>{}</b> <small>{}</small>", role.label, ROLE_HELP[role])) for role in Role
        ],
        widget=forms.RadioSelect(attrs={"class": "cards"}),
    )
    field_order = ["username", "role", "email", "password"]

    user: User

    def clean(self) -> None:
        if self.errors:
            return
        typed: dict[str, Any] = self.cleaned_data
        name = User.normalize_username(typed["username"])
        if known := User.objects.filter(username__iexact=name).first():
            self.user = known
            if typed["password"] or typed["email"]:
                self.add_error(
                    "username",
                    "Someone already has this username. If it is the same person, leave the address and password "
                    "empty; if not, choose another name.",
                )
            return
        self.user = User(username=name, email=typed["email"])
        try:
            validate_password(typed["password"], self.user)
        except forms.ValidationError as error:
            self.add_error("password", error if typed["password"] else "A new user needs a password.")
        else:
            self.user.set_password(typed["password"])
