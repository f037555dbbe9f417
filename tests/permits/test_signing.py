"""What a signature vouches for under every kind of limit, and what is frozen with it."""

import io
import zipfile
from dataclasses import replace

import pytest
from bs4 import BeautifulSoup

from common.months import Month
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from emissions.core.retention import kept_until
from emissions.services.retention import months_relying_on
from inspection.core.facts import differences, facts_of
from inspection.core.frozen import freeze, frozen_plant
from inspection.services.verifying import mismatches
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from tests.pages import words
from tests.permits.plants import EXPECTED, TABLES, USUAL, case_files, files, standing, usual_months
from tests.permits.test_form import CREDITED, MAY, OPERATION, WASTE, under
from tests.plants import read, sign, store

FACTORS = "method,pollutant,factor,unit,source"
DATED = ("2026-05-04,EP-1,Lay-up resin,600,lb,infusion", "2026-05-05,EP-1,Lay-up resin,400,lb,infusion")
RESTS_ON = {
    "usage": [*usual_months(4), *DATED, *(f"2026-05,{line}" for line in USUAL[1:])],
    "factors": f"{FACTORS}\ninfusion,Styrene,1,% of the chemical,Condition 4",
    "waste": f"{WASTE}\n2026-05,EP-1,Wash,5,gal,80,M-77",
    "operation": f"{OPERATION}\n2026-05,EP-1,20,160\n2026-05,EP-2,10,50",
    **CREDITED,
}
LIMITS = (
    "usage,,30,gal,month,pigmented gelcoat",
    "emissions,each HAP,50,lb,day,,infusion",
    "hours,,200,h,month,,,EP-1",
)


def test_the_labels_are_a_stored_format():
    facts = facts_of(standing(*LIMITS, **RESTS_ON))
    plain = facts_of(standing("emissions,Styrene,10,ton", **RESTS_ON))
    assert {label: value for label, value in facts.items() if label not in plain} == {
        "Limit on usage of pigmented gelcoat at all points (month, by volume)": "at most 30 gal",
        "Value of usage of pigmented gelcoat at all points (month, by volume)": "20 gal",
        "Limit on emissions of each HAP by infusion at all points (day)": "at most 50 lb",
        "Value of emissions of each HAP by infusion at all points (day): Styrene": "2.4 lb",  # 600 × 40% × 1%
        "Limit on hours at EP-1 (month)": "at most 200 h",
        "Value of hours at EP-1 (month)": "160 h",
        "White: class": "white",
        "Days of operation at EP-1 in 2026-05": "20",
        "Hours of operation at EP-1 in 2026-05": "160",
        "Own factor of infusion for Styrene": "1 (% of the chemical); Condition 4",
        "Lay-up resin at EP-1: by day": "4: 600; 5: 400",
        "Waste of Wash from EP-1": "5 gal at 80%; manifest M-77",
    }


@pytest.mark.parametrize(
    ("table", "old", "new", "label"),
    [
        ("materials", "gelcoat,white", "gelcoat,pigmented", "White: class"),
        ("usage", "2026-05-05", "2026-05-06", "Lay-up resin at EP-1: by day"),
        ("operation", "EP-1,20", "EP-1,21", "Days of operation at EP-1 in 2026-05"),
        ("waste", "M-77", "M-78", "Waste of Wash from EP-1"),
        ("factors", "Condition 4", "A guess", "Own factor of infusion for Styrene"),
        ("limits", ",200,", ",300,", "Limit on hours at EP-1 (month)"),
        ("materials", "resin,production", "resin,tooling", None),  # no limit goes by a resin's class
        ("operation", "EP-2,10", "EP-2,11", None),
    ],
)
def test_a_change_that_moves_no_value_still_alters_what_it_rests_on(table, old, new, label):
    before = files(*LIMITS, **RESTS_ON)
    after = before | {table: before[table].replace(old, new)}
    assert after != before
    was, now = (facts_of(Standing(read(each).plant, MAY)) for each in (before, after))
    assert [each.label for each in differences(was, now)] == ([label] if label else [])


def test_a_name_or_a_citation_amends_nothing():
    plant = read(files(*LIMITS, "emissions,Styrene,10,ton", **RESTS_ON)).plant
    named = under(plant, [replace(each, label="Cap", citation="2.A") for each in plant.permit.limits])
    assert facts_of(Standing(named, MAY)) == facts_of(Standing(plant, MAY))


