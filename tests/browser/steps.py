import openpyxl

from tests.plants import BOAT_PLANT, write

AUGUST = ["661", "12", "19", "2,602", "3219", "351", "82", "477", "262", "31", "26"]
PASSWORD = "long enough words"


def press(page, name):
    """The link or button that a person would find by these words."""
    page.get_by_role("link", name=name).or_(page.get_by_role("button", name=name)).first.click()


def downloaded_rows(page, name):
    with page.expect_download() as download:
        press(page, name)
    with download.value.path().open("rb") as file:
        sheet = openpyxl.load_workbook(file, data_only=True).active
    return [[value for value in row if value is not None] for row in sheet.values]


def import_boat_plant(page, folder, before="9999"):
    """With the usage and events of the months before `before`."""
    files = dict(BOAT_PLANT)
    for name in ("usage", "ssm"):
        header, *rows = files[name].splitlines()
        files[name] = "\n".join([header, *(row for row in rows if row < before)])
    press(page, "Import a plant file")
    page.get_by_label("Plant file").set_input_files(list(write(folder, files).iterdir()))
    press(page, "Import")
    page.get_by_text("Added, with 9 materials").wait_for()


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+V")


def create_the_administrator(page):
    page.get_by_label("Username").fill("administrator")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press(page, "Create and sign in")


def sign_in(page, username):
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    page.locator(".menu").wait_for()


def record_the_burst_hose(page):
    press(page, "Record an SSM event")
    event = page.locator("#ssm-rows")
    event.get_by_label("Date").fill("2026-08-19")
    event.get_by_label("Emission point").select_option(label="EP-02 Hull lamination")
    event.get_by_label("HAP released").fill("Styrene")
    event.get_by_label("Pounds").fill("185")
