"""A new user enters a permit during set-up, with nothing else on record, and later sees its values."""

from playwright.sync_api import expect

from tests.browser.inspector import Inspector
from tests.browser.steps import press
from tests.permits.plants import case_files
from tests.plants import write


def set_up(page):
    press(page, "Set up my plant")
    page.get_by_label("Installation name").fill("Gulf Tubs")
    page.get_by_label("Installation ID").fill("P-0")
    page.get_by_label("Permit number").fill("SAMPLE-001")
    page.get_by_label("First month to record").fill("2025-01")
    page.get_by_label("Did the plant run before").select_option("no")


def say(page, measure, amount, unit, period, materials=(), chemical=None, wording="at most"):
    page.get_by_label("What is limited").select_option(label=measure)
    if chemical:
        page.get_by_label("Pollutant or chemical").select_option(label=chemical)
    if materials:
        page.get_by_text("Materials: all materials").click()
        for each in materials:
            page.get_by_label(each, exact=True).check()
        page.keyboard.press("Escape")
    page.get_by_label("The permit's wording").select_option(wording)
    page.get_by_label("Amount").fill(amount)
    page.get_by_label("Unit", exact=True).select_option(label=unit)
    page.get_by_label("Period", exact=True).select_option(label=period)


def records_through_november(python, folder, case):
    """The case's points, materials and months, under the limits and the credit for waste that were entered."""
    files = {
        name: "\n".join(row for row in text.splitlines() if not row.startswith("2025-12"))
        for name, text in case_files(case).items()
    }
    done = python(f"""
        from dataclasses import replace
        from pathlib import Path
        from compliance.services.loading import load_plant
        from installations.models import Installation
        from plantfile.core.read import read_plant
        from plantfile.services.importing import import_plant

        entered, file = load_plant(Installation.objects.get()), read_plant(Path({str(write(folder, files))!r})).plant
        records = replace(file.records, waste_credit=entered.records.waste_credit)
        import_plant(replace(entered, records=records))
    """)
    assert done.returncode == 0, done.stderr


def values(page):
    """Of each limit, as its own page shows it."""
    page.goto("/plants/1/set-up/limits/")
    shown = []
    for address in [link.get_attribute("href") for link in page.get_by_role("link", name="Edit").all()]:
        page.goto(address)
        shown.append(" ".join(page.locator(".trial p").first.inner_text().split()))
    return shown


def test_the_texas_plant_by_the_sentence(page, python, tmp_path):
    page.on("dialog", lambda dialog: dialog.accept())
    inspector = Inspector(page)
    set_up(page)
    page.get_by_text("Credit for waste").click()
    page.get_by_label("The permit lets waste be subtracted").check()
    press(page, "Next: limits")
    for usual in ("Each HAP", "Combined HAPs"):
        press(page, usual)
        press(page, "Delete")
        page.get_by_text("The limit is deleted.").wait_for()

    press(page, "Add a limit")
    say(page, "Usage", "75", "tons", "calendar year", ["resin", "gelcoat"])
    page.get_by_label("Condition number").fill("106.392(2)(A)")
    expect(page.get_by_label("Pollutant or chemical")).to_be_hidden()
    expect(page.locator("[name=unit] option:enabled")).to_have_text(["tons", "lb", "kg", "gal", "L"])
    expect(page.locator("#materials-words")).to_have_text("resin and gelcoat")
    expect(page.locator("#trial")).to_contain_text(
        "Exactly 75 tons is allowed. It covers any resin or gelcoat"
    )
    inspector.look()
    press(page, "Save")
    for sentence in (
        ("Usage of the chemical", "5", "tons", "calendar year", (), "Acetone"),
        ("Emissions", "4.5", "tons", "12 rolling months", (), "Acetone", "less than"),
        ("Usage", "20", "gal", "month", ["clear gelcoat"]),
        ("Usage", "2,000", "gal", "12 rolling months", ["gelcoat"]),
    ):
        press(page, "Add a limit")
        say(page, *sentence)
        press(page, "Save")
    expect(page.locator("tbody tr")).to_have_count(5)
    expect(page.locator("tbody tr").first).to_contain_text(
        "Usage of resin and gelcoat At most 75 tons per calendar year 106.392(2)(A)", use_inner_text=True
    )
    inspector.look("Limits")

    records_through_november(python, tmp_path / "plant", "usage-caps")
    # The values of tests/data/permits/expected.json.
    assert values(page) == [
        "75.03 tons Exceeded", "4.32 tons Complies", "4.32 tons Complies", "25.0 gal Exceeded", "1,578 gal Complies",
    ]  # fmt: skip
    page.get_by_label("Amount").fill("1500")
    expect(page.locator(".trial .value")).to_contain_text("Exceeded")
    page.get_by_text("Materials: gelcoat").click()
    inspector.look()
    assert inspector.faults == []


def test_a_boat_plant_from_the_rule_set(page, python, tmp_path):
    inspector = Inspector(page)
    set_up(page)
    press(page, "Next: limits")
    press(page, "State boat rules, each material")
    inspector.look("State boat rules, each material")
    press(page, "Replace my limits")
    expect(page.locator("tbody tr")).to_have_count(7)

    records_through_november(python, tmp_path / "plant", "content-caps")
    # The tops of the ranges: hull resin 34, mold resin 39, blue gelcoat 29 + 5, clear 38 + 9. No resin is sprayed.
    assert values(page) == [
        "0.0% Complies", "34.0% Complies", "0.0% Complies", "39.0% Complies", "34.0% Exceeded", "47.0% Complies",
        "None of your materials counts under this limit yet.",
    ]  # fmt: skip
    assert inspector.faults == []


def test_the_sentence_needs_no_script(page, browser, server):
    set_up(page)
    press(page, "Next: limits")
    page.get_by_role("heading", name="Limits").wait_for()
    with browser.new_context(
        base_url=server, java_script_enabled=False, storage_state=page.context.storage_state()
    ) as context:
        plain = context.new_page()
        plain.goto("/plants/1/set-up/limits/new/")
        say(plain, "Hours of operation", "900", "tons", "rolling period of…")
        plain.get_by_label("Number of months").fill("6")
        expect(plain.get_by_label("Pollutant or chemical")).to_be_hidden()
        press(plain, "Try it first")
        expect(plain.locator("#trial")).to_contain_text('The unit "ton" does not fit the measure hours.')
        plain.get_by_label("Unit", exact=True).select_option(label="hours")
        plain.get_by_label("Amount").press("Enter")
        expect(plain.locator("tbody tr").last).to_contain_text("At most 900 hours in any 6 months")
