from playwright.sync_api import expect

from tests.browser.inspector import Inspector
from tests.browser.steps import press
from tests.doubts.shop import RESIN, shop_files, with_row
from tests.plants import write


def import_shop(page, folder, *instead, **rows):
    press(page, "Import a plant file")
    page.get_by_label("Plant file").set_input_files(
        list(write(folder, shop_files(*instead, **rows)).iterdir())
    )
    press(page, "Import")
    page.get_by_text("Added, with").wait_for()
    page.goto("/plants/1/standing/2026-11/")


def test_two_questions_are_answered_on_the_dashboard(page, tmp_path):
    fraction = with_row("ingredients", "White,Styrene,,30", "White,Styrene,,0.3")
    import_shop(page, tmp_path / "shop", {"2026-11": [RESIN]}, **fraction)
    expect(page.locator(".answer.incomplete")).to_contain_text("until two questions are answered")
    inspector = Inspector(page)
    inspector.look("2 open questions")

    page.get_by_label("Styrene, %").fill("30")
    page.keyboard.press("Enter")
    inspector.look("This would change")
    press(page, "Save this change")
    expect(page.locator(".answer.incomplete")).to_contain_text(
        "9.88 tons on record, up to 10.10 until one question"
    )

    page.get_by_label("Nov 2026").fill("1000")
    page.keyboard.press("Enter")
    expect(page.locator(".big")).to_have_text("Complies")
    expect(page.locator(".doubts")).to_have_count(0)
    assert inspector.faults == []


def test_correcting_an_older_month_shows_what_it_does_to_later_ones(page, tmp_path):
    import_shop(page, tmp_path / "shop")
    page.goto("/plants/1/months/2026-10/")
    page.locator("[data-column]").first.fill("10000")
    press(page, "Save October 2026")
    expect(page.locator(".turns .status").first).to_have_text("Exceeded")
    press(page, "Save this change")
    expect(page.locator(".big")).to_have_text("Complies")
