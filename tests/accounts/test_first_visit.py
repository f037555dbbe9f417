import pytest

from accounts import first_visit
from accounts.models import User
from tests.pages import words

pytestmark = pytest.mark.django_db

ACCOUNT = {"username": "administrator", "password1": "long enough words", "password2": "long enough words"}
HERE = {"HTTP_HOST": "localhost"}


def test_the_first_visit_creates_the_administrator_and_offers_three_ways_to_start(client):
    assert client.get("/", follow=True, **HERE).redirect_chain[-1][0] == "/welcome/"
    page = client.post("/welcome/", ACCOUNT, follow=True, **HERE)
    assert words(page, ".choices :is(a, button)") == "Set up my plant Import a plant file Open the demo plant"
    assert User.objects.get().is_superuser


@pytest.mark.parametrize(
    "elsewhere",
    [
        HERE | {"REMOTE_ADDR": "192.0.2.7"},
        HERE | {"HTTP_X_FORWARDED_FOR": "192.0.2.7"},
        {"HTTP_HOST": "testserver"},
    ],
)
def test_from_elsewhere_it_needs_the_token(client, elsewhere):
    assert client.post("/welcome/?token=wrong", ACCOUNT, **elsewhere).status_code == 403
    assert not User.objects.exists()
    client.post(f"/welcome/?token={first_visit.token()}", ACCOUNT, **elsewhere)
    assert User.objects.count() == 1


def test_there_is_no_second_first_visit(client):
    User.objects.create_user("viewer")
    client.post(f"/welcome/?token={first_visit.token()}", ACCOUNT, **HERE)
    assert User.objects.count() == 1


def test_a_weak_password_is_refused(client):
    page = client.post("/welcome/", ACCOUNT | {"password1": "password", "password2": "password"}, **HERE)
    assert "too short" in words(page)
