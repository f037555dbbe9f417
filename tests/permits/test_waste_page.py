"""Shipments of waste and their manifests. January has 1,000 lb of resin, at 9 lb/gal."""

import io
import zipfile
from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from common.months import Month
from documents.services import keep_until
from inspection.services.bundle import write_bundle
from tests.asking import agree, asks
from tests.pages import fields, follow, soup, submit, words
from tests.permits.entering import MONTHLY, WASTE, WITH_CREDIT, stored_plant
from tests.plants import stored_standing

DRUM = {"quantity": 50, "unit": "gal", "percent": 80}


@pytest.fixture
def plant(db):
    return stored_plant(MONTHLY, **WITH_CREDIT)


def opened(client, plant):
    return client.get(plant.url("waste", "2026-01"))


def save(client, page, **typed):
    line = soup(page).select("[name=line] option")[1]["value"]
    page = client.post(
        page.request["PATH_INFO"], fields(page, "#shipment") | {"line": line} | typed, follow=True
    )
    return agree(client, page) if asks(page) else page


def scan():
    return SimpleUploadedFile("scan.pdf", b"the manifest")


def test_a_shipment_comes_off_and_its_manifest_is_kept_and_bundled(signed_in, plant):
    page = follow(signed_in, signed_in.get(plant.url("month", "2026-01")), "Waste")
    page = save(signed_in, page, **DRUM, manifest="M-1", file=scan())
    assert words(page, "#net tbody") == "Lay-up resin EP-1 1,000.0 360.0 640.0"
    assert stored_standing(plant).month_total.combined == Decimal("39.36")
    assert "M-1 scan.pdf" in words(page, "#shipments")
    document = plant.documents.get()
    assert keep_until(document) == date(2032, 11, 30)  # 11 months and five years from its attaching
    assert "must be kept" in words(signed_in.post(plant.url("delete-document", document.pk), follow=True))
    submit(signed_in, plant.url("document", document.pk), note="Signed copy")
    write_bundle(plant, Month(2026, 1), Month(2026, 1), output := io.BytesIO())
    with zipfile.ZipFile(output) as bundle:
        assert bundle.read(f"documents/{document.pk}-scan.pdf") == b"the manifest"
        assert b"Waste of January 2026, manifest M-1. Signed copy" in bundle.read("index.html")


def test_a_shipment_is_flagged_until_it_has_its_manifest_and_can_be_removed(signed_in, plant):
    page = save(signed_in, opened(signed_in, plant), **DRUM)
    for flag, typed in (
        ("No manifest", {"manifest": "M-1"}), ("M-1 No file", {"file": scan()}), ("M-1 scan.pdf", {"manifest": "M-2"}),
        ("M-2 scan.pdf", {"action": "remove"}),
    ):  # fmt: skip
        assert flag in words(page, "#shipments")
        editing = signed_in.get(plant.url("waste", "2026-01"), {"shipment": plant.waste.get().pk})
        page = save(signed_in, editing, **typed)
    assert (plant.waste.count(), plant.documents.count()) == (0, 1)


@pytest.mark.parametrize(
    ("typed", "box", "said"),
    [
        (
            {"quantity": 89},
            "quantity",
            "1,000.8 lb of Lay-up resin, but EP-1 used only 1,000 lb",
        ),  # with the first
        ({"percent": 101}, "percent", "is over 100"),
        ({"percent": ""}, "percent", "Fill this in"),
        ({"manifest": ""}, "manifest", "Give the number"),
    ],
)
def test_a_refusal_is_at_its_box_and_stores_nothing(signed_in, plant, typed, box, said):
    page = save(signed_in, opened(signed_in, plant), **DRUM)
    page = save(signed_in, page, **DRUM | {"manifest": "M-2", "file": scan()} | typed)
    assert said in words(page, f"#id_{box}_error") and "choose it again" in words(page)
    assert (plant.waste.count(), plant.documents.count()) == (1, 0)


def test_two_people_do_not_both_add_the_same_shipment(signed_in, plant):
    page = opened(signed_in, plant)
    save(signed_in, page, **DRUM)
    page = save(signed_in, page, **DRUM)
    assert "50 gal, 80% Lay-up resin from EP-1" in words(page, "[role=alert]") and plant.waste.count() == 1
    save(signed_in, page, quantity=5)
    assert plant.waste.count() == 2


@pytest.mark.parametrize("tables", [{}, {"waste": WASTE + "2026-01,EP-1,Lay-up resin,5,lb,100,"}])
def test_without_the_credit_it_shows_only_where_waste_is_on_record(signed_in, db, tables):
    plant = stored_plant(MONTHLY, **tables)
    page = opened(signed_in, plant)
    assert "Waste is not subtracted" in words(page) and not soup(page).select("#net")
    assert bool(soup(page).select("#shipment")) == bool(tables)
    assert ("Waste" in words(signed_in.get(plant.url("month", "2026-01")))) == bool(tables)
