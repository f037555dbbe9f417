"""What the record cannot vouch for is never "no report needed"."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.tri.plants import EXAMPLE, answers, every_month, named, one_material, report

NOT_KNOWN = {"Styrene": True, "Toluene": None, "Methyl methacrylate": None}
LINES = ("EP-1,Resin,20000,lb", "EP-3,Gelcoat,3000,lb", "EP-2,Cleaner,800,lb")
OPENING = "\n".join(
    f"{month},{hap},,0.5"
    for month in [*(f"2024-{n:02}" for n in range(8, 13)), *(f"2025-{n:02}" for n in range(1, 7))]
    for hap in ("Styrene", "Toluene", "Methyl methacrylate")
)
FROM_JULY = {"installation": "Tubs,T-1,P-1,2025-07", "usage": every_month(*LINES, months=range(7, 13))}


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ({"usage": every_month(*LINES, months=range(1, 12))}, "Nothing is entered for December 2025"),
        ({"usage": every_month(*LINES), "months": "2025-12,no"}, "Is December 2025 complete?"),
        (FROM_JULY | {"ran_before": "yes"}, "The records begin in July 2025"),
        (FROM_JULY | {"ran_before": ""}, "The records begin in July 2025"),
        (FROM_JULY | {"ran_before": "yes", "opening_totals": OPENING}, "The records begin in July 2025"),
        (
            {"usage": every_month(*LINES) + "\n" + every_month(*LINES, year=2026), "year": 2026},
            "2026 has not ended",
        ),
    ],
)
def test_a_gap_withholds_no_but_not_yes(rows, said):
    found = report(**rows)
    assert answers(found) == NOT_KNOWN
    assert said in " ".join(found.gaps)


def test_a_plant_that_was_new_in_july_has_a_whole_year():
    assert answers(report(**FROM_JULY)) == {"Styrene": True, "Toluene": False, "Methyl methacrylate": False}


def test_a_doubt_about_an_sds_withholds_no():
    found = one_material("cleaner", 12_000, "Toluene,108-88-3,0.95")
    assert (answers(found), found.is_due) == ({"Toluene": None}, None)


def test_a_year_with_nothing_entered_is_not_known():
    found = report(usage=every_month(*LINES, year=2026, months=[1]))
    assert (found.chemicals, found.is_due) == ([], None)


@pytest.mark.parametrize(("employees", "must"), [(None, True), (10, True), ("9.9", False)])
def test_employees(employees, must):
    found = report(employees)
    assert answers(found)["Styrene"] is must
    assert ("How many employees" in " ".join(found.questions)) is (employees is None)
    assert ("9.9 full-time employees" in found.verdict) is not must


def test_employees_are_asked_only_near_a_threshold():
    assert one_material("cleaner", 100, "Toluene,108-88-3,90", employees=None).questions == []


@pytest.mark.parametrize(
    "row",
    ["Zorbitol X,,50", "Isophorone,78-59-1,50", "Aluminum oxide,1344-28-1,50", "Fluorinated polymer,,50"],
)
def test_a_listing_that_we_do_not_know_is_not_a_no(row):
    found = one_material("cleaner", 100, row)
    assert (list(answers(found).values()), found.is_due) == ([None], None)
    assert "Whether TRI lists" in found.questions[0]


def test_the_plant_can_say_what_is_listed():
    rows = ("Zorbitol X,,50", "Trade secret,,30", "Acetone,67-64-1,10", "Polyester resin,,10")
    said = "TRI lists it,zorbitol x,yes\nTRI lists it,Trade secret (It),no"
    found = one_material("cleaner", 30_000, *rows, answers=said)
    assert answers(found) == {"Zorbitol X": True}
    assert [each.name for each in found.not_listed] == ["Acetone", "Polyester resin", "Trade secret (It)"]


def test_a_listed_chemical_with_no_percent_is_not_a_no():
    found = one_material("cleaner", 30_000, "n-Butanol,71-36-3,secret", "Water,,10")
    assert answers(found) == {"n-Butyl alcohol": None}
    assert "No weight percent is on record for n-Butyl alcohol in It" in found.questions[0]


def test_the_pace_is_that_of_the_months_that_have_ended():
    usage = every_month("EP-1,Resin,7000,lb", year=2026, months=[1, 2, 3]) + "\n2026-12,EP-1,Resin,10,lb"
    styrene = named(report(year=2026, usage=f"{EXAMPLE['usage']}\n{usage}"), "Styrene")
    assert (styrene.processed.at_pace, styrene.is_over, styrene.is_expected) == (
        7000 * 12 * 35 / 100,
        False,
        True,
    )


@given(
    resin=st.integers(5960, 9000),
    cleaner=st.integers(926, 1400),
    months=st.sets(st.integers(1, 12), max_size=11),
    lines=st.sets(st.tuples(st.integers(2, 12), st.integers(0, 1)), max_size=8),
)
def test_losing_months_or_lines_never_turns_yes_into_no(resin, cleaner, months, lines):
    """Every plant here is just over both thresholds when whole."""
    usual = (f"EP-1,Resin,{resin},lb", f"EP-2,Cleaner,{cleaner},lb")
    kept = [
        f"2025-{month:02},{line}"
        for month in range(1, 13)
        for index, line in enumerate(usual)
        if month not in months and (month, index) not in lines
    ]
    found = report(usage="\n".join([*kept, "2026-01,EP-1,Resin,0,lb"]))
    assert False not in [found.is_due, *answers(found).values()]
