"""A mail server's details, and its failures in plain words."""

import smtplib
import socket
import ssl
from dataclasses import dataclass, field
from urllib.parse import parse_qs, unquote, urlsplit

from common.faults import Problem

STARTTLS, SSL, NONE = "starttls", "ssl", "none"
USUAL_PORTS = {STARTTLS: 587, SSL: 465, NONE: 25}
_SCHEMES = {"smtp": None, "smtp+tls": STARTTLS, "smtp+starttls": STARTTLS, "smtps": SSL, "smtp+ssl": SSL}


@dataclass(frozen=True)
class Server:
    host: str
    port: int
    security: str
    sender: str
    username: str = ""
    password: str = field(default="", repr=False)


def parse_url(url: str, sender: str) -> Server:
    """With a login, the connection is encrypted unless the address says `?tls=none`."""
    problem = Problem(
        "It is not a mail server's address.", "Write it like smtp://user:password@host:587?tls=starttls."
    )
    try:
        parts = urlsplit(url)
        port, options = parts.port, parse_qs(parts.query, keep_blank_values=True)
    except ValueError:
        raise problem from None
    security = options.pop("tls", [_SCHEMES.get(parts.scheme) or (STARTTLS if parts.username else NONE)])[0]
    if parts.scheme not in _SCHEMES or not parts.hostname or security not in USUAL_PORTS or options:
        raise problem
    login = unquote(parts.username or ""), unquote(parts.password or "")
    return Server(parts.hostname, port or USUAL_PORTS[security], security, sender, *login)


def explain(error: Exception, server: Server) -> str:
    place = f"{server.host}, port {server.port}"
    match error:
        case smtplib.SMTPAuthenticationError():
            return "The mail server did not accept the username and password. Some need an “app password”."
        case smtplib.SMTPNotSupportedError():
            return (
                f"{place} does not offer this kind of encryption or sign-in. Try another encryption setting."
            )
        case smtplib.SMTPRecipientsRefused():
            [(address, (_, said))] = list(error.recipients.items())[:1]
            return f"The mail server refused the address {address}: {_said(said)}"
        case smtplib.SMTPSenderRefused():
            return f"The mail server would not send from {server.sender}: {_said(error.smtp_error)}"
        case smtplib.SMTPResponseException():
            return f"The mail server refused the message: {_said(error.smtp_error)}"
        case ssl.SSLCertVerificationError():
            return (
                f"The certificate of {server.host} is not trusted by this computer, or is for another name."
            )
        case ssl.SSLError():
            return f"Encryption with {place} failed. Port 587 usually takes STARTTLS, and 465 takes SSL."
        case socket.gaierror():
            return f"No computer named {server.host} was found. Check the spelling."
        case ValueError():
            return "The server's name, the login or an address has a character that mail cannot carry."
    return f"Nothing answered at {place}. The mail server may be down, or its name, port or encryption wrong."


def _said(reply: bytes | str) -> str:
    return " ".join((reply.decode(errors="replace") if isinstance(reply, bytes) else reply).split())[:200]
