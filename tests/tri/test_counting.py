"""The pounds, each by hand."""

import csv
from decimal import Decimal as D

import pytest

from annual.core.sheets.tri_working import difference_block
from annual.core.tri import rule
from annual.core.tri.form_a import form_a
from annual.core.tri.listing import shipped_listings
from materials.core.cas import parse_cas
from materials.core.hap_list import shipped_list
from tests.tri.plants import answers, named, once, one_material, report


def test_the_worked_example():
    found = report(stacks={"EP-1": D(80), "EP-3": D(100)})
    styrene, toluene = named(found, "Styrene"), named(found, "Toluene")
    assert styrene.processed.pounds == 200_000 * D("0.35") + 30_000 * D("0.32") == 79_600
    assert (styrene.air_lb, styrene.stack_lb, styrene.fugitive_lb) == (7690 + 4272, 6152 + 4272, 1538)
    assert (toluene.processed.pounds, toluene.otherwise_used.pounds) == (0, 10_800)
    assert named(found, "Methyl methacrylate").processed.pounds == 1500
    assert answers(found) == {"Styrene": True, "Toluene": True, "Methyl methacrylate": False}
    assert (styrene.basis(True), toluene.basis(False), toluene.basis(True)) == ("E1", "C", None)
    assert found.verdict == "Report Styrene and Toluene by July 1, 2026."


@pytest.mark.parametrize(
    ("kind", "row", "pounds", "must"),
    [
        ("additive", "Toluene,108-88-3,50", "50000", False),
        ("additive", "Toluene,108-88-3,50", "50000.01", True),
        ("cleaner", "Toluene,108-88-3,50", "20000", False),
        ("cleaner", "Toluene,108-88-3,50", "20000.01", True),
        ("mold release", "n-Butanol,71-36-3,100", "10001", True),
        ("catalyst", "Cumene hydroperoxide,,100", "25001", True),
        ("additive", "Tetrabromobisphenol A,79-94-7,0.05", "200000", False),
        ("additive", "Tetrabromobisphenol A,79-94-7,0.05", "200001", True),
        ("additive", "Lead naphthenate,61790-14-5,2", "5001", True),
    ],
)
def test_a_threshold_is_passed_only_when_over(kind, row, pounds, must):
    assert list(answers(one_material(kind, pounds, row, "Water,7732-18-5,<50")).values()) == [must]


def test_the_activities_are_never_added():
    found = report(
        materials="Wax,additive\nWash,cleaner",
        ingredients="Wax,Toluene,108-88-3,100\nWash,Toluene,108-88-3,100",
        usage=once("EP-2,Wax,24000,lb", "EP-2,Wash,9000,lb"),
    )
    assert (answers(found), found.is_due) == ({"Toluene": False}, False)


@pytest.mark.parametrize(
    ("rows", "pounds"),
    [
        (["Toluene,108-88-3,10-20"], 150),
        (["Toluene,108-88-3,0-20"], 100),
        (["Toluene,108-88-3,<20"], 200),
        (["Toluene,108-88-3,10-20,,18,CoA 7,Tested"], 180),
        (["n-Butanol,71-36-3,>50"], 650),  # midway to the 80 that the water leaves
        (["Toluene,108-88-3,0.99"], 0),
        (["Toluene,108-88-3,1"], 10),
        (["Toluene,108-88-3,0.2-1.2"], 7),
        (["Ethylbenzene,100-41-4,0.09"], 0),
        (["Ethylbenzene,100-41-4,0.1"], 1),
        (["m-Xylene,108-38-3,0.6", "p-Xylene,106-42-3,0.6"], 12),
        (["MDI,101-68-8,0.5", "Polymeric MDI,9016-87-9,30", "IPDI,4098-71-9,2"], 325),
    ],
)
def test_ranges_de_minimis_and_categories(rows, pounds):
    (chemical,) = one_material("additive", 1000, *rows, "Water,7732-18-5,20").chemicals
    assert (chemical.processed.pounds, chemical.air_lb) == (pounds, pounds)


