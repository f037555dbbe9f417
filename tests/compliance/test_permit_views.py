from decimal import Decimal as D

import pytest

from installations.models import Installation
from tests.asking import agree
from tests.pages import submit, words
from tests.plants import pounds, store, stored_standing, tables

NEW = {"name": "Tanks", "code": "T-1", "permit_number": "P-2", "first_month": "2026-06", "ran_before": "no"}


def test_a_new_installation_starts_with_ten_and_twenty_five(signed_in):
    page = words(submit(signed_in, "/plants/new/", NEW), "tbody")
    assert "Each HAP Less than 10 tons" in page
    assert "Combined HAPs Less than 25 tons" in page


def test_refused_details(signed_in, small):
    assert "already has the ID" in words(submit(signed_in, "/plants/new/", NEW, code="S-1"))
    assert "in the future" in words(submit(signed_in, "/plants/new/", NEW, first_month="2027-01"))
    assert "whole number" in words(submit(signed_in, "/plants/new/", NEW, report_days="1.5"))
    assert Installation.objects.count() == 1


def test_the_first_month_cannot_move_past_a_record(signed_in, small):
    assert "before the installation's first month" in words(
        submit(signed_in, small.url("installation"), first_month="2026-02")
    )
    assert str(Installation.objects.get().first_month) == "2026-01"


def test_the_factor_basis_reaches_the_totals(signed_in, db):
    plant = store(tables(usage="2026-01,EP-1,Resin,1,ton,atomized"))
    assert pounds(stored_standing(plant).rolling) == {"Styrene": D("211.2")}
    agree(signed_in, submit(signed_in, plant.url("installation"), factor_basis="table"))
    assert pounds(stored_standing(plant).rolling) == {"Styrene": 211}


def test_a_limit_on_one_hap_at_one_point(signed_in, small):
    typed = {"pollutant": "Toluene", "tons": "0.035", "scope": "EP-2"}
    agree(signed_in, submit(signed_in, small.url("new-limit"), typed))
    assert [check.name for check in stored_standing(small).broken] == ["Toluene at EP-2"]
    assert "already a limit" in words(submit(signed_in, small.url("new-limit"), typed))
    submit(
        signed_in, small.url("edit-limit", small.limits.last().pk), comparison="at most", is_correction="on"
    )
    assert stored_standing(small).status == "complies"


def test_only_a_plant_without_records_can_be_deleted(signed_in, small):
    empty = store(tables(installation="Empty,E-1,P,2026-01", usage="", limits="each HAP,1,less than,,EP-1"))
    for installation in (small, empty):
        signed_in.post(installation.url("delete-installation"))
    assert list(Installation.objects.all()) == [small]


def test_editing_a_limit_does_not_rewrite_the_past_unasked(signed_in, boats):
    address = boats.url("edit-limit", boats.limits.first().pk)
    assert "would change 29 months on record" in words(submit(signed_in, address, tons="12"))
    submit(signed_in, address, tons="12", from_month="2026-11")
    assert stored_standing(boats, "2026-08").status == "exceeded"
    assert sorted(limit.tons for limit in stored_standing(boats, "2026-11").limits) == [12, 25]


@pytest.mark.parametrize("other", [{"pollutant": "VOC"}, {"scope": "EP-01"}])
def test_a_later_limit_on_something_else_is_not_said_to_replace_this_one(signed_in, boats, other):
    address = boats.url("edit-limit", boats.limits.first().pk)
    assert "would stay in force" in words(submit(signed_in, address, other, from_month="2026-11"))
    assert boats.limits.count() == 2
