"""The before and after of a change, and what counts as removing a limit, under every kind of limit."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from compliance.services.loading import load_plant
from inspection.core.moves import is_entry, moves
from inspection.core.removals import removals
from tests.inspection.test_moving_the_past import rows
from tests.permits.plants import files
from tests.permits.test_form import CREDITED, MAY, OPERATION, WASTE
from tests.permits.test_signing import RESTS_ON
from tests.plants import read, store

REFITTED = "method,effective,control_percent\nEP-2,Booth,gelcoat atomized,2026-05-01,10\n"


def plants(before, table, old, new):
    assert old in before[table]
    return read(before).plant, read(before | {table: before[table].replace(old, new)}).plant


@pytest.mark.parametrize(
    ("limit", "change", "said"),
    [
        (
            "content,Styrene,25,%,month,clear gelcoat;resin,gelcoat atomized",
            ("materials", "gelcoat,white", "gelcoat,clear"),
            "from 0.0% (complies) to 30.0% (exceeded)",
        ),
        (  # 1,000 lb × 40% × 1%
            "emission rate,Styrene,20,lb/ton,month,resin",
            ("factors", "Styrene,1,", "Styrene,3,"),
            "Styrene emission rate of resin in the month from 8.0 lb/ton (complies) to 24.0 lb/ton (exceeded)",
        ),
        (  # 200 lb × 0.1335
            "emissions,Styrene,30,lb,month,gelcoat",
            ("emission_points", "method\n", REFITTED),
            "from 26.7 lb (complies) to 24.0 lb (complies)",
        ),
        (
            "usage,,8,gal,month,Wash",
            ("waste", "5,gal", "1,gal"),
            "from 6.00 gal (complies) to 9.20 gal (exceeded)",
        ),
        (
            "usage,,8,gal,month,Wash",
            ("installation", ",yes", ",no"),
            "from 6.00 gal (complies) to 10.00 gal (exceeded)",
        ),
        (
            "hours,,200,h,month",
            ("operation", "160", "210"),
            "from 160.0 hours (complies) to 210.0 hours (exceeded)",
        ),
        (
            "usage,,1,ton,month,resin",
            ("limits", "1,ton", "900,lb"),
            "from 0.50 tons (complies, limit at most 1 ton) to 1,000.00 lb (exceeded, limit at most 900 lb)",
        ),
    ],
    ids=["class", "own factor", "refit", "waste", "waste credit", "hours", "unit"],
)
def test_a_change_is_shown_in_the_limits_unit(limit, change, said):
    before, after = plants(files(limit, **RESTS_ON), *change)
    [may] = [each for each in moves(before, after) if each.month == MAY]
    assert said in may.sentence
    assert not is_entry(before, after)


def test_every_limit_that_moves_is_on_the_page(signed_in, db):
    before = files(
        "usage,,8,gal,month,Wash", "emissions,Acetone,100,lb,month", "usage,,9,ton,,resin", **RESTS_ON
    )
    store(before)
    after = before | {"waste": before["waste"].replace("5,gal", "1,gal")}
    uploads = [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in after.items()]
    page = signed_in.post(
        "/plants/import/", {"files": uploads, "asks-first": ""}, headers={"HX-Request": "true"}
    )
    # 6 and 9.2 gal at 7 lb/gal, 90% of it acetone
    assert rows(page)[:3] == [
        "May 2026 Complies Exceeded",
        "Usage of Wash, in the month 6.00 gal Complies 9.20 gal Exceeded",
        "Acetone, in the month 37.8 lb 58.0 lb",
    ]
    assert not any("resin" in row for row in rows(page))


def test_giving_the_latest_months_hours_is_its_entry_and_crediting_waste_is_not():
    before = files(
        "hours,,200,h,month", "usage,,8,gal,month,Wash", operation=OPERATION, waste=WASTE, **CREDITED
    )
    assert is_entry(*plants(before, "operation", "hours", "hours\n2026-05,EP-1,20,160"))
    assert not is_entry(*plants(before, "operation", "hours", "hours\n2026-04,EP-1,20,160"))
    assert not is_entry(*plants(before, "waste", "manifest", "manifest\n2026-05,EP-1,Wash,5,gal,80"))


CAP = "usage,,75,ton,calendar year,resin;gelcoat"
GONE = "The limit “Usage of resin and gelcoat per calendar year, at most 75 tons” is no longer checked"
IN_GALLONS = "usage,,9000,gal,calendar year,resin;gelcoat"


@pytest.mark.parametrize(
    ("before", "after", "said"),
    [
        ([CAP], [f"{CAP},,,,2026-03"], f"{GONE} after March 2026."),
        ([CAP], [f"{CAP},,,,2030-12"], f"{GONE} after December 2030."),
        ([CAP], [f"{CAP},,,,2026-03", f"{CAP},,,2026-06"], f"{GONE} after March 2026 and before June 2026."),
        ([CAP], [CAP.replace(";gelcoat", "")], f"{GONE}."),
        ([CAP], [f"{CAP},manual"], f"{GONE}."),
        ([CAP], [CAP.replace("calendar year", "month")], f"{GONE}."),
        ([CAP, IN_GALLONS], [IN_GALLONS], f"{GONE}."),
        ([CAP, IN_GALLONS], [CAP, IN_GALLONS, f"{IN_GALLONS},,,2026-06"], f"{GONE} after May 2026."),
        ([CAP], [f"{CAP},,,,2026-03", f"{CAP},,,2026-04"], None),
        ([CAP, f"{CAP},,,2026-04"], [f"{CAP},,,,2026-03", f"{CAP},,,2026-04"], None),
        ([f"{CAP},,,,2026-03"], [f"{CAP},,,,2026-09,Condition 2"], None),
    ],
)
def test_a_limit_that_stops_being_checked_is_removed(before, after, said):
    assert removals(read(files(*before)).plant, read(files(*after)).plant) == ([said] if said else [])


def test_renaming_what_a_limit_names_is_no_removal_and_no_move(db):
    plant = store(files("usage,,8,gal,month,Wash,,EP-1"))
    before = load_plant(plant)
    plant.materials.filter(name="Wash").update(name="Gun wash")
    plant.points.filter(code="EP-1").update(code="Bay 1")
    after = load_plant(type(plant).objects.get())
    assert after.permit.limits[0].name == "Usage of Gun wash at Bay 1 per month"
    assert (removals(before, after), moves(before, after)) == ([], [])
