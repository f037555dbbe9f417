"""Removing a limit, or saying that something is not a HAP, needs an approver and a reason."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.asking import agree, asks
from tests.pages import fields, submit, words
from tests.plants import store, tables

LIMITS = "each HAP,10,less than\ncombined HAP,25,less than\neach HAP,8,less than,2026-06"
OWN = "Solvent 9,,Xylenes\nWax 3,,not a HAP"
NOT_A_HAP = {"chemical": "Additive 7", "counts_as": "not a HAP"}
EDITED = {"pollutant": "each HAP", "comparison": "less than", "tons": "10", "is_correction": "on"}


@pytest.fixture
def tubs(db):
    return store(tables(limits=LIMITS, chemicals=OWN))


def upload(client, files, **more):
    uploads = [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in files.items()]
    return client.post("/plants/import/", {"files": uploads, **more}, headers={"HX-Request": "true"})


@pytest.mark.parametrize(
    ("route", "sent", "said"),
    [
        (lambda p: p.url("delete-limit", p.limits.all()[1].pk), {}, "Combined HAPs, less than 25 tons"),
        (
            lambda p: p.url("delete-limit", p.limits.last().pk),
            {},
            "8 tons” from June 2026 is no longer checked",
        ),
        (lambda p: p.url("edit-limit", p.limits.first().pk), EDITED | {"pollutant": "VOC"}, "Each HAP, less"),
        (lambda p: p.url("edit-limit", p.limits.first().pk), EDITED | {"scope": "EP-2"}, "Each HAP, less"),
        (
            lambda p: p.url("edit-limit", p.limits.first().pk),
            EDITED | {"from_month": "2026-03"},
            "before March",
        ),
        (lambda p: p.url("new-chemical"), NOT_A_HAP, "counts as not a HAP"),
        (lambda p: p.url("delete-chemical", p.chemicals.get(name="Solvent 9").pk), {}, "no longer counts"),
    ],
    ids=[
        "deleted",
        "a later one",
        "another pollutant",
        "fewer points",
        "a later start",
        "not a HAP",
        "a HAP",
    ],
)
def test_every_web_request_is_asked_for_a_reason_which_goes_in_the_history(
    signed_in, tubs, route, sent, said
):
    history = tubs.history.count()
    page = signed_in.post(route(tubs), sent)
    assert said in words(page, "main .notice.warning")
    assert "Give a reason" in words(agree(signed_in, page, " "))
    assert tubs.history.count() == history
    agree(signed_in, page, "Letter of May 4")
    assert tubs.history.first().reason == "Letter of May 4"


def test_only_an_approver_says_that_something_is_not_a_hap(client_for, tubs):
    clerk, approver = client_for("data entry", tubs), client_for("approver", tubs)
    assert "Ask an approver" in words(submit(clerk, tubs.url("new-chemical"), NOT_A_HAP))
    clerk.post(tubs.url("delete-chemical", tubs.chemicals.get(name="Solvent 9").pk))
    assert tubs.chemicals.count() == 2
    agree(approver, submit(approver, tubs.url("new-chemical"), NOT_A_HAP), "The supplier's letter")
    clerk.post(tubs.url("delete-chemical", tubs.chemicals.get(name="Wax 3").pk))
    assert {each.name for each in tubs.chemicals.all()} == {"Solvent 9", "Additive 7"}


@pytest.mark.parametrize(
    "rows",
    [{"chemicals": OWN}, {"limits": LIMITS, "chemicals": "Solvent 9,,not a HAP"}],
    ids=["limit", "HAP"],
)
def test_a_plant_file_is_asked_too(signed_in, tubs, rows):
    history = tubs.history.count()
    for more in ({}, {"update": ""}):
        assert "Reason for the change" in words(upload(signed_in, tables(**rows), **more), ".card")
    assert tubs.history.count() == history


def test_answering_a_question_with_not_a_hap_is_asked_too(signed_in, db):
    plant = store(tables(ingredients="Resin,Styrene,,40\nThinner,Styrene monomer blend,,50"))
    page = signed_in.get(plant.url("questions"))
    asked = signed_in.post(plant.url("questions"), fields(page, "form:has([name=answer][value*=nohap i])"))
    assert not plant.chemicals.exists()
    agree(signed_in, asked, "The supplier's letter")
    assert plant.chemicals.get().counts_as == "not a HAP"


def test_setting_up_needs_no_reason(signed_in):
    assert "HX-Redirect" in upload(signed_in, tables(usage="", chemicals=OWN))
    plant = store(tables(usage=""))
    assert not asks(submit(signed_in, plant.url("edit-limit", plant.limits.first().pk), pollutant="Styrene"))
    signed_in.post(plant.url("delete-limit", plant.limits.last().pk))
    assert plant.limits.get().pollutant == "Styrene"
