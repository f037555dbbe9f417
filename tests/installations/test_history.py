from django.core.files.uploadedfile import SimpleUploadedFile

from tests.pages import fields, submit, words
from tests.plants import tables


def test_a_change_keeps_who_when_old_and_new(client_for, small):
    submit(
        client_for("data entry", small),
        small.url("month", "2026-01"),
        {"line-0-quantity": "1200.5", "line-1-DELETE": "on"},
    )
    removed, changed = small.history.all()[:2]
    assert changed.sentence == "Changed Resin at EP-1 in January 2026: quantity from 1,000 to 1,200.5."
    assert (changed.who, changed.old, changed.new) == (
        "data-entry-S-1",
        {"quantity": "1,000"},
        {"quantity": "1,200.5"},
    )
    assert str(changed.at.date()) == "2026-12-21"
    assert removed.sentence == "Removed Thinner at EP-2 in January 2026: quantity 10, unit gal and cure open."


def test_every_kind_of_input_is_recorded_through_an_import(signed_in, small):
    before = small.history.first().pk
    files = tables(
        installation="Small Tubs,S-1,P-2,2026-01",
        emission_points="EP-1,Lay-up,manual,50\nEP-2,Cleaning,mass balance",
        limits="each HAP,9,less than\ncombined HAP,25,less than\nToluene,5,at most,,EP-2",
        materials="Resin,resin,2025-01-01,9.2,lb/gal\nThinner,other,2025-01-01,7,lb/gal",
        ingredients="Resin,Styrene,100-42-5,35-38\nThinner,Toluene,108-88-3,100",
        chemicals="Solvent 9,,not a HAP",
        ssm="2026-01-09,EP-1,Styrene,,5",
        opening_totals="2025-12,Styrene,,1",
        design_rates="EP-1,resin,2,gal",
    )

    def upload(**more):
        uploads = [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in files.items()]
        return signed_in.post("/plants/import/", {"files": uploads, "update": "", **more})

    upload(**fields(upload(), ".card") | {"amendment-reason": "The supplier's letter"})
    changes = small.history.filter(pk__gt=before)
    assert {(change.who, change.source) for change in changes} == {("administrator", "import of CSV files")}
    assert {
        "Changed the installation Small Tubs: permit number from P-1 to P-2.",
        "Changed the emission point EP-1: add-on control percent from 0 to 50.",
        "Changed the limit on each HAP: tons from 10 to 9.",
        "Added EP-2 in the limit on Toluene.",
        "Changed the material Thinner: kind from cleaner to other.",
        "Changed the SDS of January 1, 2025 for Resin: density from 9 to 9.2.",
        "Changed Styrene on the SDS of January 1, 2025 for Resin: percent from 35-40 to 35-38.",
        "Added the chemical Solvent 9: counts as not a HAP.",
        "Added the SSM event of January 9, 2026 at EP-1: chemical Styrene and pounds 5.",
        "Added the opening total of Styrene for December 2025: tons 1.",
        "Added the design rate of resin at EP-1: rate 2 and unit gal.",
    } <= {change.sentence for change in changes}


def test_a_refused_or_empty_change_leaves_no_entry(signed_in, small):
    before = small.history.count()
    submit(signed_in, small.url("month", "2026-01"))
    submit(signed_in, small.url("installation"), name="Renamed", first_month="2026-02")
    assert small.history.count() == before


def test_the_page_filters(signed_in, boats):
    page = signed_in.get(boats.url("history"), {"month": "2026-08", "words": "hose styrene"})
    assert words(page, "tbody td:last-child").startswith("Added the SSM event of August 19, 2026 at EP-02")
    assert (
        words(signed_in.get(boats.url("history"), {"since": "2026-12-22"}), "tbody") == "No change matches."
    )
