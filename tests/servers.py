"""A real mail server and a real PostgreSQL, each on loopback for as long as the tests run."""

import atexit
import email
import email.policy
import os
import shutil
import socket
import ssl
import subprocess
import tempfile
import time
import uuid
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class MailServer:
    """Takes mail only after STARTTLS and a login."""

    def __init__(self, folder):
        self.port, self.messages, self.refused, self.controller = free_port(), [], set(), None
        authority, self.tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert("127.0.0.1").configure_cert(self.tls)
        authority.cert_pem.write_to_path(folder / "authority.pem")
        self.variables = {
            "HAPLEDGER_SMTP_URL": f"smtp://plant:p%40ss@127.0.0.1:{self.port}?tls=starttls",
            "HAPLEDGER_MAIL_FROM": "ledger@example.com",
            "SSL_CERT_FILE": str(folder / "authority.pem"),
        }

    def start(self):
        def check(server, session, envelope, mechanism, login):
            return AuthResult(success=(login.login, login.password) == (b"plant", b"p@ss"), handled=False)

        options = {
            "tls_context": self.tls,
            "require_starttls": True,
            "auth_required": True,
            "authenticator": check,
        }
        self.controller = Controller(self, "127.0.0.1", self.port, server_hostname="localhost", **options)
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
            self.controller = None

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refused:
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    @property
    def subjects(self):
        return [message["Subject"] for message in self.messages]

    def wait_for(self, words):
        for _ in range(600):
            if found := [message for message in self.messages if words in message["Subject"]]:
                return found[0]
            time.sleep(0.1)
        raise AssertionError(f"No mail about {words!r} among {self.subjects}")


def postgres_programs():
    found = [
        *Path("/usr/lib/postgresql").glob("*/bin/initdb"),
        *map(Path, filter(None, [shutil.which("initdb")])),
    ]
    return found[0].parent if found else None


@cache
def start_postgres():
    """The address of a new, empty server."""
    programs, folder, port = postgres_programs(), tempfile.mkdtemp(prefix="hapledger-postgres-"), free_port()
    user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None  # it will not run as root
    if user:
        shutil.chown(folder, user)

    def run(program, *words):
        subprocess.run(
            [programs / program, "-D", folder, *words],
            user=user,
            cwd=folder,
            check=True,
            stdout=subprocess.DEVNULL,
        )

    run("initdb", "--username=tests", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync")
    options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
    run("pg_ctl", "start", "--wait", "--log", f"{folder}/log", "-o", options)
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    atexit.register(run, "pg_ctl", "stop", "--mode=immediate")
    return f"postgres://tests@127.0.0.1:{port}/postgres"


def new_database(server_url):
    name = f"test_hapledger_{uuid.uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return urlsplit(server_url)._replace(path=f"/{name}").geturl()


def drop_database(server_url, url):
    with psycopg.connect(server_url, autocommit=True) as connection:
        connection.execute(f"DROP DATABASE {urlsplit(url).path[1:]} WITH (FORCE)")