def test_cobalt_is_whole_for_the_threshold_and_metal_in_the_air():
    found = one_material("additive", 50_000, "Cobalt 2-ethylhexanoate,136-52-7,40", "Cobalt naphthenate,,20")
    (cobalt,) = found.chemicals
    assert (cobalt.listing.category, cobalt.processed.pounds, found.is_due) == ("N096", 30_000, True)
    assert cobalt.air_lb == 20_000 * D("0.2056") + 10_000 * D("0.1448")


def test_a_blend_is_made_again_from_its_recounted_resin():
    found = report(blends="Mix,Resin,100,10,90,mix", usage=once("EP-1,Mix,2000,lb"))
    styrene = named(found, "Styrene")  # 1,000 lb of resin at 35%, and 100 lb added
    assert styrene.processed.pounds == 450
    assert styrene.air_lb == D("0.157") * 450 - D("0.0165") * 1100


def test_a_coatings_solvent_is_otherwise_used_until_the_plant_says():
    rows = ("Xylene,1330-20-7,20", "MDI,101-68-8,10")
    found = one_material("coating", 1000, *rows)
    assert [[x.pounds for x in each.activities] for each in found.chemicals] == [[0, 200], [100, 0]]
    said = one_material("coating", 1000, *rows, answers="TRI use,It,processed")
    assert [[x.pounds for x in each.activities] for each in said.chemicals] == [[200, 0], [100, 0]]


def test_control_events_and_waste_change_the_air_and_not_the_threshold():
    more = {
        "installation": "name,id,permit_number,first_month,ran_before,waste_credit\nTubs,T-1,P-1,2025-01,no,yes\n",
        "waste": "month,emission_point,material,quantity,unit,percent\n2025-12,EP-2,It,2000,lb,100\n",
    }
    found = one_material(
        "cleaner",
        12_000,
        "Toluene,108-88-3,100",
        emission_points="EP-2,Cleaning,mass balance,90",
        ssm="2025-12-03,EP-2,Toluene,108-88-3,40",
        more=more,
    )
    (toluene,) = found.chemicals
    assert (toluene.otherwise_used.pounds, toluene.stack_lb, toluene.fugitive_lb) == (12_000, 1000 + 40, 0)
    assert toluene.other_waste_lb == 9000 + 2000


def test_an_own_factor_reaches_a_chemical_that_is_no_hap():
    more = {"factors": "method,pollutant,factor,unit,source\nsealed,n-Butanol,2,% of the chemical,Our test\n"}
    found = one_material("other", 1000, "1-Butanol,71-36-3,50", emission_points="EP-2,Tank,sealed", more=more)
    assert (found.chemicals[0].air_lb, found.chemicals[0].basis(False)) == (10, "E2")


@pytest.mark.parametrize(("waste", "allowed"), [(None, None), (200, True), (201, False)])
def test_form_a_needs_the_waste(waste, allowed):
    more = {"factors": "method,pollutant,factor,unit,source\nsealed,Styrene,1,% of the chemical,Our test\n"}
    said = {} if waste is None else {"answers": f"TRI other waste,2025; 100-42-5,{waste}"}
    found = one_material(
        "resin", 100_000, "Styrene,100-42-5,30", emission_points="EP-2,RTM,sealed", more=more, **said
    )
    assert (found.chemicals[0].air_lb, form_a(found, found.chemicals[0]).is_allowed) == (300, allowed)


def test_air_alone_can_rule_form_a_out():
    found = report()
    assert form_a(found, named(found, "Styrene")).is_allowed is False


def test_the_way_from_the_permits_figure():
    found = report()
    permits = 200_000 * (D("0.157") * D("0.37") - D("0.0165")) + 30_000 * (
        D("1.03646") * D("0.34") - D("0.195")
    )
    assert [x.value for x in difference_block(found).rows[0]] == [
        "Styrene",
        permits,
        11_962 - permits,
        11_962,
    ]


def test_the_lists_hold_together():
    assert all(parse_cas(each.cas) == each.cas for each in shipped_listings().values() if each.cas)
    with (rule.DATA / "tri-counted-under.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            assert shipped_list().named(row["chemical"]) or parse_cas(row["chemical"]), row
            assert row["number"] in {*shipped_listings(), "none"}, row
