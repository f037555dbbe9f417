"""A file cannot vouch again for what has lapsed since it was written. The shop's true year is 10.1034 tons."""

import pytest

from api.services.tokens import make_token
from common.months import Month
from compliance.services.loading import load_plant
from emissions.services.completeness import mark_month, mark_unfinished
from emissions.services.months import save_opening_totals
from plantfile.services.importing import import_plant
from plantfile.services.sent_keys import load_plant_with_keys
from tests.api.programs import Program, line
from tests.doubts.shop import GELCOAT, LAST, RESIN, shop_files, with_row
from tests.permits.test_cases import exported
from tests.plants import read, store, stored_standing

pytestmark = pytest.mark.django_db
COMPLETE = {"months": "2026-11,yes"}
MARCH = Month(2026, 3)


def status(installation):
    return stored_standing(installation, "2026-11").status


def confirmed(percent):
    materials = "material,kind,confirmed\nResin,resin,\nWhite,gelcoat,yes\nThinner,cleaner,\nNew resin,resin,"
    return shop_files(**with_row("ingredients", "White,Styrene,,30", f"White,Styrene,,{percent}")) | {
        "materials": materials
    }


@pytest.mark.parametrize(
    ("first", "then"),
    [
        (shop_files(**COMPLETE), shop_files({"2026-11": [RESIN]}, **COMPLETE)),
        (shop_files(first=MARCH, installation="Small Tubs,S-1,P-1,2025-09"), shop_files(first=MARCH)),
        (confirmed(30), confirmed("0.30")),
    ],
    ids=["complete", "new", "confirmed"],
)
def test_the_same_file_twice_does_not_answer_the_question_that_it_raised(first, then):
    installation = store(first)
    import_plant(read(then).plant)
    again = import_plant(read(then).plant)
    assert (status(installation), again.changes) == ("incomplete", [])
    assert "has since been taken back" in again.notes[0]


def test_an_export_from_before_a_month_was_reopened_does_not_close_it_but_a_later_one_may():
    installation = store(shop_files({"2026-11": [RESIN]}, **COMPLETE))
    older = exported(load_plant(installation))
    mark_unfinished(installation, LAST)
    import_plant(older)
    assert status(installation) == "incomplete"
    newer = exported(load_plant(installation))
    newer.records.complete[LAST] = True
    import_plant(newer)
    assert status(installation) == "complies"


def test_a_late_ticket_is_missed_though_the_export_has_gained_another_line(admin_user):
    lines = ["EP-1,Resin,14000,lb", GELCOAT]
    installation = store(shop_files({"2026-11": lines}, **COMPLETE))
    Program(make_token(admin_user, "ERP")).add(line("late", month="2026-11", quantity=6000))
    mark_month(installation, LAST, True)
    assert (status(installation), len(load_plant_with_keys(installation).sent_keys)) == ("exceeded", 1)
    edited = read(shop_files({"2026-11": [*lines, "EP-2,Thinner,1,gal"]}, **COMPLETE)).plant
    for _ in range(2):
        import_plant(edited)
        assert status(installation) == "incomplete"


def test_clearing_the_opening_totals_does_not_make_the_plant_new_again():
    totals = "\n".join(f"{x},Styrene,,0.84195" for x in Month(2025, 4).through(MARCH - 1))
    installation = store(shop_files(first=MARCH, opening_totals=totals))
    save_opening_totals(installation, [])
    assert status(installation) == "incomplete"
