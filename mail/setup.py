"""The mail server and the site's own address: from the environment, else from the settings page."""

import os

from django.conf import settings

from common.faults import Problem, Refused
from mail.models import MailSettings
from mail.server import Server, parse_url

URL_VARIABLE, SENDER_VARIABLE = "HAPLEDGER_SMTP_URL", "HAPLEDGER_MAIL_FROM"
USUAL_SENDER = "hapledger@localhost"


def is_set_by_environment() -> bool:
    return bool(os.environ.get(URL_VARIABLE))


def mail_server() -> Server | None:
    stored = MailSettings.current()
    sender = os.environ.get(SENDER_VARIABLE) or stored.sender or USUAL_SENDER
    if is_set_by_environment():
        try:
            return parse_url(os.environ[URL_VARIABLE], sender)
        except Problem as problem:
            raise Refused([problem.at(URL_VARIABLE)]) from None
    return (
        Server(stored.host, stored.port, stored.security, sender, stored.username, stored.password)
        if stored.host
        else None
    )


def site_address() -> str:
    """What links in mail start with."""
    return str(settings.SITE_URL or MailSettings.current().site_address or settings.SERVED_AT).rstrip("/")
