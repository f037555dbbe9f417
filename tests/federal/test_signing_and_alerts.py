"""Signed months, changes to the past, alerts and the API, under the federal tests."""

import io
import zipfile
from dataclasses import replace
from datetime import datetime
from decimal import Decimal

import pytest

from alerts.models import Alert
from alerts.services.limits import key_of, subject_of
from api.services.tokens import make_token
from compliance.core.status import Standing
from inspection.core.facts import differences, facts_of
from inspection.core.moves import moves
from inspection.core.removals import removals
from inspection.services.verifying import mismatches
from tests.api.programs import Program
from tests.asking import agree
from tests.federal.shop import MAY, RESIN, WHITE, files
from tests.federal.test_looking_ahead import TURNING
from tests.federal.works import Use, under
from tests.pages import submit, words
from tests.plants import read, sign, standing, store

API = "/api/v1/installations/M-1"
PIGMENTED = WHITE._replace(sort="pigmented gelcoat")


def plant(rules, *uses, **more):
    return read(files(rules, *uses, **more)).plant


def told(before, after):
    return next(move.sentence for move in moves(before, after) if move.month == MAY)


def test_a_class_that_moves_only_the_limit_is_shown_before_and_after():
    before, after = plant("WWWW c"), plant("WWWW c", RESIN, PIGMENTED)
    assert told(before, after) == (
        "May 2025: WWWW c in 12 months from 98.7 lb/ton (complies, limit at most 104.3 lb/ton) "
        "to 98.7 lb/ton (complies, limit at most 114.3 lb/ton)."
    )
    changed = differences(*(facts_of(Standing(each, MAY)) for each in (before, after)))
    assert [(each.label, *each.shown) for each in changed] == [
        ("Amount of WWWW c at all points (12 months)", "104.2727 lb/ton", "114.2727 lb/ton"),
        ("White: class", "white", "pigmented"),
    ]


def test_a_limit_that_moves_by_a_hair_is_seen_to():
    speck = WHITE._replace(kg=1, name="Speck")  # 110 lb/ton more on 1 kg in 11,001
    moved = told(
        plant("WWWW c", RESIN, WHITE, speck),
        plant("WWWW c", RESIN, WHITE, speck._replace(sort=PIGMENTED.sort)),
    )
    assert "104.29 lb/ton" in moved and "104.3 lb/ton" in moved


def test_filler_another_group_and_another_option_are_shown():
    before, after = plant("VVVV averaging"), plant("VVVV averaging", RESIN._replace(filler=50), WHITE)
    assert "less than 3,095 kg" in told(before, after) and "less than 5,395 kg" in told(before, after)
    assert facts_of(Standing(after, MAY))["Resin: filler"] == "50%"
    regrouped = told(plant("WWWW b"), plant("WWWW b", RESIN, PIGMENTED))
    assert "white gelcoat in 12 months from 284.8" in regrouped and "at most 377 lb/ton" in regrouped
    other_option = told(plant("WWWW b", RESIN), plant("WWWW c", RESIN))
    assert "WWWW b: non-CR/HS resin, mechanical" in other_option and "WWWW c in 12 months" in other_option


def test_a_renamed_material_moves_nothing():
    def stored_as(name):
        found = plant("WWWW a", RESIN._replace(name=name))
        materials = {name: replace(found.records.materials[name], pk=1)}
        return replace(found, records=replace(found.records, materials=materials))

    assert moves(stored_as("Resin"), stored_as("Resin, new")) == []


@pytest.mark.parametrize(
    "change", [{"to_month": MAY - 1}, {"from_month": MAY}, {"scope": frozenset(["manual"])}], ids=str
)
def test_ending_or_narrowing_a_federal_limit_is_a_removal(change):
    before = plant("WWWW c")
    limits = tuple(replace(x, **change) if x.measure_name == "WWWW c" else x for x in before.permit.limits)
    [removed] = removals(before, replace(before, permit=replace(before.permit, limits=limits)))
    assert removed.startswith("The limit “WWWW c, at most the weighted limit” is no longer checked")


