"""What holds for every address, found from the URL table."""

import re
from datetime import date

import pytest
from django.core.management import call_command
from django.urls import URLResolver, get_resolver

from documents.services import attach
from installations.history import Change
from planning.models import ScenarioChange
from tests.pages import soup, words
from tests.planning.plants import save_scenario
from tests.plants import sign, store, tables

MARKUP = "<img src=x onerror=alert(1)>"
ROLES = ["viewer", "data entry", "approver", "administrator"]

OPEN_TO_ALL = {"healthz", "welcome", "sign-in", "forgot-password", "reset-password"}
FOR_ANYONE_SIGNED_IN = {
    "home", "plants", "sign-out", "signed-in", "email", "password", "tokens", "import-template", "calculator", "cfa",
}  # fmt: skip
FOR_THE_SITE_ADMINISTRATOR = {"new-installation", "demo", "site-settings", "backup", "kept-backup"}
# The lowest role that may open each route of an installation, and the lowest that may post to it.
LOWEST = {
    ("viewer", "viewer"): """
        own-factors
        condition
        dashboard standing months sources form workbook exceedances letter duties calendar limits points material line
        materials hap-list documents download-document alerts sign-offs version download-version history bundle
        bundle-file export usage-template batch download-batch room forecast what-if scenario plant-calculator plant-cfa
        inventory inventory-workbook county-form county-workbook potential potential-workbook potential-inputs
        log-of-check
        tri tri-workbook
    """,
    ("viewer", "data entry"): """
        month daily-log waste exceedance document import-usage questions periodic-report periodic-workbook
    """,
    ("viewer", "approver"): "sign-off",
    ("viewer", "administrator"): "installation opening-totals options",
    ("data entry", "data entry"): """
        daily-log-preview
        month-preview new-duty edit-duty finish-duty delete-duty new-material edit-material delete-material
        new-revision edit-revision delete-revision check-ingredients new-chemical delete-chemical new-document
        classes check-caps rule-checks
        new-blend edit-blend columns-of-batch names-of-batch preview-of-batch undo-batch discard-batch
        plan try-a-change extend-scenario edit-scenario delete-scenario remove-change dust-activity read-sds compare-sds
        new-recurring-report checklist new-check usual-checks edit-check delete-check explain-check
    """,
    ("approver", "approver"): "file-report accept-alterations strike-from-check",
    ("administrator", "administrator"): """
        delete-installation new-limit edit-limit delete-limit new-point edit-point delete-point delete-document
        rule-sets
        take-answer-back
        new-own-method edit-own-method delete-own-method new-change-of-point edit-change-of-point delete-change-of-point
        alert-settings people new-person change-person new-design-rate edit-design-rate delete-design-rate
        new-dust-source edit-dust-source delete-dust-source threshold delete-threshold restore-thresholds
        tri-answers
    """,
}  # fmt: skip
NEEDS = {name: roles for roles, names in LOWEST.items() for name in names.split()}


def routes(patterns=None, prefix="/"):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        elif not (prefix + str(each.pattern)).startswith(("/api/", "/^api/")):  # tests/api has those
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
        "own-method": owner.factors.first(),
        "limit": owner.limits.first(),
        "condition": owner.limits.first(),
        "line": owner.usage.first(),
        "chemical": owner.chemicals.first(),
        "duty": owner.duties.first(),
        "document": owner.documents.first(),
        "version": owner.versions.first(),
        "batch": owner.batches.first(),
        "blend": owner.materials.exclude(blend=None).first(),
        "scenario": owner.scenarios.first(),
        "remove-change": ScenarioChange.objects.filter(scenario__installation=owner).first(),
        "design-rate": owner.design_rates.first(),
        "dust-source": owner.dust_sources.first(),
        "-check": owner.practices.first(),
        "person": owner.members.first(),
    }
    found = []
    for name, route in routes():
        record = next((record for ending, record in records.items() if name.endswith(ending)), None)
        values = {"installation": installation.pk, "month": "2026-01", "pk": record and record.pk}
        address = re.sub(
            r"<(?:\w+:)?(\w+)>", lambda match, values=values: str(values.get(match[1], "x")), route
        )
        assert "None" not in address, name
        found.append((name, route, address))
    return found


