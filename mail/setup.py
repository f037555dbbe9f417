"""The mail server and the site's own address: from the environment, else from the settings page."""

import os

from django.conf import settings

from common.faults import refusing_at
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
        with refusing_at(URL_VARIABLE):
            return parse_url(os.environ[URL_VARIABLE], sender)
    return (
        Server(stored.host, stored.port, stored.security, sender, stored.username, stored.password)
        if stored.host
        else None
    )


def site_address() -> str:
    """What links in mail start with."""
    return str(settings.SITE_URL or MailSettings.current().site_address or settings.SERVED_AT).rstrip("/")
