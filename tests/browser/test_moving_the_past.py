from playwright.sync_api import expect

from tests.browser.steps import import_boat_plant, press
from tests.plants import BOAT_PLANT, write


def test_going_back_keeps_the_typing_and_agreeing_saves(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant")
    page.goto("/plants/1/set-up/limits/")
    press(page, "Each HAP")
    tons = page.get_by_label("Amount")
    tons.fill("12")
    press(page, "Save")
    expect(page.locator(".moves tbody tr").first).to_contain_text("August 2026")
    expect(page.locator(".turns .status")).to_have_text(["Exceeded", "Complies"])
    press(page, "Go back")
    expect(tons).to_have_value("12")
    press(page, "Save")
    press(page, "Save this change")
    page.get_by_text("The limit is saved.").wait_for()


def test_the_chosen_files_last_until_a_reason_is_given(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant")
    header, *limits = BOAT_PLANT["limits"].splitlines()
    files = write(tmp_path / "plant", BOAT_PLANT | {"limits": f"{header}\n{limits[1]}\n"})
    page.goto("/plants/import/")
    page.get_by_label("Plant file").set_input_files(list(files.iterdir()))
    page.get_by_role("button", name="Import").click()
    expect(page.locator(".turns .status")).to_have_text(["Exceeded", "Complies"])
    press(page, "Make these changes")
    page.get_by_text("Give a reason.").wait_for()
    page.get_by_label("Reason for the change").fill("The renewed permit has no such limit.")
    press(page, "Save this change")
    expect(page.locator(".notice.success")).to_contain_text("Limit removed: Each HAP")
