from datetime import date, timedelta
from decimal import Decimal as D

from django.core.files.uploadedfile import SimpleUploadedFile

from datasheets.models import Upload
from documents import services as documents
from tests.datasheets.pdfs import scan_pdf, sds_pdf
from tests.pages import fields, soup, words
from tests.plants import sign, store, tables

SHEET = "Product name: {}\nRevision date: {}\nDensity: 9 lb/gal\n3. Composition\n{}"


def upload(client, plant, content):
    return client.post(plant.url("read-sds"), {"file": SimpleUploadedFile("sheet.pdf", content)}, follow=True)


def paste(client, plant, name="Primer", day="3/15/2025", rows="Styrene 100-42-5 30-35"):
    return client.post(plant.url("read-sds"), {"text": SHEET.format(name, day, rows)}, follow=True)


def save(client, page, **typed):
    return client.post(page.request["PATH_INFO"], fields(page) | typed, follow=True)


def test_a_pdf_becomes_a_material_with_the_file_attached_even_after_a_form_error(signed_in, small):
    content, before = sds_pdf("Tub Gelcoat"), small.materials.count()
    draft = upload(signed_in, small, content)
    assert "Styrene 100-42-5 30 - 35" in words(draft, ".ingredient .source")
    assert "HAP Styrene, counted at 35%" in words(draft, ".verdict")
    assert "suggests gelcoat" in words(draft) and fields(draft)["kind"] == ""

    refused = save(signed_in, draft, voc_percent="36")
    assert "Choose one" in words(refused, ".errorlist") and small.materials.count() == before
    assert "Styrene 100-42-5 30 - 35" in words(refused, ".ingredient .source")

    assert "Tub Gelcoat is added, and sheet.pdf is attached" in words(
        save(signed_in, refused, kind="gelcoat")
    )
    revision = small.materials.get(name="Tub Gelcoat").revisions.get()
    assert (revision.effective, revision.density, revision.voc_percent) == (date(2025, 3, 15), D("9.2"), 36)
    assert list(revision.ingredients.values_list("chemical", "cas", "percent")) == [
        ("Styrene", "100-42-5", "30 - 35")
    ]
    assert bytes(revision.documents.get().content.data) == content and not Upload.objects.exists()
    assert "already saved" in words(save(signed_in, refused, kind="gelcoat"))


def test_the_material_is_not_saved_without_its_file(signed_in, small, monkeypatch):
    monkeypatch.setattr(documents, "MOST_MB", 0)
    refused = save(signed_in, upload(signed_in, small, sds_pdf("Tub Gelcoat")), kind="gelcoat")
    assert "over the limit" in words(refused, ".notice.error")
    assert not small.materials.filter(name="Tub Gelcoat").exists() and Upload.objects.exists()


def test_a_known_product_is_suggested_and_never_assumed(signed_in, db):
    plant = store(tables(ingredients="Resin,Styrene monomer,,35-40\nResin,Methanol,,1\nThinner,Toluene,,100"))
    draft = paste(signed_in, plant, "RESIN")
    assert "Styrene HAP 35-40 30-35 Methanol HAP 1 not listed" in words(draft, "#changes tbody")
    assert "Methanol was on record at 1%" in words(draft, "#changes")
    assert "Choose one" in words(save(signed_in, draft), ".errorlist")
    resin = plant.materials.get(name="Resin")
    retyped = fields(draft) | {"material": resin.pk, "ingredient-0-percent": "42"}
    assert "35-40 42" in words(signed_in.post(plant.url("compare-sds"), retyped), "tbody")
    assert "Fill this in" in words(save(signed_in, draft, material=resin.pk), ".errorlist")
    saved = save(signed_in, draft, material=resin.pk, effective="2026-03-02")
    assert "The SDS of March 2, 2026 is saved for Resin." in words(saved)
    assert resin.revisions.count() == 2 and not plant.documents.exists()


def test_a_newer_sds_asks_when_it_was_first_used_and_its_age_goes_by_the_sheet(signed_in, small):
    resin = small.materials.get(name="Resin")
    draft = paste(signed_in, small, "Resin", day="12/20/2021")
    for page in (draft, signed_in.get(small.url("new-revision", resin.pk))):
        assert words(page, "label[for=id_effective]") == "When did the plant begin using it?"
        assert fields(page)["effective"] == ""
    typed = fields(draft) | {"material": resin.pk, "effective": "2026-03-02"}
    questions = words(signed_in.post(small.url("compare-sds"), typed), ".notice")
    assert "dated December 20, 2021" in questions and "It is older than" not in questions


def test_the_file_and_the_typing_last_through_an_amendment(signed_in, small):
    sign(signed_in, small, "2026-01")
    resin, content = small.materials.get(name="Resin"), sds_pdf("Resin")
    typed = {"material": resin.pk, "manufacturer": "Typed Co.", "effective": "2025-03-15"}
    asked = save(signed_in, upload(signed_in, small, content), **typed)
    assert "alters what was signed off" in words(asked) and resin.revisions.count() == 1
    save(signed_in, asked, **{"amendment-reason": "New SDS"})
    revision = resin.revisions.get(manufacturer="Typed Co.")
    assert bytes(revision.documents.get().content.data) == content


def test_an_old_date_and_an_odd_density_ask_and_do_not_block(signed_in, small):
    assert "five years" not in words(paste(signed_in, small, day="12/21/2021"))
    draft = paste(signed_in, small, day="12/20/2021")
    assert "over five years ago" in words(draft, "#changes")
    asked = save(signed_in, draft, kind="coating", density="1.1")
    assert "This makes it 1.1 lb/gal" in words(asked, "[role=alert]")
    assert "Primer is added" in words(save(signed_in, asked))


def test_a_percent_by_volume_cannot_be_saved_as_it_stands(signed_in, small):
    draft = paste(signed_in, small, rows="Name CAS Vol %\nToluene 108-88-3 40")
    assert "is by volume" in words(save(signed_in, draft, kind="cleaner"), ".verdict .bad")


def test_a_scan_can_be_typed_in_and_attached(signed_in, small):
    draft = upload(signed_in, small, scan_pdf())
    assert "it is a scan" in words(draft, ".notice.warning")
    save(signed_in, draft, name="Wipe", kind="cleaner", **{"ingredient-0-chemical": "Acetone"})
    assert small.documents.get().revision.material.name == "Wipe"


def test_a_refusal_shows_on_the_first_page_and_holds_nothing(signed_in, small):
    assert "damaged" in words(upload(signed_in, small, b"%PDF-1.4 cut"), ".errorlist")
    assert "Choose a file" in words(signed_in.post(small.url("read-sds"), {"text": " "}), ".errorlist")
    assert not Upload.objects.exists()


def test_a_draft_keeps_text_as_text_stays_in_its_plant_and_expires(signed_in, small, boats, clock):
    markup = "<img src=x onerror=alert(1)>"
    draft = paste(signed_in, small, markup, rows=f"{markup} 100-42-5 35%")
    assert fields(draft)["name"] == markup and not soup(draft).select("[onerror]")
    first = Upload.objects.get()
    assert signed_in.get(f"{boats.url('read-sds')}?sheet={first.pk}").status_code == 302
    Upload.objects.update(added_at=first.added_at - timedelta(days=15))
    paste(signed_in, small)
    assert Upload.objects.get() != first
