"""Every page is accessible, fits a tablet and a phone, logs no error and asks nothing of another host.

The pages come from the URL table, so a new one is looked at without being named here. The `first_visit` fixture watches
for requests to other hosts.
"""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.inspector import Inspector
from tests.browser.steps import create_the_administrator, import_boat_plant, press, sign_in

# These send a signed-in administrator on to another page.
REDIRECTS = {"home", "welcome"}
# It needs the name of a backup, and gives a file.
NO_SUCH_RECORD = {"kept-backup"}

ONE_OF_EVERYTHING = """
    import json
    from accounts.models import User
    from documents.services import attach
    from installations.models import Installation
    from tests.browser.steps import PASSWORD
    from tests.hapledger.test_routes import addresses
    from tests.planning.plants import save_scenario

    plant = Installation.objects.get()
    save_scenario(plant, "A slower year", "2026-06", "production", amount=90)
    plant.dust_sources.create(name="Grinding", kind="other", unit="ft³", pm=1, per=1, factor_source="The permit")
    plant.practices.create(name="Lids are closed", frequency="month", first_date=plant.first_month.first_day)
    plant.factors.create(method="infusion", pollutant="Styrene", factor=1, unit="lb/ton", source="The permit")
    plant.chemicals.create(name="Shop solvent", counts_as="Toluene")
    attach(plant, "SDS", "resin.pdf", b"x", plant.materials.first().revisions.first(), "")
    plant.members.create(user=User.objects.create_user("viewer", password=PASSWORD), role="viewer")
    print(json.dumps({name: address.replace("2026-01", "2026-08") for name, _, address in addresses(plant)}))
"""


def upload(page, cells):
    page.goto("/plants/1/months/import/")
    page.get_by_label("Or paste the cells").fill(f"Month\tPoint\tMaterial\tQuantity\tUnit\n{cells}")
    press(page, "Read it")
    press(page, "Next")


def look_at_what_follows_a_form(page, inspector):
    """These have no address of their own. They leave a blend, a signed month and an import waiting."""
    upload(page, "2026-08\tEP-02\tlam. resin\t2700\tgal")
    inspector.look("Which of your materials are these?")
    press(page, "Use Laminating resin")
    press(page, "Next")
    inspector.look("What it does to the 12-month totals")
    expect(page.locator("main .notice.error")).to_contain_text("the plant is over a limit in August 2026")

    upload(page, "2026-08\tEP-02\tLaminating resin\tplenty\tgal")
    page.get_by_text("Nothing was imported").wait_for()
    inspector.look()
    upload(page, "2026-08\tEP-02\tA new resin\t1\tgal")
    page.get_by_text("Which of your materials are these?").wait_for()

    page.goto("/plants/1/materials/read-sds/")
    page.get_by_label("Or paste its text").fill("Ingredient   CAS number   %\nStyrene   100-42-5   30-35")
    press(page, "Read it")
    inspector.look("Check what was read")

    page.goto("/plants/1/materials/blends/new/")
    press(page, "Save")
    page.get_by_text("Nothing was saved yet").wait_for()
    inspector.look()
    page.get_by_label("Name").fill("Thinned resin")
    page.get_by_label("Resin or gelcoat").select_option(label="Laminating resin")
    page.get_by_label("Added styrene").fill("5")
    page.get_by_label("The resin alone").check()
    press(page, "Save")
    inspector.look("Thinned resin")

    page.goto("/plants/1/records/months/2026-08/")
    inspector.look()
    press(page, "Sign off August 2026")
    press(page, "Open the month")
    page.get_by_text("Details", exact=True).first.click()
    page.locator(".by-stock input").first.check()
    press(page, "Save August 2026")
    page.locator("#refusal").wait_for()
    inspector.look()
    page.goto("/plants/1/months/2026-08/")
    page.locator(".quantity input").first.fill("1")
    press(page, "Save August 2026")
    inspector.look("This alters what was signed off")

    page.goto("/calculator/")
    page.get_by_label("Styrene, %").fill("38")
    press(page, "Work it out")
    page.locator("#result").wait_for()
    inspector.look()

    page.goto("/tokens/")
    page.get_by_label("Name").fill("Stock system")
    press(page, "Make the token")
    inspector.look("Copy your new token now")
    press(page, "API reference")
    page.locator(".opblock").first.wait_for()
    inspector.look()


def look_at_the_refusals(page, inspector, server):
    inspector.refusals |= {server + path for path in ("/nowhere/", "/sign-in/", "/plants/1/set-up/people/")}
    page.goto("/nowhere/")
    inspector.look("There is no such page")
    page.goto("/sign-in/")
    page.context.clear_cookies()
    page.get_by_label("Username").fill("viewer")
    page.get_by_label("Password").fill("anything")
    press(page, "Sign in")
    inspector.look("That page had expired")
    page.goto("/")
    sign_in(page, "viewer")
    page.goto("/plants/1/set-up/people/")
    inspector.look("Your role does not allow that")
    page.goto("/plants/1/months/2026-07/")
    inspector.look("July 2026")


def test_every_page(first_visit, python, server, tmp_path):
    page = first_visit
    page.on("dialog", lambda dialog: dialog.accept())
    inspector = Inspector(page)
    inspector.look("Create the administrator")
    create_the_administrator(page)
    inspector.look("How would you like to start?")
    import_boat_plant(page, tmp_path / "plant")
    inspector.look()
    look_at_what_follows_a_form(page, inspector)

    stored = python(ONE_OF_EVERYTHING, PYTHONPATH=str(Path(__file__).parents[2]))
    assert stored.returncode == 0, stored.stderr
    looked_at, not_shown = set(), set()
    for name, address in json.loads(stored.stdout).items():
        answer = page.request.get(address, max_redirects=0)
        if answer.status == 200 and answer.headers["content-type"].startswith("text/html"):
            page.goto(address)
            inspector.look()
            looked_at.add(name)
        elif answer.status not in (200, 405):  # a file, or a button's address
            not_shown.add(name)
    look_at_the_refusals(page, inspector, server)

    assert inspector.faults == []
    assert not_shown == REDIRECTS | NO_SUCH_RECORD, "give the plant the record that this page needs"
    assert {"dashboard", "month", "scenario", "version", "sign-in"} <= looked_at


def test_the_inspector_finds_each_kind_of_fault(page):
    inspector = Inspector(page)
    page.get_by_role("heading", name="How would you like to start?").wait_for()
    page.evaluate("""() => {
        const box = document.querySelector("main").appendChild(document.createElement("input"));
        box.style.minWidth = "900px";
        console.error("broken");
    }""")
    inspector.look()
    for fault in ("the console says broken", "label at", "sideways at 390 px", "sideways at 768 px"):
        assert any(fault in each for each in inspector.faults), fault
