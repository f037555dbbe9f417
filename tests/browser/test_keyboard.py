"""A new user's whole way, with no mouse: set up, three months, a slip, an exceedance, the records."""

import zipfile

from playwright.sync_api import expect

from compliance.core.calendar import last_ended_month
from tests.browser.inspector import Inspector
from tests.browser.steps import import_boat_plant

MOST_TABS = 60
# What a person would read at the cursor, if the cursor can be seen.
AT_THE_CURSOR = """() => {
    const at = document.activeElement, { x, y, width, height } = at.getClientRects()[0];
    const on_top = document.elementFromPoint(x + width / 2, y + height / 2);
    const is_seen = getComputedStyle(at).outlineStyle !== "none" && at.contains(on_top);
    return [(at.labels?.[0] ?? at).textContent.trim(), is_seen];
}"""


def tab_to(page, words):
    page.wait_for_load_state()
    for _ in range(MOST_TABS):
        label, is_seen = page.evaluate(AT_THE_CURSOR)
        if label.startswith(words):
            assert is_seen, f"The cursor cannot be seen on {words!r}"
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {words!r} on {page.url}")


def follow(page, words):
    tab_to(page, words)
    enter(page)


def enter(page):
    with page.expect_navigation():
        page.keyboard.press("Enter")


def type_into(page, label, text, *next_boxes):
    tab_to(page, label)
    page.keyboard.type(text)
    for more in next_boxes:
        page.keyboard.press("Tab")
        page.keyboard.type(more)


def set_up_a_plant(page, inspector, first):
    follow(page, "Set up my plant")
    type_into(page, "Installation name", "Harbor Tubs")
    type_into(page, "Installation ID", "095-0123")
    type_into(page, "Permit number", "012026-001")
    type_into(page, "First month", *first.name.split())
    type_into(page, "Did the plant run before", "No")
    tab_to(page, "Next: limits")
    enter(page)
    follow(page, "Dashboard")
    inspector.look("Finish the set-up")

    follow(page, "Add an emission point")
    type_into(page, "ID", "EP-01")
    tab_to(page, "Hand lay-up")
    page.keyboard.press("Space")
    follow(page, "Save")
    follow(page, "Next: materials")
    inspector.look("I have the PDF")

    for link, name, kind, ingredient in (
        ("Add a material", "Tub resin", "resin", ("Styrene", "100-42-5", "35-40")),
        ("Add another material", "Thinner", "cleaner", ("Toluene", "108-88-3", "50")),
    ):
        follow(page, link)
        type_into(page, "Name", name)
        type_into(page, "Kind", kind)
        type_into(page, "Chemical", *ingredient)
        follow(page, "Save")
    follow(page, "Next: opening totals")
    follow(page, "Save and enter the first month")


def test_a_new_user_needs_no_mouse(page):
    first, second, third = (last_ended_month() - back for back in (2, 1, 0))
    page.get_by_role("heading", name="How would you like to start?").wait_for()
    inspector = Inspector(page)
    set_up_a_plant(page, inspector, first)

    # Only the first month asks for units. After that it is a number and Enter for each line, and Enter to go on.
    for month, keys in ((first, "10000\nlb\n100\nlb\n"), (second, "20000\n100\n"), (third, "300000\n100\n")):
        expect(page.locator("h1")).to_contain_text(month.name)
        page.keyboard.type(keys)
        enter(page)
        if month != third:
            expect(page.get_by_role("link", name=f"Enter {(month + 1).name}")).to_be_focused()
            enter(page)

    # 330,000 lb × (0.286 × 0.40 − 0.0529) = 20,295 lb of styrene.
    expect(page.locator(".big")).to_have_text("Exceeded")
    expect(page.get_by_label("Exceedances", exact=True)).to_contain_text("Styrene: 10.15 tons")
    follow(page, "Exceedance report for " + third.name)
    follow(page, "open the month")
    type_into(page, "Quantity of Tub resin", "30000\n\n")
    enter(page)
    follow(page, "Save this change")
    # 60,000 lb give 3,690 lb.
    expect(page.locator(".big")).to_have_text("Complies")
    expect(page.get_by_role("row", name="Styrene").first).to_contain_text("1.845")

    follow(page, "Sign it off")
    follow(page, "Sign off " + third.name)
    follow(page, "Reports")
    follow(page, "For an inspector")
    tab_to(page, "Download the bundle")
    with page.expect_download() as bundle:
        page.keyboard.press("Enter")
    with zipfile.ZipFile(bundle.value.path()) as files:
        assert third.name in files.read("index.html").decode()
    assert inspector.faults == []


def test_on_a_tablet_the_box_in_use_stays_clear_of_the_totals(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant", before="2026-08")
    page.set_viewport_size({"width": 800, "height": 720})
    page.goto("/plants/1/months/2026-08/")
    page.keyboard.type("1\n" * 9)  # each draws a question, which makes its line taller
    expect(page.locator("#line-8-notes")).to_contain_text("Is it right?")
    page.locator(".htmx-settling, .htmx-request").first.wait_for(state="detached")
    assert page.evaluate(AT_THE_CURSOR) == ["Quantity of Mold sealer at EP-04", True]
