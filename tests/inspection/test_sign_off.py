import io
from dataclasses import replace
from decimal import Decimal as D

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from common.months import Month
from common.sheets.xlsx import write_sheets
from compliance.reports.permit_form import permit_form
from inspection.core.frozen import freeze, frozen_form, frozen_plant
from inspection.services.amending import NeedsReason
from inspection.services.verifying import mismatches
from materials.core import own_chemicals
from materials.core.hap_list import Chemical, shipped_list
from tests.asking import agree
from tests.compliance.test_permit_form import awkward
from tests.pages import fields, submit, words
from tests.plants import pounds, sign, store, stored_standing, tables

TWO_MONTHS = "2026-01,EP-1,Resin,1000,lb\n2026-02,EP-1,Resin,1000,lb"


@pytest.fixture
def signed(signed_in, db):
    plant = store(
        tables(
            usage=TWO_MONTHS, ingredients="Resin,Styrene,,35-40\nResin,Additive 7,,1\nThinner,Toluene,,100"
        )
    )
    sign(signed_in, plant, "2026-01", "2026-02")
    return plant


def versions(installation):
    return [(str(each.month), each.number) for each in installation.versions.all()]


def amend(client, page, reason="Invoice 4471", **more):
    return client.post(
        page.request["PATH_INFO"], fields(page) | {"amendment-reason": reason} | more, follow=True
    )


def test_only_an_ended_entered_month_can_be_signed_and_only_once(signed_in, small):
    for month, cause in (("2026-02", "Nothing is entered"), ("2026-12", "has not ended")):
        assert cause in words(signed_in.post(small.url("sign-off", month), follow=True), ".notice.error")
    sign(signed_in, small, "2026-01")
    assert "already signed off" in words(signed_in.post(small.url("sign-off", "2026-01"), follow=True))
    assert versions(small) == [("2026-01", 1)]


def test_a_signature_is_for_the_figures_that_were_shown(signed_in, small):
    seen = fields(signed_in.get(small.url("sign-off", "2026-01")))
    submit(signed_in, small.url("month", "2026-01"), {"line-0-quantity": "5"})
    assert "changed while you were reading" in words(
        signed_in.post(small.url("sign-off", "2026-01"), seen, follow=True)
    )
    assert versions(small) == []


@pytest.mark.parametrize(
    ("route", "typed", "shown"),
    [
        (
            lambda p: p.url("month", "2026-01"),
            {"line-0-quantity": "2000"},
            "Resin at EP-1: quantity 1,000 lb 2,000 lb",
        ),
        (
            lambda p: p.url("new-revision", p.materials.first().pk),
            {"effective": "2026-01-20", "ingredient-0-percent": "30"},
            "Styrene, this month 61.5 lb 37.8 lb",
        ),
        (
            lambda p: p.url("edit-point", p.points.first().pk),
            {"method": "atomized", "is_correction": "on"},
            "Styrene, this month 61.5 lb 105.6 lb",
        ),
        (
            lambda p: p.url("edit-limit", p.limits.first().pk),
            {"tons": "0.01", "is_correction": "on"},
            "Status complies exceeded",
        ),
        (
            lambda p: p.url("new-chemical"),
            {"chemical": "Additive 7", "counts_as": "Xylenes"},
            "Xylenes, this month — 10 lb",
        ),
    ],
    ids=["usage", "a back-dated SDS", "a point's method", "a limit", "an added chemical"],
)
def test_whatever_alters_a_signed_month_shows_before_and_after_and_needs_a_reason(
    signed_in, signed, route, typed, shown
):
    history = signed.history.count()
    page = submit(signed_in, route(signed), typed)
    assert shown in words(page)
    assert words(page, ".alteration summary") == "January 2026 February 2026"
    assert "Give a reason" in words(amend(signed_in, page, reason=" "))
    assert (signed.history.count(), len(versions(signed))) == (history, 2)
    amend(signed_in, page)
    assert versions(signed)[2:] == [("2026-01", 2), ("2026-02", 2)]
    assert {change.reason for change in signed.history.all()[: signed.history.count() - history]} == {
        "Invoice 4471"
    }
    assert mismatches(signed) == []


def test_the_signed_version_can_still_be_opened_and_exported(signed_in, signed):
    amend(signed_in, submit(signed_in, signed.url("month", "2026-01"), {"line-0-quantity": "2000"}))
    first = signed.versions.first()
    page = words(signed_in.get(signed.url("version", first.pk)))
    assert "A later version replaces this one" in page
    assert "Styrene 100-42-5 61.50" in page
    sheet = openpyxl.load_workbook(
        io.BytesIO(signed_in.get(signed.url("download-version", first.pk)).content), data_only=True
    ).active
    assert ["Styrene", "100-42-5", 61.5] in [
        [value for value in row if value is not None][:3] for row in sheet.values
    ]
    assert "Reason: Invoice 4471" in words(signed_in.get(signed.url("sign-off", "2026-01")))


