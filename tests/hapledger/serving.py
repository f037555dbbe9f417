"""The real server in a process of its own, and a visitor who reaches it over HTTP."""

import subprocess
from contextlib import contextmanager
from types import SimpleNamespace
from urllib.parse import urlencode, urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from tests.pages import fields

PASSWORD = "long enough words"


@contextmanager
def serving(command, environment, folder):
    """Gives the process and a visitor. Whatever the command says, it listens on a free port of loopback."""
    words = [*map(str, command), "--host", "127.0.0.1", "--port", "0", "--no-browser"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(words, env=environment, cwd=folder, **pipes) as process:
        try:
            first_line = process.stdout.readline()
            assert "is running at" in first_line, first_line or process.stderr.read()
            yield process, Visitor(first_line.split()[-1])
        finally:
            process.kill()


class Visitor:
    def __init__(self, address):
        self.address, self.opener = address, build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def open(self, path, sent=None):
        body = urlencode(sent, doseq=True).encode() if sent else None
        with self.opener.open(urljoin(self.address, path), body, timeout=120) as answer:
            return SimpleNamespace(
                url=answer.url, type=answer.headers.get_content_type(), content=answer.read()
            )

    def become_the_administrator(self):
        page = self.open("/")
        typed = {"username": "administrator", "password1": PASSWORD, "password2": PASSWORD}
        return self.open(page.url, fields(page) | typed)
