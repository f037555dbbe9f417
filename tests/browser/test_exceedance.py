import re

from playwright.sync_api import expect

from tests.browser.steps import (
    AUGUST,
    PASSWORD,
    downloaded_rows,
    import_boat_plant,
    paste,
    press,
    record_the_burst_hose,
    sign_in,
)
from tests.compliance.test_cases import pdf_words


def test_august_from_entry_to_mail_letter_filed_signed_off_and_amended(mail_server, page, tmp_path):
    import_boat_plant(page, tmp_path / "plant", before="2026-08")
    press(page, "Set-up")
    press(page, "People")
    press(page, "Add a person")
    page.get_by_label("Username").fill("approver")
    page.get_by_role("radio", name="Approver").check()
    page.get_by_label("First password").fill(PASSWORD)
    press(page, "Save")
    expect(page.get_by_text("approver can now sign in")).to_be_visible()
    page.locator(".menu summary").click()
    press(page, "Sign out")
    sign_in(page, "approver")

    press(page, "Enter August 2026")
    expect(page.locator("[data-column]").first).to_be_focused()
    paste(page, "\n".join(AUGUST))
    record_the_burst_hose(page)
    press(page, "Save August 2026")

    mail = mail_server.wait_for("Styrene exceeded a limit in August 2026").get_content()
    assert "10.04 tons" in mail
    page.goto(re.search(r"http://\S+", mail)[0])
    page.get_by_label("Cause").fill("A resin hose burst.")
    page.get_by_label("Corrective action").fill("A lower-styrene resin from September.")
    press(page, "Save into the letter")
    expect(page.get_by_text("are in the letter")).to_be_visible()
    with page.expect_download() as letter:
        press(page, "Download the letter")
    assert "Styrene 10.04 less than 10 0.04 Cause A resin hose burst." in pdf_words(
        letter.value.path().read_bytes()
    )
    page.get_by_label("How it was sent").fill("certified mail")
    press(page, "Mark as filed")
    expect(page.locator("h1 .tag")).to_have_text("filed")

    page.get_by_role("link", name="Months", exact=True).click()
    press(page, "Sign-off")
    page.get_by_role("link", name="August 2026", exact=True).click()
    press(page, "Sign off August 2026")
    press(page, "Open the month")
    page.get_by_label("Pounds of the HAP").fill("18.5")
    press(page, "Save August 2026")
    expect(page.get_by_role("row", name="Status")).to_have_text(re.compile(r"exceeded\s*complies"))
    page.get_by_label("Reason for the change").fill("The spill log says 18.5 lb.")
    press(page, "Amend and save")
    expect(page.locator(".big")).to_have_text("Complies")
    assert (
        "The spill log says 18.5 lb"
        in mail_server.wait_for("August 2026 is no longer over a limit").get_content()
    )

    press(page, "Signed off")
    page.get_by_role("link", name="Open", exact=True).last.click()
    expect(page.locator("h1")).to_have_text("August 2026, version 1")
    assert ["Status", "EXCEEDED"] in [row[:2] for row in downloaded_rows(page, "Download for Excel")]


def test_an_uploaded_page_is_saved_and_not_run(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant")
    ran = []
    page.on("dialog", lambda dialog: (ran.append(dialog.message), dialog.dismiss()))
    for name, kind in (("page.html", "text/html"), ("drawing.svg", "image/svg+xml")):
        page.goto("/plants/1/records/documents/new/")
        page.get_by_label("What it is").select_option("other")
        script = b'<svg xmlns="http://www.w3.org/2000/svg"><script>alert("ran")</script></svg>'
        page.get_by_label("File").set_input_files({"name": name, "mimeType": kind, "buffer": script})
        press(page, "Save")
        press(page, name)
        with page.expect_download() as download:
            press(page, "Download")
        assert download.value.suggested_filename == f"{name}.txt"
    assert ran == []
