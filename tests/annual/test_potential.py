from dataclasses import replace
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from annual.core.as_json import potential_data
from annual.core.ceilings import ceiling
from annual.core.potential import Potential
from compliance.core.dust import PERMIT_GRINDING, DustKind, DustSource
from compliance.core.limits import Limit, Pollutants
from tests.plants import plant

# 100 lb an hour is 438 tons a year.
RESIN = "EP-1,resin,100,lb"


def data(source=None, **rows):
    return potential_data(Potential(source or plant(**{"design_rates": RESIN} | rows)))


def tons(found):
    return {hap["name"]: hap["tons"] for hap in found["haps"]}


def verdicts(found, name):
    return {
        each["pollutant"]: (each["before_limits"], each["after_limits"])
        for each in found["thresholds"]
        if name in each["name"]
    }


def two_resins(**rows):
    return {
        "materials": "Light,resin,,8,lb/gal\nHeavy,resin,,12,lb/gal",
        "ingredients": "Light,Styrene,,40\nHeavy,Styrene,,35\nHeavy,MMA,,1",
        "usage": "2026-01,EP-1,Light,1,lb",
    } | rows


def test_each_pollutant_takes_its_own_worst_material_even_one_never_used():
    found = data(**two_resins())
    assert tons(found) == {"Styrene": 438 * D("0.0615"), "Methyl methacrylate": 438 * D("0.0075")}
    assert found["combined_tons"] == 438 * D("0.0615")  # Heavy's is 0.0472 + 0.0075


def test_by_the_gallon_the_density_decides_too():
    found = data(**two_resins(design_rates="EP-1,resin,1,gal"))
    assert tons(found)["Styrene"] == D("4.38") * 12 * D("0.0472")


def test_retired_materials_and_points_and_replaced_sdss_do_not_count():
    source = plant(**two_resins(design_rates=f"{RESIN}\nEP-2,resin,100,lb"))
    materials, points = dict(source.records.materials), dict(source.records.points)
    materials["Light"], points["EP-2"] = (
        replace(each, retired=True) for each in (materials["Light"], points["EP-2"])
    )
    found = data(replace(source, records=replace(source.records, materials=materials, points=points)))
    assert tons(found)["Styrene"] == 438 * D("0.0472")
    revised = data(
        materials="Resin,resin,2025-01-01\nResin,resin,2026-06-01",
        ingredients="Resin,Styrene,,40,2025-01-01\nResin,Styrene,,35,2026-06-01",
        usage="2026-01,EP-1,Resin,1,lb",
    )
    assert tons(revised) == {"Styrene": 438 * D("0.0472")}


def test_control_suppressant_and_table_basis_apply_and_a_covered_cure_does_not():
    found = data(
        installation="Tubs,S-1,P-1,2026-01,table",
        emission_points="EP-1,Lay-up,manual,50",
        materials="Resin,resin,,,,0.4",
        ingredients="Resin,Styrene,,41",
        usage="2026-01,EP-1,Resin,1,lb,,covered without roll-out",
    )
    assert tons(found) == {"Styrene": 438 * D(129) / 2000 * D("0.8") * D("0.5")}


def test_a_compound_in_two_groups_counts_once_in_the_combined_total():
    found = data(
        materials="Paint,coating",
        ingredients="Paint,Lead chromate,,10",
        usage="2026-01,EP-2,Paint,1,lb",
        design_rates="EP-2,coating,1,lb",
    )
    assert [*tons(found).values(), found["combined_tons"]] == [D("0.438")] * 3


def test_a_worse_method_on_the_points_lines_is_named_and_keeps_a_threshold_from_being_under():
    found = data(usage="2026-01,EP-1,Resin,1,lb,atomized", design_rates="EP-1,resin,30,lb")
    assert tons(found) == {"Styrene": D("131.4") * D("0.0615")}
    assert "atomized, which at this rate would give 13.88 tons" in found["warnings"][0]
    assert verdicts(found, "Major")["Styrene"] == ("not known", "under")


def test_where_the_points_method_does_not_fit_its_lines_method_is_taken():
    found = data(
        materials="Gel,gelcoat",
        ingredients="Gel,Styrene,,30",
        usage="2026-01,EP-1,Gel,1,lb,gelcoat atomized",
        design_rates="EP-1,gelcoat,100,lb",
    )
    assert tons(found) == {"Styrene": 438 * D("0.1335")}
    assert "does not fit a gelcoat" in found["warnings"][0]


