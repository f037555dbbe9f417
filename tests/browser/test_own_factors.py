from playwright.sync_api import expect

from tests.browser.inspector import Inspector
from tests.browser.steps import press
from tests.permits.plants import TABLES, files
from tests.plants import write

CAPS = (
    "content,combined HAP,33,%,month,pigmented gelcoat,,,,,Condition 4",
    "content,combined HAP,28,%,month,production resin,atomized",
)


def test_a_point_goes_over_to_infusion_and_a_gelcoat_is_warned_of(page, tmp_path):
    inspector = Inspector(page)
    plant = files(*CAPS, materials=TABLES["materials"].replace("production", "").replace("white", ""))
    press(page, "Import a plant file")
    page.get_by_label("Plant file").set_input_files(list(write(tmp_path / "plant", plant).iterdir()))
    press(page, "Import")
    page.get_by_text("Added, with 3 materials").wait_for()

    page.goto("/plants/1/set-up/points/")
    press(page, "EP-1")
    expect(page.locator("#why")).to_be_hidden()
    page.get_by_label("Description").fill("Hulls")
    press(page, "Another method")
    inspector.look("Own factors")
    press(page, "Use infusion")
    inspector.look("Add a method")
    press(page, "Save")
    expect(page.get_by_label("Description")).to_have_value("Hulls")
    page.get_by_label("The shop changed").check()
    page.get_by_label("It changed on").fill("2026-06-01")
    inspector.look("Edit EP-1")
    press(page, "Save")
    expect(page.locator("tbody tr").first).to_contain_text(
        "Infusion (own factor)Last changed on June 1, 2026"
    )
    press(page, "EP-1")
    inspector.look("Changes by date")

    page.goto("/plants/1/materials/")
    press(page, "Confirm the classes")
    inspector.look("Confirm the classes")
    page.goto("/plants/1/materials/new/")
    page.get_by_label("Name").fill("Blue")
    page.get_by_label("Kind").select_option("gelcoat")
    page.get_by_label("Chemical").first.fill("Styrene")
    page.get_by_label("Percent as printed").first.fill("30-34")
    expect(page.locator("#caps")).to_contain_text("As white or pigmented gelcoat, 34% HAP would be over")
    expect(page.locator("#class-proposal")).to_contain_text("The name suggests pigmented gelcoat")
    inspector.look()
    page.get_by_label("Class").select_option("pigmented gelcoat")
    press(page, "Save")
    page.get_by_text("Blue is added").wait_for()
    expect(page.locator("main .notice.warning")).to_contain_text("34% HAP is over the cap of 33%")
    assert inspector.faults == []