def test_a_cleaner_that_is_let_off_by_its_class_is_shown():
    wash = Use("other cleaning cleaner", {"Toluene": 100}, "mass balance", 9, "Wash", months=(5,))
    moved = told(
        plant("WWWW c", RESIN, wash), plant("WWWW c", RESIN, wash._replace(sort="cured resin cleaner"))
    )
    assert "WWWW cleaners: Wash in the month from 100.00% (exceeded" in moved


@pytest.mark.django_db
def test_a_signed_month_is_amended_verified_and_bundled(signed_in):
    stored = store(files("VVVV averaging", RESIN._replace(filler=50), WHITE))
    assert "less than 5,395 kg" in words(signed_in.get(stored.url("sign-off", MAY)))
    sign(signed_in, stored, "2025-05")
    assert mismatches(stored) == []
    address = stored.url("edit-material", stored.materials.get(name="Resin").pk)
    page = submit(signed_in, address, filler_percent="20")
    assert "Resin: filler 50% 20%" in words(page)
    assert "less than 3,670 kg" in words(page)  # 50 ÷ 0.8 × 46 + 5 × 159
    assert stored.versions.count() == 1
    agree(signed_in, page, "The batch sheet")
    assert (stored.versions.count(), mismatches(stored)) == (2, [])
    bundle = signed_in.get(stored.url("bundle-file"), {"first": "2025-05", "last": "2025-05"}).getvalue()
    assert "less than 3,670 kg" in zipfile.ZipFile(io.BytesIO(bundle)).read("index.html").decode()
    stored.materials.filter(name="Resin").update(filler_percent=Decimal(30))
    assert "Amount of VVVV averaging" in mismatches(stored)[0]


def test_two_tests_never_share_a_key_and_other_keys_are_as_they_were():
    b, c = (under(Standing(plant(name, RESIN), MAY), name).check for name in ("WWWW b", "WWWW c"))
    assert key_of([b]) != key_of([replace(c, hap=b.hap)])
    total = next(x for x in standing().checks if x.hap is None)
    assert subject_of(total) == "['emissions', 'combined HAP', 'None', '12 months', 'False', '', [], []]"


@pytest.mark.django_db
def test_alerts_name_the_test_the_group_and_its_amount(clock):
    clock.move_to(datetime(2026, 1, 5, 9).astimezone())
    store(files("WWWW c", *TURNING))
    [expected] = Alert.objects.filter(kind="forecast")
    assert expected.headline.startswith("The limit “WWWW c” is expected to be exceeded in")
    assert "against a limit of at most 14" in expected.text
    store(
        files(
            "WWWW b",
            *TURNING,
            installation="name,id,permit_number,first_month,ran_before,rules\nB,B-1,P,2025-01,no,WWWW b",
        )
    )
    over = Alert.objects.filter(kind="exceeded", headline__endswith="December 2025").get()
    assert "“WWWW b (white gelcoat)” was exceeded" in over.headline
    assert "17.8 lb/ton over the limit (at most 267 lb/ton)" in over.text


@pytest.mark.django_db
def test_the_api_gives_the_test_its_groups_and_no_amount_of_nothing(django_user_model):
    stored, user = store(files("VVVV compliant materials")), django_user_model.objects.create(username="erp")
    stored.members.create(user=user, role="viewer")
    program = Program(make_token(user, "ERP"))
    limits = {x.get("test"): x["amount"] for x in program.get(f"{API}/limits").json()}
    assert (limits["VVVV compliant materials"], limits["VVVV skin coat"], limits[None]) == (None, 5, 9999)
    conditions = {x.get("test"): x for x in program.get(f"{API}/status?month=2025-05").json()["conditions"]}
    assert not {"test", "groups"} & set(conditions[None])
    assert conditions["VVVV compliant materials"]["groups"] == [
        {"name": "pigmented gelcoat", "amount": 33, "value": 32, "status": "complies"},
        {"name": "production resin, non-atomized", "amount": 35, "value": 36, "status": "exceeded"},
    ]
