from playwright.sync_api import expect

from tests.browser.steps import AUGUST, downloaded_rows, import_boat_plant, paste, press


def test_how_little_room_august_has_and_what_the_lower_styrene_resin_saves(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant", before="2026-08")
    page.goto("/plants/1/")
    expect(page.locator(".outlook")).to_contain_text("Room in August 2026")
    # 2,208.55 lb of styrene are left, and a gallon emits 0.392756.
    expect(page.locator(".outlook")).to_contain_text("up to 5,623 more gal of Laminating resin")
    expect(page.locator(".outlook")).to_contain_text("The first limit reached is Styrene")

    press(page, "Enter August 2026")
    expect(page.locator("[data-column]").first).to_be_focused()
    paste(page, "\n".join(AUGUST))
    # August's real usage takes 2,104.85 lb of it.
    expect(page.locator(".month-room")).to_contain_text("up to 264 more gal of Laminating resin")

    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Look ahead")
    expect(page.locator("h1")).to_contain_text("Room left in August 2026")
    press(page, "What if")
    press(page, "Try a change")
    expect(page.get_by_label("From", exact=True)).to_have_value("2026-08")
    expect(page.get_by_label("Reduction factor")).to_be_hidden()
    page.get_by_label("Material", exact=True).select_option(label="Laminating resin")
    page.get_by_label("Use instead").select_option(
        label="Laminating resin, 32% styrene, SDS of September 8, 2026"
    )
    press(page, "Save and compare")

    # August is forecast at 2,148 gal open and 406 gal covered, and each open gallon emits 0.0786 lb less. From
    # September that SDS is in force anyway.
    expect(page.locator(".verdict-card")).to_contain_text("Styrene: 0.10 tons saved")
    expect(page.locator("main")).to_contain_text("already use the SDS of September 8, 2026")
    saved = next(row[3] for row in downloaded_rows(page, "Download for Excel") if row[:1] == ["Styrene"])
    assert round(saved, 2) == 0.10
