"""Check the calendar once, and try to mail every alert that is unsent.

The running app does this by itself. A mail that cannot be sent is kept for the next run, and is no error
unless --fail-unsent is given.
"""

from argparse import ArgumentParser, Namespace

from common.words import counted
from hapledger.database import open_database
from hapledger.output import warn

EXAMPLES = [
    "hapledger send-alerts",
    "hapledger send-alerts --fail-unsent  # exits with 3 while mail is unsent",
]
NOT_ALL_SENT = 3


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--fail-unsent",
        action="store_true",
        help=f"exit with {NOT_ALL_SENT} if mail is left unsent, or a plant could not be checked",
    )


def run(arguments: Namespace) -> int:
    open_database()
    from alerts.services.raising import check_calendar
    from alerts.services.sending import mail_trouble, send_unsent, unsent
    from installations.models import Installation

    unchecked = check_calendar()
    if not Installation.objects.exists():
        unchecked.append("There is no plant in this database. Is the data folder the right one?")
    warn(unchecked)
    sent = send_unsent()
    waiting = Installation.objects.filter(pk__in=unsent().values("installation"))
    warn(f"{each.name}: {trouble}" for each in waiting if (trouble := mail_trouble(each)))
    left = unsent().count()
    print(f"{counted(sent, 'mail')} sent; {left} unsent.")
    return NOT_ALL_SENT if (left or unchecked) and getattr(arguments, "fail_unsent", False) else 0
