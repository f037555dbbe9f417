"""What is in a rule's test, what is left out, and what keeps it from being stated. Values are by hand."""

import json
from dataclasses import replace

import pytest

from common.faults import Refused
from common.months import Month
from compliance.core.status import Standing
from compliance.reports.as_json import report_json
from compliance.services.loading import load_plant
from planning.core.headroom import Headroom
from plantfile.services.importing import import_plant
from tests.federal.works import Use, figures, files, standing, table, under
from tests.permits.test_cases import exported
from tests.plants import read, store

SPRAYED = "gelcoat atomized"
RESIN = Use("production resin", 34, "non-atomized", 100_000, "Resin")  # 42.68 kg/Mg, and 73.76 lb/ton
GELCOAT = Use("pigmented gelcoat", {"Styrene": 32, "MMA": 4}, SPRAYED, 10_000, "Blue")  # 179.96, and 356.25
AVERAGED = {"VVVV averaging": (6067.74, 6190)}
INFUSION = {"factors": "method,pollutant,factor,unit,source\n{},Styrene,1,% of the chemical,A test"}


def own(method):
    return {"factors": INFUSION["factors"].format(method)}


@pytest.mark.django_db
@pytest.mark.parametrize("name", ["vvvv-averaging", "vvvv-compliant-materials", "wwww-b", "wwww-c"])
def test_the_worked_examples_from_a_file_the_database_and_an_export(shared, name):
    folder = shared / "cases" / "federal"
    expected = json.loads((folder / "expected.json").read_text())[name]
    tables = {path.stem: path.read_text() for path in (folder / name).glob("*.csv")}
    stored = load_plant(store(tables))
    for plant in (read(tables).plant, stored, exported(stored)):
        report = json.loads(report_json(Standing(plant, Month(2025, 12))))
        assert report["status"] == expected["status"]
        if wanted := expected.get("condition"):
            [found] = [x for x in report["conditions"] if x["unit"] == wanted["unit"]]
            assert {key: found[key] for key in wanted} == pytest.approx(wanted)
    assert import_plant(exported(stored)).changes == []


def test_a_rules_equations_never_enter_the_totals():
    totals = {standing(x, RESIN, GELCOAT).rolling.pounds() for x in ("", "VVVV averaging", "WWWW c")}
    assert len(totals) == 1


@pytest.mark.parametrize(
    ("held", "percent"),
    [
        ({"Styrene": "30-34"}, 34),
        ({"Styrene": 30, "MMA": 0.9}, 30),
        ({"Styrene": 30, "MMA": 1}, 31),
        ({"Styrene": 30, "Ethylbenzene": 0.1}, 30.1),
        ({"Styrene": 30, "Ethylbenzene": 0.09}, 30),
        ({"Styrene": 30, "Cobalt octoate": 2, "Acetone": 3}, 30),
        ({"Styrene": 30, "Stoddard solvent": 10}, 30.1),
    ],
)
def test_content_is_organic_hap_from_its_cut_off(held, percent):
    found = standing("VVVV compliant materials", RESIN._replace(content=held))
    assert figures(found, "VVVV compliant materials") == {"production resin, non-atomized": (percent, 35)}


def test_compliant_materials_are_averaged_within_a_row_and_never_across():
    rich, sprayed = Use("production resin", 38, "manual", 25_000), Use("production resin", 29, "atomized")
    assert figures(
        standing("VVVV compliant materials", RESIN, rich, sprayed), "VVVV compliant materials"
    ) == {
        "production resin, non-atomized": (34.8, 35),
        "production resin, atomized": (29, 28),
    }


def blend(rules, styrene, filler):
    more = {
        "blends": f"material,resin,resin_lb,styrene_lb,filler_lb,counted\nMix,Resin,100,{styrene},{filler},mix",
        "usage": "month,emission_point,material,quantity,unit\n2025-01,non-atomized,Mix,2000,kg",
    }
    return standing(rules, RESIN._replace(content=40), **more)


def test_thinner_counts_and_filler_earns_its_credit_only_for_boats():
    # 0.014 × 40^2.275 = 61.78 kg/Mg neat, and half of that filled. Thinned, (40 + 20) ÷ 120 = 50%.
    assert figures(blend("VVVV averaging", 0, 100), "VVVV averaging") == {"VVVV averaging": (61.78, 92)}
    filled = blend("VVVV compliant materials", 0, 100)
    assert figures(filled, "VVVV filled resins") == {"Mix, non-atomized": (30.89, 46)}
    assert (figures(filled, "VVVV compliant materials"), filled.status) == ({}, "complies")
    assert figures(blend("WWWW c", 20, 100), "WWWW c") == {"WWWW c": (124, 88)}


