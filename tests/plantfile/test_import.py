from dataclasses import replace
from datetime import datetime
from decimal import Decimal as D

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from common.faults import Refused
from compliance.services.loading import load_plant
from installations.models import Installation
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.core.write import plant_workbook
from plantfile.services.importing import import_plant
from tests.compliance.test_permit_form import awkward
from tests.pages import words
from tests.plants import BOAT_PLANT, SMALL_PLANT, plant, pounds, read, store, stored_standing, tables

pytestmark = pytest.mark.django_db


def upload(client, files, **more):
    uploads = [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in files.items()]
    return client.post("/plants/import/", {"files": uploads, **more})


def added_chemical():
    return plant(
        chemicals="Solvent 9,,its own HAP",
        ingredients="Resin,Styrene,,40\nThinner,Solvent 9,,50",
        limits="Solvent 9,1,at most",
    )


@pytest.mark.parametrize(
    "source",
    [lambda: read(BOAT_PLANT).plant, awkward, added_chemical],
    ids=["boat plant", "awkward", "added chemical"],
)
def test_what_is_stored_is_what_was_read_and_a_repeat_writes_nothing(source):
    assert replace(load_plant(import_plant(source()).installation), found_on={}) == source()
    with CaptureQueriesContext(connection) as queries:
        assert import_plant(source()).changes == []
    assert [query for query in queries if query["sql"].startswith(("INSERT", "UPDATE", "DELETE"))] == []


def test_the_files_months_replace_the_stored_ones_and_others_stay():
    import_plant(plant(usage="2026-01,EP-1,Resin,1000,lb\n2026-02,EP-1,Resin,1000,lb"))
    outcome = import_plant(
        plant(
            materials="RESIN,resin,2025-01-01,9,lb/gal",
            ingredients="resin,Styrene,100-42-5,35-40",
            usage="2026-02,EP-1,Resin,2000,lb\n2026-03,EP-1,Resin,0,lb",
        )
    )
    assert outcome.changes[1:] == ["Usage added for March 2026.", "Usage replaced for February 2026."]
    assert pounds(stored_standing(outcome.installation, "2026-03").rolling) == {"Styrene": D("184.5")}
    assert outcome.installation.materials.count() == 2


def test_a_file_that_would_break_a_kept_month_changes_nothing(small):
    before = load_plant(small)
    with pytest.raises(Refused, match=r"January 2026, Thinner at EP-2.*no density"):
        import_plant(
            plant(
                installation="Renamed,S-1,P-1,2026-01",
                materials="Resin,resin,2025-01-01\nThinner,cleaner,2025-01-01",
                usage="2026-02,EP-1,Resin,1,lb",
            )
        )
    assert load_plant(Installation.objects.get()) == before


def test_an_sds_that_the_file_lacks_is_kept_and_mentioned(small):
    outcome = import_plant(plant(materials="Resin,resin,2024-01-01\nThinner,cleaner,2025-01-01,7,lb/gal"))
    assert "Resin keeps its SDS of January 1, 2025" in outcome.notes[0]


def test_the_page_lists_faults_and_stores_nothing(signed_in):
    page = upload(signed_in, tables(usage="2026-01,EP-1,Resin,-5,lb"))
    assert "usage, row 2, column quantity" in words(page, "tbody")
    assert not Installation.objects.exists()


def test_the_page_asks_before_changing_a_stored_plant(signed_in, small):
    changed = SMALL_PLANT | {"usage": SMALL_PLANT["usage"].replace("1000", "5")}
    assert words(upload(signed_in, changed), "li") == "Usage replaced for January 2026."
    assert small.usage.first().quantity == 1000
    upload(signed_in, changed, update="")
    assert small.usage.first().quantity == 5


def test_an_export_imports_as_nothing_new(signed_in, boats):
    exported = SimpleUploadedFile("plant.xlsx", signed_in.get(boats.url("export")).content)
    assert "holds nothing new" in words(
        signed_in.get(signed_in.post("/plants/import/", {"files": exported})["HX-Redirect"])
    )


@pytest.mark.parametrize(
    ("now", "month"), [((2026, 12, 21), "November 2026"), ((2031, 3, 1), "February 2031")]
)
def test_the_demo_ends_at_the_present(client, django_user_model, clock, now, month):
    clock.move_to(datetime(*now, 9).astimezone())
    client.force_login(django_user_model.objects.create_superuser("administrator"))
    client.post("/plants/demo/")
    page = client.post("/plants/demo/", follow=True)
    assert words(page, "h1").startswith(month)
    assert words(page, ".big") == "Complies"
    client.post(Installation.objects.get().url("delete-installation"))
    assert not Installation.objects.exists()


def test_an_import_says_which_exceedances_it_removes():
    import_plant(plant(usage="2026-01,EP-2,Thinner,11,ton"))
    assert import_plant(plant()).changes[-1] == "No longer over a limit: January 2026 to December 2026."


def test_blank_settings_keep_the_stored_ones_and_a_filing_date_is_not_moved():
    over = {"usage": "2026-01,EP-2,Thinner,11,ton"}
    import_plant(
        plant(
            installation="Tubs,S-1,P-1,2026-01,table,5,70,a@example.com",
            exceedances="2026-01,,2026-03-01",
            **over,
        )
    )
    outcome = import_plant(
        plant(installation="Tubs,S-1,P-2,2026-01", exceedances="2026-01,,2026-02-02", **over)
    )
    assert outcome.changes == ['The permit number goes from "P-1" to "P-2".']
    stored = Installation.objects.get()
    assert (stored.factor_basis, stored.report_days, stored.warn_percent, stored.alert_emails) == (
        "table",
        5,
        70,
        "a@example.com",
    )
    assert str(stored.cases.first().sent_on) == "2026-03-01"


def test_dust_and_thresholds_travel_in_the_plant_file_and_a_file_without_them_keeps_them(db):
    rows = {
        "dust_sources": "Grinding,grinding,ft³,110,5.2,5.2,1000,6.7",
        "dust_activity": "grinding,2025,9000",
        "thresholds": "County,PM2.5,7\nCounty,Cobalt compounds,0.2,yes",
    }
    store(tables(**rows))
    stored = stored_standing(store(tables())).plant
    again = read_tables(tables_in([("plant.xlsx", plant_workbook(stored))])).plant
    assert [(each.pm, each.activity) for each in again.dust_sources] == [(110, {2025: 9000})]
    assert [(str(each.pollutant), each.as_metal) for each in again.thresholds] == [
        ("PM2.5", False),
        ("Cobalt compounds", True),
    ]