@pytest.mark.parametrize(
    ("rate", "said"),
    [
        ("EP-2,adhesive,1,lb", 'adhesive at EP-2: No material in use is of the kind "adhesive"'),
        ("EP-1,gelcoat,1,lb", 'gelcoat at EP-1: The point\'s method, "manual", does not fit'),
        ("EP-1,resin,1,gal", 'resin at EP-1: "Putty" is given in gal, but its undated SDS has no density'),
        ("EP-2,coating,1,lb", 'for "Paint" has no ingredients'),
        ("", "None is on record"),
    ],
)
def test_a_rate_that_cannot_be_worked_out_is_named_and_nothing_is_called_under(rate, said):
    source = plant(
        materials="Resin,resin,,9,lb/gal\nPutty,resin\nGel,gelcoat\nPaint,coating",
        ingredients="Resin,Styrene,,40\nPutty,Styrene,,10\nGel,Styrene,,30",
        usage="2026-01,EP-1,Resin,1,lb",
        design_rates=rate,
    )
    [fault] = Potential(source).faults
    assert said in str(fault)
    assert set(verdicts(data(source), "").values()) == {("not known", "not known")}


def test_a_misspelt_hap_is_not_called_under():
    found = data(ingredients="Resin,Styrine,,40\nThinner,Toluene,,100")
    assert verdicts(found, "screening")["Styrene"] == ("not known", "not known")


@pytest.mark.parametrize(
    ("limits", "styrene", "combined", "verdict"),
    [
        ("", "26.937", "57.597", "reached"),
        ("each HAP,10,less than\ncombined HAP,25,less than", "10", "20", "under"),
        ("each HAP,10,at most", "10", "20", "reached"),
        ("combined HAP,8,at most", "8", "8", "under"),
        ("Styrene,4,at most,,EP-1", "4", "34.66", "under"),
        ("combined HAP,5,at most,,EP-2", "26.937", "31.937", "reached"),
        ("each HAP,3,at most\neach HAP,9,at most,2026-06\neach HAP,1,at most,2027-06", "9", "18", "under"),
    ],
)
def test_after_the_limits(limits, styrene, combined, verdict):
    found = data(limits=limits, design_rates=f"{RESIN}\nEP-2,cleaner,1,gal")  # and 30.66 tons of toluene
    after = found["after_limits"]
    assert (tons(after)["Styrene"], after["combined_tons"]) == (D(styrene), D(combined))
    assert verdicts(found, "Major")["Styrene"] == ("reached", verdict)
    assert after["voc_tons"] == found["voc_tons"] == D("57.597")


POINTS = st.sampled_from("ABCD")


@given(
    st.dictionaries(POINTS, st.tuples(st.integers(0, 20), st.integers(0, 20)), min_size=1),
    st.lists(st.tuples(st.integers(0, 40), st.frozensets(POINTS)), max_size=4),
)
def test_no_way_of_running_within_the_limits_gives_more_than_the_ceiling(pairs, rules):
    could, does = ({point: D(pick(pair)) for point, pair in pairs.items()} for pick in (max, min))
    limits = [Limit(Pollutants.COMBINED, D(most), scope=scope) for most, scope in rules]
    kept = [each for each in limits if sum(does.get(point, 0) for point in each.scope or does) < each.tons]
    found = ceiling(could, kept)
    assert found.reaches(sum(does.values()))
    assert found.tons <= sum(could.values())


@pytest.mark.parametrize(
    ("compound", "share"),
    [
        ("Cobalt octoate,", "0.2056"),
        ("Promoter,61789-51-3", "0.1448"),
        ("Cobalt neodecanoate,27253-31-2", "0.1468"),
        ("Cobalt salts,Mixture", "1"),
    ],
)
def test_cobalt_meets_its_screening_level_as_metal(compound, share):
    found = data(ingredients=f"Resin,Styrene,,40\nResin,{compound},0.1\nThinner,Toluene,,100")
    assert tons(found)["Cobalt compounds"] == D("0.438")
    assert found["cobalt_metal_tons"] == D("0.438") * D(share)
    assert verdicts(found, "screening")["Cobalt, as metal"][0] == ("reached" if share == "1" else "under")


def test_the_permits_grinding_and_a_haul_road():
    grinding = replace(PERMIT_GRINDING, design_rate=D("6.7"))
    dust = data(replace(plant(), dust_sources=(grinding,)))["dust"]
    assert [round(dust[key], 2) for key in ("pm_tons", "pm10_tons", "pm25_tons")] == [
        D("3.23"),
        D("0.15"),
        D("0.15"),
    ]
    road = DustSource("Yard", DustKind.HAUL_ROAD, "miles", pm=D(10), pm10=D(3), design_rate=D("0.5"))
    found = data(replace(plant(), dust_sources=(grinding, road)))
    assert found["dust"]["pm_tons"] == D("3.22806") + D("21.9")
    assert [verdicts(found, "minimis")[size][0] for size in ("PM", "PM10", "PM2.5")] == [
        "reached",
        "under",
        "not known",
    ]
