"""Check the calendar once, and try to mail every alert that is unsent.

The running app does this by itself. A mail that cannot be sent is kept for the next run, and is no error.
"""

from argparse import ArgumentParser, Namespace

from common.words import counted
from hapledger.database import open_database
from hapledger.output import warn

EXAMPLES = ["hapledger send-alerts"]


def configure(parser: ArgumentParser) -> None:
    """It takes no arguments."""


def run(arguments: Namespace) -> int:
    open_database()
    from alerts.services.raising import check_calendar
    from alerts.services.sending import mail_trouble, send_unsent, unsent
    from installations.models import Installation

    warn(check_calendar())
    sent = send_unsent()
    waiting = Installation.objects.filter(pk__in=unsent().values("installation"))
    warn(f"{each.name}: {trouble}" for each in waiting if (trouble := mail_trouble(each)))
    print(f"{counted(sent, 'mail')} sent; {unsent().count()} unsent.")
    return 0