def test_a_first_frozen_line_of_2000_lb_is_not_taken_for_a_heading():
    plant = read(files(*LIMITS[:1], usage=["2026-01,EP-1,Lay-up resin,2000,lb"])).plant
    assert [line.quantity for line in frozen_plant(freeze(plant, MAY)).records.usage] == [2000]


def test_all_that_the_limits_read_is_frozen():
    two_years = [f"2025-{n:02},{line}" for n in range(1, 13) for line in USUAL] + usual_months()
    plant = read(
        files(
            "usage,,99,ton,18 months,resin",
            "usage,,1,ton,month,Spare",
            "emissions,Acetone,9,ton,18 months",
            usage=two_years,
            installation=CREDITED["installation"].replace("2026-01,no", "2025-01,yes"),
            materials=TABLES["materials"] + "\nSpare,cleaner\nGlue,adhesive",
            ingredients=TABLES["ingredients"] + "\nSpare,Toluene,,5\nGlue,Bondex 9,,5",
            factors=f"{FACTORS}\nbead,Bondex 9,1,% of the chemical,Test",
            waste=f"{WASTE}\n2025-02,EP-1,Lay-up resin,100,lb,100,M-1",
            answers='question,about,answer\nearlier amount,"2024-12; Usage of resin, in tons",2',
        )
    ).plant
    facts = facts_of(Standing(plant, MAY))
    # 17 months of 1,000 lb, less 100 lb of waste, and 2 tons before them.
    assert facts["Value of usage of resin at all points (18 months)"] == "10.45 ton"
    assert facts_of(Standing(frozen_plant(freeze(plant, MAY)), MAY)) == facts


@pytest.mark.parametrize(
    ("name", "tamper", "caught"),
    [
        ("closed-molding", lambda x: x.factors.update(source="A guess"), "Own factor of"),
        (
            "content-caps",
            lambda x: x.materials.filter(name="Blue gelcoat").update(material_class="white"),
            ": class",
        ),
        ("short-periods", lambda x: x.operation.filter(month="2025-03").update(days=22), "Days of operation"),
        ("usage-caps", lambda x: x.limits.update(tons=999), "Limit on usage"),
    ],
)
def test_a_case_plant_verifies_until_it_is_tampered_with(signed_in, db, name, tamper, caught):
    plant = store(case_files(name))
    page = words(signed_in.get(plant.url("sign-off", "2025-11")), ".signed-limits")
    assert all(each["name"] in page for each in EXPECTED[name]["conditions"])
    sign(signed_in, plant, "2025-11")
    assert (plant.versions.count(), mismatches(plant)) == (1, [])
    assert "Working: " in words(signed_in.get(plant.url("version", plant.versions.get().pk)))
    tamper(plant)
    [found] = mismatches(type(plant).objects.get())
    assert caught in found


def test_the_bundle_has_each_limit_in_each_month_and_the_records_behind_them(signed_in, db):
    waste = {"waste": RESTS_ON["waste"] + "\n2026-04,EP-1,Wash,1,gal,50"}
    plant = store(files(*LIMITS, **RESTS_ON | waste))
    response = signed_in.get(plant.url("bundle-file"), {"first": "2026-04", "last": "2026-05"})
    archive = zipfile.ZipFile(io.BytesIO(response.getvalue()))
    index = " ".join(BeautifulSoup(archive.read("index.html"), "html.parser").get_text(" ").split())
    assert (
        index.count("Usage of pigmented gelcoat per month 20.0 gal in the month at most 30 gal complies") == 2
    )
    assert "160.0 hours in the month (EP-1) at most 200 hours complies" in index
    assert "The waste of Wash from EP-1 in April 2026 names no manifest." in index
    assert "tons" not in index
    kept = read_tables(tables_in([("plant.xlsx", archive.read("plant-file.xlsx"))])).plant
    assert facts_of(Standing(kept, MAY)) == facts_of(Standing(load_plant(plant), MAY))


@pytest.mark.parametrize(("period", "until"), [("calendar year", "2032-04"), ("36 months", "2034-04")])
def test_retention_starts_when_the_last_month_leaves_the_longest_period(db, period, until):
    plant = store(files(f"usage,,99,ton,{period}"))
    sds = plant.materials.first().revisions.get()
    for months in (months_relying_on(plant), months_relying_on(plant, sds)):
        assert kept_until(months) == Month.parse(until).last_day
