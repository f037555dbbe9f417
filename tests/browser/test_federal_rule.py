from playwright.sync_api import expect

from tests.browser.inspector import Inspector
from tests.browser.steps import downloaded_rows, press
from tests.federal.one_month import yard
from tests.plants import write


def test_a_boat_plant_from_choosing_vvvv_to_a_half_yearly_report_with_one_deviation(page, tmp_path):
    inspector = Inspector(page)
    # June's gelcoat takes the average to 6,067.7 + 1,799.6 kg, against 6,190 + 1,590.
    files = yard(months=6, more=["2026-06,EP-2,Blue gelcoat,10000,kg"])
    press(page, "Import a plant file")
    page.get_by_label("Plant file").set_input_files(list(write(tmp_path / "plant", files).iterdir()))
    press(page, "Import")
    page.get_by_text("Added, with 2 materials").wait_for()

    page.goto("/plants/1/set-up/limits/")
    press(page, "Copy from a rule")
    press(page, "Federal boat rule (VVVV)")
    inspector.look("Federal boat rule (VVVV)")
    press(page, "Averaging")
    inspector.look("Its reports and checks")
    press(page, "Add to my limits")
    press(page, "Save this change")
    press(page, "VVVV averaging")
    inspector.look("Edit a limit")

    page.goto("/plants/1/standing/2026-06/")
    press(page, "Compare the federal options")
    inspector.look("Options under subpart VVVV")
    own = page.get_by_role("row", name="Your option")
    expect(own).to_contain_text("87 kg over")
    expect(own).to_contain_text("Blue gelcoat")

    # The checks start today. This plant brings its paper log of the first half of 2026.
    for pk in (1, 2):
        page.goto(f"/plants/1/due/duties/checks/{pk}/edit/")
        page.get_by_label("First date").fill("2026-01-01")
        press(page, "Save")
        page.wait_for_url(lambda url: "/edit/" not in url)
    press(page, "Do the checks")
    for month in range(1, 7):
        for check in ("Mixing containers", "Containers of HAP solvent"):
            page.get_by_role("group", name=check).get_by_label("Fine", exact=True).check()
        page.get_by_label("Date").fill(f"2026-0{month}-1{month}")
        press(page, "Save")
        expect(page.get_by_role("status")).to_contain_text(f"1{month}, 2026")

    page.goto("/plants/1/due/duties/")
    expect(page.get_by_role("row", name="report for January to June 2026")).to_contain_text("August 29, 2026")
    press(page, "Half-yearly report")
    press(page, "Add the cause")
    page.get_by_label("Cause").fill("A large order of blue hulls")
    page.get_by_label("Corrective action").fill("A 30% gelcoat from July")
    press(page, "Save into the letter")
    expect(page.get_by_text("are in the letter")).to_be_visible()
    page.goto("/plants/1/due/duties/")
    press(page, "Open the report")
    inspector.look("1 deviation")
    press(page, "Mark as sent")

    expect(page.get_by_role("row", name="report for July to December 2026")).to_contain_text("March 1, 2027")
    rows = downloaded_rows(page, "The copy as sent")
    (deviation,) = (row for row in rows if "A large order of blue hulls" in row)
    assert deviation[0] == "June 2026" and "7,867 kg" in deviation[1] and "7,780 kg" in deviation[1]
    assert ["1 deviation."] in rows
    assert ["Signature of the responsible official"] in rows
    assert inspector.faults == []
