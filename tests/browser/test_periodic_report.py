from playwright.sync_api import expect

from tests.browser.inspector import Inspector
from tests.browser.steps import downloaded_rows, import_boat_plant, press


def test_from_a_half_yearly_duty_and_a_check_to_a_report_with_one_deviation(page, tmp_path):
    inspector = Inspector(page)
    import_boat_plant(page, tmp_path / "plant", before="2026-07")
    page.goto("/plants/1/due/duties/")
    press(page, "Add a recurring report")
    page.get_by_label("Report", exact=True).fill("Half-yearly report")
    page.get_by_label("It covers").select_option(label="Each half year")
    page.get_by_label("Due", exact=True).fill("by July 31 and January 31")
    page.get_by_label("First month").fill("2026-01")
    inspector.look()
    press(page, "Save")
    expect(page.get_by_role("status")).to_contain_text("January to June 2026 is due July 31, 2026")

    press(page, "Add a check")
    inspector.look("Start with a usual one")
    press(page, "Booth filters are in place")
    press(page, "Add a check")
    page.get_by_label("Check", exact=True).fill("Mixer covers are closed")
    page.get_by_label("How often").select_option(label="Each quarter")
    page.get_by_label("First date").fill("2026-01-01")
    press(page, "Save")
    inspector.look("Checks")

    page.goto("/plants/1/")
    inspector.look()
    press(page, "2 checks to do")
    covers = page.get_by_role("group", name="Mixer covers")
    for day, result, note in (("2026-02-10", "Fine", ""), ("2026-05-12", "Not fine", "One cover was off")):
        covers.get_by_label(result, exact=True).check()
        covers.get_by_label("Note").fill(note)
        page.get_by_label("Date").fill(day)
        inspector.look()
        press(page, "Save")
        expect(page.get_by_role("status")).to_contain_text(f"{day[-2:]}, 2026")
    assert covers.locator("label", has_text="Not fine").bounding_box()["height"] >= 56

    page.goto("/plants/1/")
    press(page, "Half-yearly report for January to June 2026")
    press(page, "Add the cause")
    page.get_by_label("Cause").fill("Its hinge had broken")
    page.get_by_label("Corrective action").fill("Replaced the same day")
    inspector.look()
    press(page, "Save")
    inspector.look("1 deviation")
    expect(page.locator(".paper")).to_contain_text("DEVIATED")
    expect(page.locator(".paper")).not_to_contain_text("cannot vouch")
    press(page, "Mark as sent")

    following = page.get_by_role("row", name="Half-yearly report for July to December 2026")
    expect(following).to_contain_text("January 31, 2027")
    inspector.look()
    rows = downloaded_rows(page, "The copy as sent")
    found = "The check “Mixer covers are closed” was not fine: One cover was off"
    assert ["May 12, 2026", found, "Its hinge had broken", "Replaced the same day"] in rows
    assert ["1 deviation."] in rows
    assert ["Signature of the responsible official"] in rows
    press(page, "Mixer covers are closed")
    inspector.look("Mixer covers are closed")
    assert inspector.faults == []
