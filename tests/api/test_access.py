import pytest
from django.db import OperationalError

from api.models import Token
from tests.api.programs import USAGE, Program, faults, line, read
from tests.pages import follow, soup, submit, words
from tests.plants import store, tables

INSTALLATIONS = "/api/v1/installations"


@pytest.fixture
def operations(client):
    """Each method and address on the OpenAPI page, at the small plant."""
    paths = client.get("/api/v1/openapi.json").json()["paths"]
    found = [
        (method.upper(), path.replace("{installation}", "S-1") + ("?key=x" if method == "delete" else ""))
        for path, methods in paths.items()
        for method in methods
    ]
    assert len(found) == 17
    return found


def test_no_operation_takes_a_sign_in_or_a_wrong_token(operations, signed_in, small):
    for method, address in operations:
        for caller in (signed_in, Program("hap_wrong"), Program("")):
            response = caller.generic(method, address)
            faults(response, 401, "unauthorized")
            assert response["WWW-Authenticate"] == "Bearer"


def test_a_viewer_reads_all_and_changes_nothing(operations, program_for, small):
    viewer = program_for("viewer", small)
    for method, address in operations:
        response = viewer.generic(method, address)
        read(response) if method == "GET" else faults(response, 403, "forbidden")
        assert "no-store" in response["Cache-Control"]


def test_another_installation_does_not_exist(operations, program_for, small):
    other = program_for("administrator", store(tables(installation="Other,12/B 3,P-2,2026-01")))
    assert [(each["id"], each["role"]) for each in read(other.get(INSTALLATIONS))] == [
        ("12/B 3", "administrator")
    ]
    assert read(other.get(f"{INSTALLATIONS}/12%2FB%203/status"))["installation"]["name"] == "Other"
    for method, address in operations:
        if address != INSTALLATIONS:
            faults(other.generic(method, address), 404, "not_found")


def test_a_cookie_lends_a_token_neither_its_role_nor_its_name(erp, small, django_user_model):
    erp.force_login(django_user_model.objects.create_superuser("boss"))
    read(erp.add(line()))
    assert set(small.history.filter(source__contains="ERP").values_list("who", flat=True)) == {"data-entry"}
    small.members.update(role="viewer")
    faults(erp.add(line("T-2")), 403, "forbidden")


@pytest.mark.parametrize("how", ["removed", "deactivated", "deleted"])
def test_a_token_stops_with_its_owner(erp, small, django_user_model, how):
    read(erp.get(USAGE))
    users = django_user_model.objects.all()
    {
        "removed": small.members.all().delete,
        "deactivated": lambda: users.update(is_active=False),
        "deleted": users.delete,
    }[how]()
    faults(erp.get(USAGE), 401, "unauthorized")


def test_a_token_is_shown_once_stored_hashed_and_revoked(client_for, small):
    person = client_for("viewer", small)
    assert "You have none yet" in words(follow(person, person.get("/plants/"), "API tokens", ".menu"))
    made = submit(person, "/tokens/", name="<b>Stock</b>")
    secret = soup(made).select_one("#secret")["value"]
    assert "no-store" in made["Cache-Control"]
    page = person.get("/tokens/")
    assert secret[12:] not in page.text + str(Token.objects.values().get()) + str(dict(person.session))
    assert "<b>Stock</b>" in words(page, "tbody") and "Never" in words(page, "tbody")
    read(Program(secret).get(USAGE))
    assert words(person.get("/tokens/"), "[data-label='Last used']") == "Dec 21, 2026, 12:00 PM"
    assert "already have a token named" in words(person.post("/tokens/", {"name": "<B>stock</b>"}))

    revoking = {"revoke": Token.objects.get().pk}
    someone_else = client_for("administrator", small)
    assert "Stock" not in words(someone_else.post("/tokens/", revoking, follow=True))
    read(Program(secret).get(USAGE))
    assert "Revoked Dec 21, 2026" in words(person.post("/tokens/", revoking, follow=True))
    faults(Program(secret).get(USAGE), 401, "unauthorized")


@pytest.mark.parametrize(
    "address", ["/api/v2/x", "/api/v1/nothing", f"{USAGE}/", f"{INSTALLATIONS}/%00/usage"]
)
def test_a_wrong_address_is_told_so_in_json(erp, address):
    for method in ("GET", "POST"):
        faults(erp.generic(method, address), 404, "not_found")


def test_a_wrong_method_is_told_so_in_json(erp):
    response = erp.patch(USAGE)
    faults(response, 405, "method_not_allowed")
    assert response["Allow"] == "DELETE, GET, POST, PUT"


@pytest.mark.parametrize(
    ("error", "status", "code"), [(KeyError, 500, "server_error"), (OperationalError, 503, "unavailable")]
)
def test_a_failure_midway_keeps_nothing_and_shows_no_traceback(erp, small, monkeypatch, error, status, code):
    def fail(*_):
        raise error("inner detail")

    monkeypatch.setattr("compliance.services.review.keep_cases", fail)
    response = erp.add(line())
    faults(response, status, code)
    assert "inner detail" not in response.text
    assert (small.usage.count(), small.line_keys.count()) == (2, 0)


@pytest.mark.parametrize(
    "address", ["/api", "/api/", "/api/docs", "/api/v1/", "/api/v1/docs", "/api/v1/docs/"]
)
def test_the_reference_is_open_to_all(client, db, address):
    assert words(client.get(address, follow=True), "h1") == "API reference"
