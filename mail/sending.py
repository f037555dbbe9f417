"""Sending through whichever mail server is set up at this moment."""

from collections.abc import Sequence
from typing import Any

from django.core.mail import EmailMessage
from django.core.mail.backends import smtp

from mail.server import SSL, STARTTLS, explain
from mail.setup import mail_server

TIMEOUT_SECONDS = 20


class NotSent(Exception):
    """Its text says why, in plain words."""


class Backend(smtp.EmailBackend):
    def __init__(self, **options: Any) -> None:
        server = mail_server()
        if server is None:
            raise NotSent("No mail server is set up.")
        self.server = server
        options |= {"host": server.host, "port": server.port, "timeout": TIMEOUT_SECONDS}
        options |= {"username": server.username, "password": server.password}
        options |= {"use_tls": server.security == STARTTLS, "use_ssl": server.security == SSL}
        super().__init__(**options)

    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        for message in email_messages:
            message.from_email = self.server.sender
        try:
            return super().send_messages(email_messages)
        except (OSError, ValueError) as error:
            raise NotSent(explain(error, self.server)) from error

    def close(self) -> None:
        """A server that hangs up rudely has still taken the message, and it must not be sent again."""
        self.fail_silently = True
        try:
            super().close()
        except OSError:
            self.connection = None


def check_connection() -> None:
    backend = Backend()
    try:
        backend.open()
    except (OSError, ValueError) as error:
        raise NotSent(explain(error, backend.server)) from error
    finally:
        backend.close()


def send(to: str, subject: str, body: str, message_id: str = "") -> None:
    headers = {"Auto-Submitted": "auto-generated"} | ({"Message-ID": message_id} if message_id else {})
    one_line = "".join(c for c in " ".join(subject.split()) if c.isprintable())[:200]
    EmailMessage(one_line, body, to=[to], headers=headers, connection=Backend()).send()