@pytest.fixture
def marked_up(client_for, db):
    """Makes a plant over its limit, with one of everything, and markup wherever a user can type."""

    def make(code="S-1"):
        installation = store(
            tables(
                installation=f"{MARKUP},{code},{MARKUP},2026-01",
                emission_points=f"{MARKUP},{MARKUP},manual",
                limits=f"each HAP,10,less than,,{MARKUP}",
                chemicals=f"{MARKUP},,its own HAP",
                materials=f"{MARKUP},resin",
                ingredients=f"{MARKUP},{MARKUP},,>1,,50,{MARKUP},{MARKUP}\n{MARKUP},Styrene,,5",
                usage=f"2026-01,{MARKUP},{MARKUP},21,ton,,,{MARKUP}",
                blends=f"Thinned {MARKUP},{MARKUP},100,5,0,resin",
                ssm=f"2026-01-05,{MARKUP},{MARKUP},,1,,{MARKUP}",
                design_rates=f"{MARKUP},resin,1,lb",
            )
        )
        save_scenario(installation, MARKUP, "2026-01", "production", material=MARKUP, amount=50)
        installation.dust_sources.create(
            name=MARKUP, kind="other", unit=MARKUP, pm=1, per=1, factor_source=MARKUP
        )
        check = installation.practices.create(name=MARKUP, frequency="month", first_date=date(2026, 1, 1))
        check.log.create(day=date(2026, 7, 1), result="not fine", note=MARKUP, done_by=MARKUP)
        installation.factors.create(
            method=MARKUP, pollutant="Styrene", factor=1, unit="lb/ton", source=MARKUP
        )
        installation.cases.update(cause=MARKUP, corrective_action=MARKUP)
        attach(installation, "SDS", MARKUP, b"x", installation.materials.first().revisions.get(), MARKUP)
        rows = f"Month,Material,Quantity,Unit,{MARKUP}\n2026-02,{MARKUP} 2,1,lb,{MARKUP}\n"
        installation.batches.create(name=MARKUP, content=rows.encode(), who=MARKUP)
        sign(client_for("approver", installation), installation, "2026-01")
        # An open question, and an answer that stands.
        installation.answers.create(question="100% control", about=MARKUP, answer="yes")
        installation.materials.first().revisions.update(density=1, density_unit="lb/gal")
        return installation

    return make


def test_every_route_has_a_stated_audience():
    assert {name for name, route in routes() if "installation>" in route} == NEEDS.keys()
    others = {name for name, route in routes() if "installation>" not in route}
    assert others == OPEN_TO_ALL | FOR_ANYONE_SIGNED_IN | FOR_THE_SITE_ADMINISTRATOR | {"import"}


def test_a_stranger_is_sent_to_sign_in(client, marked_up):
    for name, _, address in addresses(marked_up()):
        for response in () if name in OPEN_TO_ALL else (client.get(address), client.post(address)):
            assert response["Location"].startswith("/sign-in/"), name


@pytest.mark.parametrize("role", ROLES)
def test_each_role_gets_what_is_its_own_and_no_more(client_for, marked_up, role):
    installation = marked_up()
    client, history = client_for(role, installation), Change.objects.count()
    for name, _, address in addresses(installation):
        if name in NEEDS:
            may_open, may_post = (ROLES.index(role) >= ROLES.index(lowest) for lowest in NEEDS[name])
            assert client.get(address).status_code in ((200, 405) if may_open else (403,)), name
            assert may_post or client.post(address).status_code == 403, name
        elif name in FOR_THE_SITE_ADMINISTRATOR or (name == "import" and role != "administrator"):
            assert client.get(address).status_code == client.post(address).status_code == 403, name
    assert Change.objects.count() == history


def test_to_a_user_of_another_installation_it_does_not_exist(client_for, marked_up):
    theirs, mine = marked_up("A"), store(tables())
    client = client_for("administrator", mine)
    for name, _, address in addresses(theirs):
        if name in NEEDS:
            assert client.get(address).status_code == client.post(address).status_code == 404, name
    assert words(client.get("/plants/"), "tbody a") == "Small Tubs"


def test_one_installations_address_never_reaches_anothers_record(signed_in, marked_up):
    checked = [
        (name, address)
        for name, route, address in addresses(marked_up("A"), marked_up("B"))
        if "pk>" in route
    ]
    assert len(checked) > 20
    for name, address in checked:
        assert signed_in.post(address).status_code == 404, name


def test_every_page_of_an_installation_shows_the_exceedance_and_keeps_text_as_text(signed_in, marked_up):
    pages = 0
    for name, route, address in addresses(marked_up()):
        response = signed_in.get(address)
        assert response.status_code < 500, name
        if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
            assert not soup(response).select("[onerror]"), name
            if "installation>" in route:
                assert f"{MARKUP} at {MARKUP}: 10.50 tons" in words(response, ".banner.exceeded"), name
                pages += 1
        elif "Content-Disposition" in response:
            assert re.fullmatch(r'attachment; filename="[\w.-]+"', response["Content-Disposition"]), name
    assert pages > 35


def test_a_viewer_is_offered_no_link_that_would_be_refused(client_for, marked_up):
    installation = marked_up()
    client, links = client_for("viewer", installation), set()
    for name, _, address in addresses(installation):
        if (
            NEEDS.get(name, [None])[0] == "viewer"
            and "html" in (response := client.get(address))["Content-Type"]
        ):
            links |= {link["href"].partition("?")[0] for link in soup(response).select("a[href^='/']")}
    assert [link for link in links if client.get(link).status_code >= 400] == []


def test_the_migrations_match_the_models(db):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)
