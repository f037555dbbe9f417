from playwright.sync_api import expect

from tests.browser.inspector import Inspector
from tests.browser.steps import paste, press
from tests.permits.entering import BY_THE_HOUR, DAILY, RESIN, WITH_CREDIT
from tests.permits.plants import files
from tests.plants import write


def go_ahead(page):
    page.get_by_role("heading", name="This would change").wait_for()
    page.locator("main button.primary").click()


def test_a_month_is_dated_timed_and_credited_for_its_waste(page, tmp_path):
    plant = files(DAILY, BY_THE_HOUR, usage=[RESIN], **WITH_CREDIT)
    press(page, "Import a plant file")
    page.get_by_label("Plant file").set_input_files(list(write(tmp_path / "plant", plant).iterdir()))
    press(page, "Import")
    page.get_by_text("Added, with 3 materials").wait_for()
    inspector = Inspector(page)

    page.goto("/plants/1/months/2026-01/")
    press(page, "Daily log")
    inspector.look("Daily log")
    for keys in ("400", "lots"):
        page.keyboard.type(keys)
        page.keyboard.press("Enter")
    expect(page.locator("#value-1-1")).to_have_text("Over: 24.6 lb")  # 400 × 0.0615
    expect(page.locator(".log [aria-invalid=true]")).to_have_value("lots")
    page.locator(".log input").first.click()
    paste(page, "250\n250\n\n250\n250\n")
    expect(page.locator("#value-5-1")).to_have_text("15.4 lb")
    expect(page.locator("#faults")).to_have_text("")
    press(page, "Save the log")
    go_ahead(page)
    page.get_by_text("The daily log of January 2026 is saved").wait_for()

    page.locator(".crumb a").click()
    inspector.look("Time in operation")
    page.locator(".quantity input").first.press("Enter")
    page.keyboard.type("123")
    expect(page.get_by_label("Hours that EP-1 ran")).to_have_value("123")
    expect(page.locator("#totals")).to_contain_text("0.50 lb in an average hour")  # 61.5 / 123
    press(page, "Save January 2026")  # hours that were lacking are ordinary entry, and ask nothing
    expect(page.locator(".answer").first).to_contain_text("Complies")

    page.goto("/plants/1/months/2026-01/")
    press(page, "Waste")
    page.get_by_label("Material, and where").select_option(label="Lay-up resin at EP-1")
    page.get_by_label("Quantity shipped").fill("50")
    page.get_by_label("Unit").select_option("gal")
    page.get_by_label("Percent that").fill("80")
    page.get_by_label("Manifest number").fill("M-1")
    page.get_by_label("The manifest's file").set_input_files(
        {"name": "scan.pdf", "mimeType": "application/pdf", "buffer": b"x"}
    )
    press(page, "Save the shipment")
    go_ahead(page)
    expect(page.locator("#net")).to_contain_text("640.0")  # less 50 × 9 × 80%
    expect(page.locator("#shipments")).to_contain_text("scan.pdf")
    inspector.look("Shipments")
    assert inspector.faults == []
