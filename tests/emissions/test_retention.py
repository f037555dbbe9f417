"""Emptying a plant does not free it, nor what its months relied on."""

from datetime import datetime

import pytest

from accounts.models import User
from api.services.tokens import make_token
from common.months import Month
from documents.services import attach
from emissions.services.months import AmountWriter
from emissions.services.retention import months_relying_on
from installations.changes import assign, changing
from installations.models import Installation
from tests.api.programs import Program, line
from tests.intake.test_importing import go_on, preview
from tests.pages import words
from tests.plants import store, tables

JANUARY = Month(2026, 1)
# January 2026 is in rolling totals through December 2026.
KEPT = "must be kept until December 31, 2031"


def empty(plant):
    with changing(plant):
        AmountWriter(plant).usage(JANUARY, [])
        AmountWriter(plant).ssm(JANUARY, [])
    return plant


def delete(client, plant, route="delete-installation", *record):
    return words(client.post(plant.url(route, *(each.pk for each in record)), follow=True))


def test_undoing_an_import(signed_in, clock):
    plant = store(tables(usage=""))
    go_on(signed_in, preview(signed_in, plant, "Month,EP,Material,Qty,Unit\nJan-26,EP-1,Resin,1000,lb"))
    signed_in.post(plant.url("undo-batch", plant.batches.get().pk))
    assert not plant.usage.exists()
    assert KEPT in delete(signed_in, plant)
    assert "Delete this plant" not in words(signed_in.get(plant.url("installation")))
    clock.move_to(datetime(2032, 1, 1, 9).astimezone())
    signed_in.force_login(administrator())
    delete(signed_in, plant)
    assert not Installation.objects.exists()


def administrator():
    return User.objects.get(username="administrator")


def test_removing_the_running_months_line_by_the_api(signed_in):
    plant, program = store(tables(usage="")), Program(make_token(administrator(), "ERP"))
    program.add(line(month="2026-12"))
    program.remove("T-1")
    assert not plant.usage.exists()
    assert "must be kept until November 30, 2032" in delete(signed_in, plant)


def test_removing_its_only_ssm_event(signed_in):
    plant = empty(store(tables(usage="", ssm="2026-01-05,EP-1,Styrene,,5")))
    assert KEPT in delete(signed_in, plant)


def test_its_documents_stay(signed_in, small):
    document = attach(small, "permit", "permit.pdf", b"x")
    assert "must be kept" in delete(signed_in, empty(small), "delete-document", document)


@pytest.mark.parametrize("used", ["Resin", "Mix"])
def test_its_sds_stays_whatever_the_material_is_called_since(used, signed_in):
    plant = store(
        tables(
            materials="Resin,resin,2025-01-01\nResin,resin,2026-06-01\nThinner,cleaner",
            ingredients="Resin,Styrene,,40,2025-01-01\nResin,Styrene,,35,2026-06-01\nThinner,Toluene,,100",
            blends="Mix,Resin,90,10,0,resin" if used == "Mix" else "",
            usage=f"2026-01,EP-1,{used},1000,lb",
        )
    )
    material, other = empty(plant).materials.get(name=used), plant.materials.get(name="Thinner")
    relied_on, never_used = plant.materials.get(name="Resin").revisions.all()
    assign(material, name="Something else")
    assign(other, name=used)
    assert KEPT in delete(signed_in, plant, "delete-revision", relied_on)
    assert KEPT in delete(signed_in, plant, "delete-material", material)
    assert "is deleted" in delete(signed_in, plant, "delete-revision", never_used)
    delete(signed_in, plant, "delete-material", other)
    assert not plant.materials.filter(pk=other.pk).exists()


def test_a_renamed_point_is_still_relied_on(db):
    plant = empty(store(tables(usage="2026-01,EP-1,Resin,1,lb")))
    used, unused = plant.points.all()
    assign(used, code="EP-9")
    assert (months_relying_on(plant, used), months_relying_on(plant, unused)) == ([JANUARY], [])


def test_a_plant_that_never_held_usage_can_go_and_so_can_an_emptied_demo(signed_in, small):
    mistaken = store(
        tables(installation="Mistake,M-1,P,2026-01", usage="", opening_totals="2025-12,Styrene,,1")
    )
    with changing(mistaken):
        AmountWriter(mistaken).opening_totals([])
    attach(mistaken, "permit", "permit.pdf", b"x")
    for plant in (mistaken, empty(assign(small, is_demo=True))):
        delete(signed_in, plant)
    assert not Installation.objects.exists()
