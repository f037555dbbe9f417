import pytest

from common.faults import Problem
from mail.models import MailSettings
from mail.server import parse_url
from tests.pages import submit, words


@pytest.fixture
def typed(mail_server, monkeypatch):
    monkeypatch.delenv("HAPLEDGER_SMTP_URL")
    login = {"username": "plant", "password": "p@ss", "sender": "ledger@example.com"}
    return login | {"host": "127.0.0.1", "port": mail_server.port, "test_to": "me@example.com", "test": ""}


def test_the_page_sends_a_test_mail_and_keeps_the_password_to_itself(signed_in, mail_server, typed):
    page = submit(signed_in, "/site/", typed)
    assert "took a test mail" in words(page)
    assert b"p@ss" not in page.content
    submit(signed_in, "/site/", typed, password="")
    assert mail_server.subjects == ["A test from HAP Ledger"] * 2


@pytest.mark.parametrize(
    ("wrong", "said"),
    [
        ({"password": "wrong"}, "did not accept the username and password"),
        ({"security": "ssl"}, "Port 587 usually takes STARTTLS"),
        ({"security": "none"}, "does not offer this kind of encryption or sign-in"),
        ({"username": "", "password": ""}, "would not send from ledger@example.com"),
    ],
)
def test_failures_in_plain_words(signed_in, mail_server, typed, wrong, said):
    assert said in words(submit(signed_in, "/site/", typed | wrong))
    assert mail_server.messages == []


def test_a_certificate_that_is_not_trusted(signed_in, typed, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE")
    assert "is not trusted" in words(submit(signed_in, "/site/", typed))


def test_the_environment_comes_first(signed_in, mail_server):
    MailSettings.objects.create(host="127.0.0.1", port=1)
    submit(signed_in, "/site/", test_to="me@example.com", test="")
    assert len(mail_server.messages) == 1


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("smtp://mail:2525", (2525, "none", "")),
        ("smtp://me%40plant:secret@mail", (587, "starttls", "me@plant")),
        ("smtps://me:secret@mail", (465, "ssl", "me")),
        ("smtp://me:secret@mail?tls=none", (25, "none", "me")),
    ],
)
def test_addresses(url, expected):
    server = parse_url(url, "")
    assert (server.port, server.security, server.username) == expected


@pytest.mark.parametrize(
    "url", ["mail:25", "http://mail", "smtp://mail:port", "smtp://mail?tls=yes", "smtp://mail?ssl=1"]
)
def test_an_unclear_address_is_refused(url):
    with pytest.raises(Problem, match="Write it like"):
        parse_url(url, "")
