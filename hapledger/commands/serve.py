"""Run the app and open it in a browser.

Ctrl+C stops it, after the requests under way are answered and any changes are backed up.
"""

import signal
import socket
import threading
import webbrowser
from argparse import ArgumentParser, Namespace
from contextlib import suppress

from django.conf import settings
from django.db import connection
from waitress.server import create_server

from common.faults import refuse
from hapledger.database import open_database
from hapledger.output import warn

EVERY_ADDRESS = ("0.0.0.0", "::")
EXAMPLES = ["hapledger", "hapledger serve --port 8080 --no-browser"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", help="default: this computer only; 0.0.0.0 opens it to the network"
    )
    parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 takes any free port")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: Namespace) -> int:
    open_database()
    from accounts import first_visit
    from backups.automatic import ON_STOPPING
    from backups.damage import check_rows
    from backups.telling import back_up_now
    from hapledger.chores import Chores
    from hapledger.wsgi import application
    from mail.setup import mail_server

    check_rows()
    host, has_mail = arguments.host, mail_server() is not None
    listener = _listen(host, arguments.port)
    name = (
        "127.0.0.1"
        if host == "0.0.0.0"
        else "[::1]"
        if host == "::"
        else f"[{host}]"
        if ":" in host
        else host
    )
    address = f"http://{name}:{listener.getsockname()[1]}/"
    settings.SERVED_AT = address
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, "*" if host in EVERY_ADDRESS else name]
    # The first visit needs to see a proxy's headers, to know that a visitor is not at this machine.
    server = create_server(application, sockets=[listener], threads=8, clear_untrusted_proxy_headers=False)

    lines = [f"HAP Ledger is running at {address}", f"Its records are in {settings.DATA_FOLDER}"]
    if first_visit.is_pending():
        lines.append(
            f"To create the administrator from another computer, use this token: {first_visit.token()}"
        )
    if not has_mail:
        lines.append("No mail server is set up, so alerts show in the app only.")
    with Chores().running(), suppress(KeyboardInterrupt):
        _stop_when_asked()
        print(*lines, "Press Ctrl+C to stop.", sep="\n", flush=True)
        if not arguments.no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.run()
    warn(back_up_now(ON_STOPPING))
    connection.close()  # with the last connection, SQLite folds its log into the one file
    print("HAP Ledger has stopped.")
    return 0


def _stop_when_asked() -> None:
    """A service manager sends SIGTERM, or SIGBREAK on Windows. As for Ctrl+C, waitress then finishes its requests."""
    for name in ("SIGINT", "SIGTERM", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        reason = str(getattr(error, "strerror", error)).partition(" (while")[0]
        remedy = "If HAP Ledger is already running, open it there; otherwise choose another --port or --host."
        raise refuse(f"{host}, port {port}", f"The app cannot listen here ({reason}).", remedy) from None