def test_what_leaves_signed_months_alone_needs_no_reason(signed_in, signed):
    resin = signed.materials.first()
    submit(signed_in, signed.url("month", "2026-03"), {"line-0-quantity": "5", "line-1-DELETE": "on"})
    newer = {"effective": "2026-03-01", "ingredient-0-percent": "30"}
    agree(signed_in, submit(signed_in, signed.url("new-revision", resin.pk), newer))  # March is not signed
    submit(signed_in, signed.url("new-point"), code="EP-3", method="manual")
    submit(signed_in, signed.url("edit-limit", signed.limits.first().pk), tons="8", from_month="2026-03")
    submit(signed_in, signed.url("installation"), permit_number="P-2")
    assert (signed.usage.count(), resin.revisions.count(), signed.points.count(), signed.limits.count()) == (
        3,
        2,
        3,
        3,
    )
    assert (len(versions(signed)), mismatches(signed)) == (2, [])


def test_data_entry_cannot_amend_and_going_back_keeps_what_was_typed(client_for, signed_in, signed):
    address, typed = signed.url("month", "2026-01"), {"line-0-quantity": "2000"}
    refused = submit(client_for("data entry", signed), address, typed)
    assert "Ask an approver" in words(refused)
    back = amend(signed_in, submit(signed_in, address, typed), **{"amendment-go-back": ""})
    assert fields(refused)["line-0-quantity"] == fields(back)["line-0-quantity"] == "2000"
    assert signed.usage.first().quantity == 1000


def test_a_reason_covers_only_the_alteration_that_was_shown(signed_in, signed):
    page = submit(signed_in, signed.url("month", "2026-01"), {"line-0-quantity": "2000"})
    assert "1,000 lb 1 lb" in words(amend(signed_in, page, **{"line-0-quantity": "1"}))
    assert signed.usage.first().quantity == 1000


def test_an_import_in_the_browser_asks_too(signed_in, signed):
    def upload(**more):
        files = [
            SimpleUploadedFile(f"{name}.csv", text.encode())
            for name, text in tables(usage=TWO_MONTHS + "\n2026-02,EP-1,Resin,5,lb").items()
        ]
        return signed_in.post(
            "/plants/import/", {"files": files, "update": "", **more}, headers={"HX-Request": "true"}
        )

    upload(**fields(upload(), "section") | {"amendment-reason": "Late delivery"})
    assert (signed.usage.count(), signed.versions.last().reason) == (3, "Late delivery")


def test_a_newer_hap_list_waits_for_an_approver_and_holds_up_nothing_else(signed_in, signed, monkeypatch):
    newer = shipped_list().plus([Chemical("Additive 7", (), shipped_list().named("Xylenes").haps)])
    monkeypatch.setattr(own_chemicals, "shipped_list", lambda: newer)
    assert "reads the same records differently" in words(signed_in.get(signed.url("dashboard")))
    assert "recalculated from its frozen inputs" in mismatches(signed)[0]
    assert "Xylenes" not in words(signed_in.get(signed.url("version", signed.versions.first().pk)), ".paper")
    submit(signed_in, signed.url("month", "2026-03"), {"line-0-quantity": "5", "line-1-DELETE": "on"})
    assert (signed.usage.count(), len(versions(signed))) == (3, 2)
    amend(signed_in, signed_in.post(signed.url("accept-alterations")), "Newly listed")
    assert pounds(stored_standing(signed).rolling) == {"Styrene": D("61.5"), "Xylenes": 10}
    assert (len(versions(signed)), mismatches(signed)) == (4, [])


@pytest.mark.parametrize(
    ("tamper", "said"),
    [
        (
            lambda p: p.usage.update(quantity=1),
            "was signed as 0.03075 tons, and is 0.00003075 tons in today's records",
        ),
        (
            lambda p: p.versions.filter(month="2026-01").update(who="viewer"),
            "January 2026, version 1 does not match its seal",
        ),
        (
            lambda p: p.versions.filter(month="2026-02").update(facts_text="{"),
            "February 2026, version 1 does not match its seal",
        ),
        (lambda p: p.versions.first().delete(), "February 2026, version 1 does not match its seal"),
        (lambda p: p.versions.last().delete(), "no version has that seal"),
    ],
    ids=["a quantity", "the signer", "the figures", "the first version", "the last version"],
)
def test_verifying_finds_an_edit_made_in_the_database(signed, tamper, said):
    assert mismatches(signed) == []
    tamper(signed)
    assert said in mismatches(signed)[0]


def test_a_frozen_month_gives_back_its_inputs_and_the_very_same_formulas():
    plant, month = awkward(), Month(2026, 4)
    frozen = freeze(plant, month)
    assert frozen_plant(frozen).records == replace(plant.records, design_rates=())

    def cells(sheets):
        return list(openpyxl.load_workbook(io.BytesIO(write_sheets(sheets))).active.values)

    assert cells([frozen_form(frozen)]) == cells(permit_form(plant, month, month))


def test_moving_usage_between_earlier_months_alters_the_signed_form(signed_in, db):
    plant = store(tables(usage=TWO_MONTHS + "\n2026-03,EP-1,Resin,0,lb"))
    sign(signed_in, plant, "2026-03")
    with pytest.raises(NeedsReason):
        store(tables(usage="2026-01,EP-1,Resin,1500,lb\n2026-02,EP-1,Resin,500,lb"))
