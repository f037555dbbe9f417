import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from accounts.models import User
from tests.pages import submit, words
from tests.plants import store, tables

PASSWORD = "long enough words"


@pytest.fixture
def clerk(small):
    user = User.objects.create_user("data-entry", "entry@example.com", PASSWORD)
    small.members.create(user=user, role="data entry")
    return user


def sign_in(password, username="data-entry"):
    return Client().post("/sign-in/", {"username": username, "password": password})


def test_an_administrator_adds_a_person_changes_the_role_and_removes_them(client_for, small):
    client = client_for("administrator", small)
    assert "needs a password" in words(
        submit(client, small.url("new-person"), username="inspector", role="viewer")
    )
    submit(client, small.url("new-person"), username="inspector", role="viewer", password=PASSWORD)
    assert sign_in(PASSWORD, "inspector").status_code == 302
    address = small.url("change-person", small.members.last().pk)
    client.post(address, {"role": "approver"})
    client.post(address, {"remove": ""})
    assert [change.sentence for change in small.history.all()[:3]] == [
        "Removed the user inspector: role approver.",
        "Changed the user inspector: role from viewer to approver.",
        "Added the user inspector: role viewer.",
    ]


def test_adding_someone_known_never_changes_their_password(client_for, clerk):
    other = store(tables(installation="Tanks,T-1,P,2026-01"))
    client = client_for("administrator", other)
    page = submit(
        client, other.url("new-person"), username="Data-Entry", role="viewer", password="taken over at last"
    )
    assert "already has this username" in words(page)
    submit(client, other.url("new-person"), username="data-entry", role="viewer")
    client.force_login(clerk)
    assert words(client.get("/", follow=True), "tbody a") == "Small Tubs Tanks"
    assert sign_in(PASSWORD).status_code == 302


def test_an_administrator_imports_only_into_their_own_plant(client_for, small):
    client = client_for("administrator", store(tables(installation="Tanks,T-1,P,2026-01")))
    files = [
        SimpleUploadedFile(f"{name}.csv", text.encode())
        for name, text in tables(usage="2026-01,EP-1,Resin,1,lb").items()
    ]
    assert "not an administrator" in words(
        client.post("/plants/import/", {"files": files, "update": ""}), "tbody"
    )
    assert small.usage.count() == 2


def test_five_wrong_passwords_lock_that_user_for_a_quarter_of_an_hour(clerk, clock):
    User.objects.create_user("approver", password=PASSWORD)
    for _ in range(5):
        sign_in("wrong")
    assert "Too many wrong passwords" in words(sign_in(PASSWORD))
    assert sign_in(PASSWORD, "approver").status_code == 302
    clock.shift(timedelta(minutes=16))
    assert sign_in(PASSWORD).status_code == 302


def test_a_reset_by_mail_works_once_and_lifts_the_lock(client, clerk, mail_server, settings):
    settings.ALLOWED_HOSTS = ["*"]
    for _ in range(5):
        sign_in("wrong")
    client.post("/password/forgot/", {"email": "nobody@example.com"})
    client.post("/password/forgot/", {"email": "entry@example.com"}, HTTP_HOST="elsewhere.example.com")
    [message] = mail_server.messages
    [link] = re.findall(r"http://127.0.0.1:8000(/\S+)", message.get_content())
    form = client.get(link)["Location"]
    client.post(form, {"new_password1": "quite other words", "new_password2": "quite other words"})
    assert sign_in("quite other words").status_code == 302
    assert "no longer works" in words(Client().get(link, follow=True))


def test_with_no_mail_the_reset_page_says_so(client, clerk):
    assert "No mail server is set up" in words(
        client.post("/password/forgot/", {"email": "entry@example.com"})
    )


def test_with_the_mail_server_down_no_link_is_promised(client, clerk, mail_server):
    mail_server.stop()
    assert "no link was sent" in words(client.post("/password/forgot/", {"email": "entry@example.com"}))
