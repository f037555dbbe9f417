"""What holds for every address, found from the URL table."""

import re

from django.core.management import call_command
from django.urls import URLResolver, get_resolver

from tests.pages import soup, words
from tests.plants import store, tables

OPEN_TO_ALL = {"healthz", "welcome", "sign-in"}
MARKUP = "<img src=x onerror=alert(1)>"


def routes(patterns=None, prefix="/"):
    for each in patterns or get_resolver().url_patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        else:
            yield each.name, prefix + str(each.pattern)


def addresses(installation, owner=None):
    """Each route's address at `installation`, with the records of `owner`."""
    owner = owner or installation
    material = owner.materials.first()
    records = {
        "new-revision": material,
        "revision": material.revisions.first(),
        "material": material,
        "point": owner.points.first(),
        "limit": owner.limits.first(),
        "line": owner.usage.first(),
        "chemical": owner.chemicals.first(),
    }
    for name, route in routes():
        record = next((record for ending, record in records.items() if name.endswith(ending)), None)
        values = {"installation": installation.pk, "month": "2026-01", "pk": record and record.pk}
        yield (
            name,
            route,
            re.sub(r"<(?:\w+:)?(\w+)>", lambda match, values=values: str(values[match[1]]), route),
        )


def marked_up(code="S-1"):
    """A plant over its limit, with markup wherever a user can type."""
    return store(
        tables(
            installation=f"{MARKUP},{code},{MARKUP},2026-01",
            emission_points=f"{MARKUP},{MARKUP},manual",
            limits=f"each HAP,10,less than,,{MARKUP}",
            chemicals=f"{MARKUP},,its own HAP",
            materials=f"{MARKUP},resin",
            ingredients=f"{MARKUP},{MARKUP},,>1,,50,{MARKUP},{MARKUP}",
            usage=f"2026-01,{MARKUP},{MARKUP},21,ton,,,{MARKUP}",
            ssm=f"2026-01-05,{MARKUP},{MARKUP},,1,,{MARKUP}",
        )
    )


def test_every_page_needs_a_sign_in(client, django_user_model):
    django_user_model.objects.create_user("viewer")
    for name, _, address in addresses(marked_up()):
        for response in () if name in OPEN_TO_ALL else (client.get(address), client.post(address)):
            assert response["Location"].startswith("/sign-in/"), name


def test_every_page_of_an_installation_shows_the_exceedance_and_keeps_text_as_text(signed_in):
    pages = 0
    for name, route, address in addresses(marked_up()):
        response = signed_in.get(address)
        assert response.status_code in (200, 302, 405), name
        if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
            assert not soup(response).select("[onerror]"), name
            if "installation>" in route:
                assert f"{MARKUP} at {MARKUP}: 10.50 tons" in words(response, ".banner.exceeded"), name
                pages += 1
    assert pages > 20


def test_one_installations_address_never_reaches_anothers_record(signed_in):
    checked = [
        (name, address)
        for name, route, address in addresses(marked_up("A"), marked_up("B"))
        if "pk>" in route
    ]
    assert len(checked) > 10
    for name, address in checked:
        assert signed_in.post(address).status_code == 404, name


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
