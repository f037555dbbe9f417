import pytest
from playwright.sync_api import expect

from tests.browser.steps import AUGUST, import_boat_plant, paste, press, record_the_burst_hose, sign_in


@pytest.fixture
def august(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant", before="2026-08")
    press(page, "Enter August 2026")
    expect(page.locator("[data-column]").first).to_be_focused()
    return page


def typed(page):
    return [box.input_value() for box in page.locator(".quantity input").all()]


def test_a_pasted_column_and_an_event_tip_the_month_over(august):
    paste(august, "\r\n".join(AUGUST) + "\r\n")
    expect(august.locator("#totals")).to_contain_text("2,703.7 lb of HAPs")
    expect(august.locator(".outcome")).to_contain_text("Complies")
    record_the_burst_hose(august)
    expect(august.locator(".outcome")).to_contain_text("A report would be due September 10, 2026")
    press(august, "Save August 2026")
    expect(august.get_by_label("Exceedances")).to_contain_text("Styrene: 10.04 tons")


def test_a_paste_keeps_empty_cells_in_place_and_drops_nothing(august):
    paste(august, "1\n\n3\n")
    assert typed(august)[:4] == ["1", "", "3", ""]
    for text, cause in (("\n".join(AUGUST), "only 8 lines"), ("Resin\t5\n", "more than one column")):
        paste(august, text)
        expect(august.locator("#paste-note")).to_contain_text(cause)
        assert typed(august)[3] == ""


def test_an_error_shows_as_it_is_typed_and_a_blank_is_asked_about(august):
    august.keyboard.type("66l\n12\n")
    expect(august.locator("#line-0-notes")).to_contain_text("is not a number")
    press(august, "Save August 2026")
    expect(august.locator("#refusal")).to_be_visible()
    assert typed(august)[:3] == ["66l", "12", ""]
    august.keyboard.type("661")
    expect(august.locator("#line-0-notes")).to_be_empty()
    press(august, "save them as 0")
    expect(august.get_by_text("August 2026 is saved")).to_be_visible()


def test_leaving_with_unsaved_figures_asks_first(august):
    asked = []
    august.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    august.keyboard.type("661")
    with august.expect_event("dialog"):
        august.get_by_role("link", name="Materials").click(no_wait_after=True)
    assert (asked, typed(august)[0]) == (["beforeunload"], "661")


def test_adding_a_line_and_removing_one(august):
    press(august, "Add a line")
    line = august.locator("#line-rows .line").last
    line.get_by_label("Material").select_option(label="Laminating resin")
    line.get_by_label("Emission point").select_option(label="EP-01 Gelcoat booth")
    line.get_by_label("Unit", exact=True).select_option("lb")
    line.locator(".quantity input").fill("1000")
    expect(line).to_contain_text("Choose a resin method")
    line.get_by_label("Method").select_option("manual")
    expect(line.locator(".pounds")).to_contain_text("55.8")  # 0.286 × 0.38 − 0.0529
    press(august, "Remove this line")
    expect(august.locator(".month-pounds")).to_contain_text("0.0 lb")


def test_an_idle_month(august):
    august.on("dialog", lambda dialog: dialog.accept())
    press(august, "The plant was idle")
    expect(august.get_by_text("August 2026 is recorded as idle")).to_be_visible()


def test_an_ended_sign_in_loses_nothing(august):
    august.context.clear_cookies(name="sessionid")
    paste(august, "\n".join(AUGUST))
    expect(august.locator("#offline")).to_be_visible()
    press(august, "Save August 2026")
    with august.expect_popup() as opened:
        press(august, "Check in a new tab")
    sign_in(opened.value, "administrator")
    assert typed(august) == AUGUST
    press(august, "Save August 2026")
    expect(august.get_by_text("August 2026 is saved")).to_be_visible()