@pytest.mark.parametrize(
    ("sort", "method", "kg", "test"),
    [
        ("repair gelcoat", SPRAYED, 100, "VVVV repair gelcoat"),
        ("skin coat resin", "manual", 5000, "VVVV skin coat"),
    ],
)
def test_an_exempt_material_is_on_neither_side_up_to_its_cap(sort, method, kg, test):
    lighter = (GELCOAT if "gel" in sort else RESIN)._replace(kg=(10_000 if "gel" in sort else 100_000) - kg)
    for more, status in ((0, "complies"), (1, "exceeded")):
        assert (
            under(standing("VVVV averaging", lighter, Use(sort, 60, method, kg + more)), test).status
            == status
        )
    assert (
        figures(standing("VVVV averaging", RESIN, GELCOAT, Use(sort, 60, method, kg)), "VVVV averaging")
        == AVERAGED
    )


@pytest.mark.parametrize("sort", ["military resin", "skin coat resin"])
def test_an_exemption_is_lost_by_spraying(sort):
    by_hand, sprayed = (
        standing("VVVV compliant materials", RESIN, Use(sort, 45, x)) for x in ("manual", "atomized")
    )
    assert (by_hand.status, sprayed.status) == ("complies", "exceeded")


@pytest.mark.parametrize(
    ("rules", "sort", "toluene", "status"),
    [
        ("VVVV averaging", "cleaner", 5, "complies"),
        ("VVVV averaging", "cleaner", 6, "incomplete"),
        ("VVVV averaging", "equipment flushing cleaner", 6, "exceeded"),
        ("VVVV averaging", "cured resin cleaner", 90, "complies"),
        ("VVVV averaging", "other cleaning cleaner", 90, "complies"),
        ("VVVV averaging", "adhesive", 6, "incomplete"),
        ("VVVV averaging", "carpet and fabric adhesive", 5, "complies"),
        ("VVVV averaging", "carpet and fabric adhesive", 6, "exceeded"),
        ("VVVV averaging", "other bonding adhesive", 60, "complies"),
        ("WWWW b", "cleaner", 0.5, "complies"),
        ("WWWW b", "cleaner", 1, "incomplete"),
        ("WWWW b", "other cleaning cleaner", 1, "exceeded"),
        ("WWWW b", "cured resin cleaner", 90, "complies"),
    ],
)
def test_solvents_and_adhesives(rules, sort, toluene, status):
    assert standing(rules, RESIN, Use(sort, {"Toluene": toluene}, "mass balance")).status == status


@pytest.mark.parametrize(
    "rules", ["VVVV averaging", "VVVV compliant materials", "WWWW a", "WWWW b", "WWWW c"]
)
@pytest.mark.parametrize(
    ("odd", "more"),
    [
        (Use("resin", 20, "manual", 1, "Odd one"), {}),
        (Use("gelcoat", 20, SPRAYED, 1, "Odd one"), {}),
        (Use("production resin", 20, "mass balance", 1, "Odd one"), {}),
        (Use("production resin", 20, "pultrusion", 1, "Odd one"), own("pultrusion")),
        (Use("clear gelcoat", 20, "brushing", 1, "Odd one"), own("brushing")),
    ],
)
def test_what_cannot_be_rated_is_named_and_never_left_out(rules, odd, more):
    found = standing(rules, RESIN, odd, **more)
    assert (under(found, rules).status, found.status) == ("incomplete", "incomplete")
    assert len(found.doubts) == 1 and "Odd one" in found.doubts[0]


def test_an_average_that_lacks_a_material_is_not_yet_exceeded_but_a_stream_is():
    rich, unclassed = Use("white gelcoat", 40, SPRAYED), Use("resin", 20, "manual", 900_000)
    statuses = [standing(x, rich, unclassed).status for x in ("WWWW a", "WWWW b", "WWWW c", "VVVV averaging")]
    assert statuses == ["exceeded", "exceeded", "incomplete", "incomplete"]


