"""Give a user a new password, and lift any lockout.

The password is asked for, or read from standard input.
"""

import getpass
import sys
from argparse import ArgumentParser, Namespace

from django.core.exceptions import ValidationError

from common.faults import quoted, refuse
from common.words import listed
from hapledger.database import open_database

EXAMPLES = ["hapledger reset-password administrator"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME", help="the name that they sign in with")


def run(arguments: Namespace) -> int:
    open_database()
    from django.contrib.auth.password_validation import validate_password

    from accounts.models import User
    from accounts.services.people import set_password

    user = User.objects.filter(username=arguments.username).first()
    if user is None:
        names = listed(User.objects.values_list("username", flat=True), "or")
        remedy = f"Use {names}." if names else "Open the app to create the first one."
        raise refuse("username", f"There is no user {quoted(arguments.username)}.", remedy)
    password = _ask()
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise refuse("The password", " ".join(error.messages), "Choose another.") from None
    set_password(user, password)
    print(f"{user.username} can sign in with the new password.")
    return 0


def _ask() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass("New password: ")
    if password != getpass.getpass("Again: "):
        raise refuse("The password", "The two did not match.", "Run the command again.")
    return password
