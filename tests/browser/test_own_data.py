"""From an empty plant, two SDSs and the shop's own workbook, to the rolling total."""

from datetime import datetime

from playwright.sync_api import expect

from common.months import NAMES
from compliance.core.calendar import last_ended_month
from tests.browser.steps import press
from tests.datasheets.pdfs import sds_pdf
from tests.plants import tables, write
from tests.workbooks import workbook

SDS = {
    "resin": sds_pdf("Laminating Resin 100", density="9.0 lb/gal", rows=[("Styrene", "100-42-5", "35 - 40")]),
    "gelcoat": sds_pdf(
        "White Gelcoat 7",
        density="1.25",
        rows=[
            ("Styrene", "100-42-5", "25 - 30"),
            ("Methyl methacrylate", "80-62-6", "1 - 4"),
            ("Talc", "14807-96-6", "10"),
        ],
    ),
}


def chosen(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def test_a_messy_workbook_and_two_sds_give_the_rolling_total(page, tmp_path):
    first, second, third = (last_ended_month() - back for back in (2, 1, 0))
    empty = tables(
        installation=f"Small Tubs,S-1,P-1,{third}",
        emission_points="EP-1,Lay-up,manual\nEP-2,Gelcoat booth,gelcoat atomized",
        materials="",
        ingredients="",
        usage="",
    )
    press(page, "Import a plant file")
    page.get_by_label("Plant file").set_input_files(list(write(tmp_path / "plant", empty).iterdir()))
    press(page, "Import")
    page.get_by_text("Added, with 0 materials").wait_for()

    for kind, pdf in SDS.items():
        page.goto("/plants/1/materials/")
        press(page, "Read an SDS")
        page.get_by_label("SDS file").set_input_files(chosen(f"{kind}.pdf", pdf))
        press(page, "Read it")
        page.get_by_label("Kind").select_option(kind)
        press(page, "Save")
        page.get_by_role("link", name=f"{kind}.pdf").wait_for()

    months = [
        datetime(first.year, first.number, 1),
        f"{NAMES[second.number - 1][:3]}-{second.year % 100}",
        third.name,
    ]
    sheet = [
        ["SMALL TUBS - MATERIAL LOG"],
        [],
        [None, "Product ", "UOM", *months, "Total"],
        [None, "lam. resin", "Gallons", 1000, "1,200", "800 gal", 3000],
        [],
        [None, "Gelcoat, white", "lbs.", 2000, None, 3000, 5000],
        [None, "TOTAL", None, 3000, 1200, 3800, 8000],
    ]
    page.goto("/plants/1/months/")
    press(page, "Import from a spreadsheet")
    page.get_by_label("Your usage sheet").set_input_files(
        chosen("log.xlsx", workbook(sheet, merged=["A1:G1"]))
    )
    press(page, "Read it")
    expect(page.get_by_label("UOM")).to_have_value("unit")
    press(page, "Next")
    press(page, "Use all the suggestions")
    page.get_by_label("Import them").check()
    press(page, "Next")
    expect(page.locator("main")).to_contain_text("row 7 is a total and was not read")
    press(page, "Import 5 lines")  # the browser holds it back until the question is answered
    page.get_by_label("Yes, nothing more is to come").check()
    expect(page.locator("#effects")).not_to_contain_text("Until you say")
    press(page, "Import 5 lines")
    press(page, "See the totals")

    # Resin: 3,000 gal × 9 lb/gal × (0.286 × 0.40 − 0.0529) = 1,660.5 lb of styrene.
    # Gelcoat: 5,000 lb × 0.445 × 0.30 = 667.5 lb of styrene, and × 0.75 × 0.04 = 150 lb of MMA.
    for name, tons in (("Styrene", "1.164"), ("Methyl methacrylate", "0.075"), ("Combined", "1.239")):
        expect(page.get_by_role("row", name=name).filter(has_text=tons)).to_be_visible()
    expect(page.locator("main")).to_contain_text("Complies")
