from playwright.sync_api import expect

from tests.browser.steps import import_boat_plant, press
from tests.datasheets.pdfs import sds_pdf

DROP = """bytes => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([new Uint8Array(bytes)], "newer.pdf"));
  document.querySelector(".drop-zone").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def open_reader(page):
    page.goto("/plants/1/materials/")
    press(page, "Read an SDS")
    page.wait_for_load_state()


def test_a_chosen_pdf_becomes_a_material_and_a_dropped_one_its_newer_sds(page, tmp_path):
    import_boat_plant(page, tmp_path / "plant", before="2025")
    open_reader(page)
    first = {"name": "first.pdf", "mimeType": "application/pdf", "buffer": sds_pdf("Zephyr 900")}
    page.get_by_label("SDS file").set_input_files(first)
    press(page, "Read it")
    expect(page.get_by_label("Percent as printed")).to_have_value("30 - 35")
    page.get_by_label("Kind").select_option("resin")
    press(page, "Save")
    page.get_by_text("Zephyr 900 is added, and first.pdf is attached.").wait_for()

    open_reader(page)
    page.evaluate(
        DROP, list(sds_pdf("Zephyr 900", date="06/01/2025", rows=[("Styrene", "100-42-5", "35 - 40")]))
    )
    expect(page.locator("#changes tbody td")).to_have_text(["30 - 35", "35 - 40"])
    page.get_by_label("This SDS is for").select_option(label="Zephyr 900")
    expect(page.get_by_label("Kind")).to_be_hidden()
    page.get_by_label("Percent as printed").fill("35 - 41")
    expect(page.locator("#changes tbody td")).to_have_text(["30 - 35", "35 - 41"])
    page.get_by_label("When did the plant begin using it?").fill("2025-07-01")
    press(page, "Save")
    page.get_by_text("The SDS of July 1, 2025 is saved for Zephyr 900, and newer.pdf is attached.").wait_for()