def test_resin_in_a_closed_mold_has_no_limit():
    infused = Use("resin", 50, "infusion", 500_000)
    found = standing("VVVV averaging", RESIN, GELCOAT, infused, **own("infusion"))
    assert (figures(found, "VVVV averaging"), found.status) == (AVERAGED, "complies")
    cast = standing("WWWW c", RESIN, Use("resin", 50, "open casting"))
    assert (figures(cast, "WWWW c"), cast.status) == ({"WWWW c": (73.76, 88)}, "complies")


def test_a_plant_that_used_nothing_keeps_even_a_strict_limit():
    assert standing("VVVV averaging", RESIN._replace(kg=0)).status == "complies"


def test_an_option_that_names_materials_takes_them_out_of_the_other():
    tooling = Use(
        "tooling resin", 39, "manual", 50_000
    )  # passes Table 2, and at 58.3 kg/Mg would sink the average
    assert standing("VVVV averaging", RESIN, GELCOAT, tooling).status == "exceeded"
    found = standing(
        "VVVV averaging", RESIN, GELCOAT, tooling, limits=[("VVVV compliant materials", "tooling resin", "")]
    )
    assert (figures(found, "VVVV averaging"), found.status) == (AVERAGED, "complies")


@pytest.mark.parametrize(("materials", "points"), [("resin", ""), ("", "non-atomized")])
def test_open_molding_under_no_option_is_asked_about(materials, points):
    found = standing("", RESIN, GELCOAT, limits=[("VVVV averaging", materials, points)])
    assert found.status == "incomplete" and SPRAYED in found.doubts[0]


def test_a_boat_builder_may_make_other_parts_under_the_other_rule():
    limits = [("VVVV averaging", "", "non-atomized"), ("WWWW b", "", SPRAYED)]
    found = standing("", RESIN, GELCOAT, limits=limits)
    assert (figures(found, "WWWW b"), found.status) == ({"pigmented gelcoat": (356.25, 377)}, "complies")


def test_option_d_takes_only_a_resin_that_is_applied_both_ways():
    by_hand = Use("production resin", 36, "manual", name="Other")  # 100.12 lb/ton
    assert figures(standing("WWWW d", RESIN, by_hand), "WWWW b")["non-CR/HS resin, manual"] == (100.12, 87)


def test_a_month_drops_out_of_the_average_after_twelve():
    tables = files("WWWW b", RESIN._replace(months=range(1, 13)), Use("white gelcoat", 40, SPRAYED))
    tables["usage"] += "\n2026-01,non-atomized,Resin,100000,kg,"
    plant = read(tables).plant
    assert [under(Standing(plant, x), "WWWW b").check.is_over for x in (Month(2025, 12), Month(2026, 1))] == [
        True,
        False,
    ]


@pytest.mark.parametrize(("kg", "status"), [(10_000, "complies"), (18_000, "incomplete")])
def test_a_forgotten_line_counts_by_what_it_would_be_over_its_limit(kg, status):
    # Each month the resin is 332 kg under, and each Mg of gelcoat 20.96 over: 6 × 332 against 5 or 6 × 18 × 20.96.
    gelcoat = GELCOAT._replace(kg=kg, months=(1, 2, 3, 4, 6))
    found = standing("VVVV averaging", RESIN._replace(months=range(1, 7)), gelcoat, month=6)
    check = under(found, "VVVV averaging").check
    assert (found.status, check.is_over) == (status, False)
    assert float(check.unplaced) == pytest.approx(20.96 * kg / 1000, rel=1e-3)


def test_a_forgotten_stream_that_fails_leaves_its_month_in_doubt():
    rich = Use("white gelcoat", 40, SPRAYED, months=(1, 2, 3))
    assert standing("WWWW a", RESIN._replace(months=range(1, 5)), rich, month=4).status == "incomplete"


@pytest.mark.parametrize(
    "rules", ["VVVV averaging", "VVVV compliant materials", "WWWW a", "WWWW b", "WWWW c"]
)
def test_a_percent_typed_as_a_fraction_does_not_comply(rules):
    assert standing(rules, RESIN._replace(content=0.45)).status == "incomplete"


@pytest.mark.parametrize(
    ("answer", "status"), [("", "incomplete"), ("no", "incomplete"), ("yes", "complies")]
)
def test_at_100_tons_before_controls_only_an_older_plant_can_be_vouched_for(answer, status):
    # 2,500 Mg at 73.76 lb/ton is 101.6 tons.
    said = (
        {"answers": table("question,about,answer", [("built by August 2, 2001", "", answer)])}
        if answer
        else {}
    )
    assert standing("WWWW b", RESIN._replace(kg=2_500_000), control=90, **said).status == status
    assert standing("WWWW b", RESIN._replace(kg=2_400_000), control=90, **said).status == "complies"


