import pytest
from playwright.sync_api import expect

from common.months import Month, today
from tests.browser.steps import downloaded_rows, import_boat_plant, paste, press


def add_material(page, name, kind, density, *ingredients):
    page.get_by_label("Name", exact=True).fill(name)
    page.get_by_label("Kind").select_option(kind)
    page.locator("[name=density]").fill(density)
    page.get_by_label("Density unit").select_option("lb/gal")
    for index, values in enumerate(ingredients):
        if index > 2:
            press(page, "Add an ingredient")
        page.get_by_label("Chemical").nth(index).focus()
        for value in values:
            page.keyboard.type(value)
            page.keyboard.press("Enter")
    expect(page.locator("#ingredient-0-verdict")).to_contain_text("counted at")
    press(page, "Save")


def test_from_the_first_visit_to_the_workbook(page):
    month = Month.of(today()) - 1
    press(page, "Set up my plant")
    page.get_by_label("Installation name").fill("Harbor Tubs")
    page.get_by_label("Installation ID").fill("095-0123")
    page.get_by_label("Permit number").fill("012026-001")
    page.get_by_label("First month to record").fill(str(month))
    page.get_by_label("Did the plant run before").select_option("no")
    press(page, "Next: limits")
    expect(page.get_by_text("Less than 25 tons", exact=True)).to_be_visible()

    press(page, "Next: emission points")
    press(page, "Add an emission point")
    page.get_by_label("ID", exact=True).fill("EP-01")
    page.get_by_text("Chopper gun or spray-up").click()
    press(page, "Save")

    press(page, "Next: materials")
    press(page, "Add a material")
    fillers = [("Talc", "", "<5"), ("Polyester", "Proprietary", ">50"), ("Toluene", "108-88-3", "<1")]
    add_material(page, "=1+1", "resin", "9", ("Styrene", "100-42-5", "35-40"), *fillers)
    press(page, "Add another material")
    add_material(page, "Catalyst", "catalyst", "9.2", ("Dimethyl phthalate", "131-11-3", "43"))

    press(page, "Next: opening totals")
    page.get_by_label(f"Styrene, {(month - 2).name}").focus()
    paste(page, "0.5\n1.5\n")
    press(page, "Save and enter the first month")

    expect(page.get_by_label("Quantity of =1+1")).to_be_focused()
    page.keyboard.type("1000\ng\n100\nlb")  # Enter stops at a unit that is still to be chosen
    # Styrene 9,000 lb × (0.714 × 0.40 − 0.18) = 950.4; toluene 90; dimethyl phthalate 43.
    expect(page.locator("#totals")).to_contain_text("1,083.4 lb of HAPs")
    page.keyboard.type("\n\n")
    # The opening totals show that it ran before, and cover only two months.
    expect(page.locator(".big")).to_have_text("Incomplete")
    page.get_by_role("listitem").filter(has_text="What did it emit").get_by_text("There was none").click()
    expect(page.locator("#questions")).not_to_contain_text("What did it emit")
    expect(page.locator(".big")).to_have_text("Complies")

    press(page, "Its permit form")
    rows = downloaded_rows(page, "Download for Excel")
    assert ["Each HAP", "Styrene", pytest.approx(2.4752), "less than", 10, "Yes"] in rows
    assert ["1", "EP-01", "=1+1", "atomized"] in [row[:4] for row in rows]


def test_the_boat_plant_shows_august_exceeded_and_exports_its_form(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant")
    expect(page.get_by_label("Exceedances")).to_contain_text(
        "August 2026 exceeded a limit. Styrene: 10.04 tons"
    )
    press(page, "Report due September 10, 2026")
    rows = downloaded_rows(page, "Download the month's form")
    assert ["Status", "EXCEEDED", "Exceedance report due", "September 10, 2026"] in rows
