"""Telling people that a backup failed."""

import logging
from contextlib import suppress

from django.urls import reverse

from accounts.models import User
from backups.automatic import back_up
from backups.checking import NotReadBack
from backups.folders import folder
from backups.health import failing, note, noted
from common.faults import Refused
from common.months import today
from mail.sending import NotSent, send
from mail.setup import mail_server, site_address

log = logging.getLogger(__name__)


def failures() -> list[str]:
    return [f"No backup was made in {each.folder}. {each.trouble}" for each in failing()]


def back_up_now(kind: str) -> list[str]:
    """Of any changes since the last. Gives what went wrong."""
    try:
        with suppress(Refused, OSError, NotReadBack):  # these are noted with their remedies
            back_up(kind, only_if_changed=True)
    except Exception:
        log.exception("A backup failed.")
    return failures()


def mail_failures() -> bool:
    """To the site's administrators, once a day for as long as it lasts. Gives whether none is left to send."""
    if not (lines := failures()) or mail_server() is None:
        return True
    body = "\n\n".join([*lines, site_address().rstrip("/") + reverse("site-settings")]) + "\n"
    is_done = True
    for user in User.objects.filter(is_superuser=True, is_active=True).exclude(email=""):
        if noted(folder(), told := f"mailed {user.email}") != str(today()):
            try:
                send(user.email, "HAP Ledger's backups are failing", body)
                note(folder(), **{told: str(today())})
            except NotSent:
                is_done = False
    return is_done