def test_a_file_cannot_give_a_rules_test_an_amount():
    with pytest.raises(Refused, match=r"column tons.*the rule sets this.*Leave it blank"):
        read(files("", RESIN) | {"limits": "measure,pollutant,tons,comparison\nWWWW b,,90,"})


def test_a_plant_that_ran_before_is_asked_only_about_the_tests_that_it_uses():
    found = standing("VVVV averaging", RESIN, GELCOAT, ran_before="yes")
    assert [x.bears_on for x in found.open_doubts if x.bears_on] == ["VVVV averaging"]


@pytest.mark.parametrize("content", [30, 45])
def test_an_average_is_not_stated_until_the_months_before_the_first_are_answered_for(content):
    def status(answer):
        about = (f"2024-{n:02}; WWWW c, beyond at most the weighted limit" for n in range(2, 13))
        said = table("question,about,answer", (("earlier amount", x, answer) for x in about))
        return standing("WWWW c", RESIN._replace(content=content), ran_before="yes", answers=said).status

    assert standing("WWWW c", RESIN._replace(content=content), ran_before="yes").status == "incomplete"
    assert (status(5000), status(0)) == ("incomplete", "complies" if content == 30 else "exceeded")


@pytest.mark.parametrize("kind", ["additive", "other"])
def test_monomer_on_a_line_of_its_own_is_asked_about(kind):
    found = standing("VVVV compliant materials", RESIN, Use(kind, 100, "mass balance", name="Thinner"))
    assert found.status == "incomplete" and "Thinner" in found.doubts[0] and "blend" in found.doubts[0]
    assert standing("VVVV compliant materials", RESIN, Use(kind, 15, "mass balance")).status == "complies"


@pytest.mark.parametrize(
    ("method", "status"),
    [
        ("Compartment work", "incomplete"),
        ("Hand lay-up before infusion", "incomplete"),
        ("VARTM", "complies"),
    ],
)
def test_only_a_plain_name_of_closed_molding_takes_an_own_method_out(method, status):
    assert (
        standing("VVVV averaging", RESIN, Use("production resin", 48, method), **own(method)).status == status
    )


def test_someone_may_say_that_work_by_an_unknown_method_is_outside_the_rule():
    cast = Use("resin", 40, "open casting", name="Marble")
    said = table(
        "question,about,answer", [("outside the federal rule", "open casting; open casting; Marble", "yes")]
    )
    assert standing("VVVV averaging", RESIN, GELCOAT, cast).status == "incomplete"
    found = standing("VVVV averaging", RESIN, GELCOAT, cast, answers=said)
    assert (figures(found, "VVVV averaging"), found.status) == (AVERAGED, "complies")


def test_a_trace_row_does_not_stand_for_a_solvent_blend():
    flush = Use(
        "equipment flushing cleaner", {"Aromatic 150": 99, "Benzene": "<0.01"}, "mass balance", name="Flush"
    )
    assert figures(standing("VVVV averaging", RESIN, flush), "VVVV flushing solvent") == {"Flush": (8.91, 5)}


@pytest.mark.parametrize(("percent", "limit"), [("10-20", 267), ("5-10", 377)])
def test_titanium_dioxide_makes_a_gelcoat_white(percent, limit):
    gelcoat = Use("pigmented gelcoat", {"Styrene": 35, "Titanium dioxide": percent}, SPRAYED)
    assert under(standing("WWWW b", gelcoat), "WWWW b").check.amount == limit


def test_an_exemption_holds_only_while_its_cap_is_checked():
    found = standing("", RESIN, Use("skin coat resin", 47, "manual"), limits=[("VVVV averaging", "", "")])
    assert found.status == "incomplete" and "VVVV skin coat" in found.doubts[0]


def test_no_room_is_offered_for_a_method_that_the_rule_does_not_know():
    plant = standing("VVVV averaging", RESIN, GELCOAT).plant
    cast = replace(plant.records.usage[0], point="open casting")
    room = Headroom(plant, Month(2025, 2)).of(cast).room
    assert room.amount is None and "does not know the method open casting" in room.unknown
