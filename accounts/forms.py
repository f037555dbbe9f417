from django.contrib.auth.forms import UserCreationForm

from accounts.models import User

PASSWORD_HELP = "At least 10 characters, and not a common password."


class AdministratorForm(UserCreationForm):
    class Meta:
        model = User
        fields = ["username"]
        help_texts = {"username": "Letters and digits, with no spaces. An e-mail address works too."}

    def __init__(self, *args: object) -> None:
        super().__init__(*args)
        self.fields["password1"].help_text = PASSWORD_HELP
        self.fields["password2"].label = "Password again"
        self.fields["password2"].help_text = ""
