"""A subpart's options side by side, and the plant that may be a major source."""

import pytest

from common.months import Month
from compliance.core.status import Standing
from tests.asking import agree
from tests.federal.one_month import BOATS, TUBS, yard
from tests.federal.test_choosing import choose, options
from tests.pages import fields, follow, soup, words
from tests.plants import read, store

pytestmark = pytest.mark.django_db


def page_of(client, plant, query="", month="2026-11"):
    return client.get(plant.url("options", month) + query)


def rows(page):
    cells = (row.select("td")[:4] for row in soup(page).select(".options tbody tr"))
    return [[" ".join(cell.get_text(" ").split()) for cell in row] for row in cells]


def test_the_options_of_a_boat_plant(signed_in):
    plant = store(yard("VVVV averaging"))
    page = follow(signed_in, signed_in.get(plant.url("dashboard")), "Compare the federal options")
    assert rows(page) == [
        # (179.956 − 159) kg/Mg × 10 Mg, and (36% − 33%) × 10,000 kg
        [
            "Averaging Your option",
            "Passes",
            "122 kg under 6,068 against 6,190 kg, in 12 months",
            "Blue gelcoat 209.6 kg of HAP over, in 12 months",
        ],
        [
            "Compliant materials",
            "Fails",
            "3.0 points over Pigmented gelcoat: 36.0 against 33%, in 12 months",
            "Blue gelcoat 300.0 kg of HAP over, in 12 months",
        ],
    ]
    ranked = words(page, ".outcome-of-option section + section tbody")
    assert ranked == "Blue gelcoat 10,000 209.6 over Hull resin 100,000 331.8 under"
    assert "confirmed" not in words(page, "main")


def test_the_options_of_a_tub_plant(signed_in):
    page = page_of(signed_in, store(yard("WWWW c", TUBS)), month="2026-01")
    found = {row[0].split(" Not confirmed")[0]: row[1:] for row in rows(page)}
    assert [each[0] for each in found.values()] == ["Fails", "Fails", "Passes", "Fails", "Passes"]
    assert found["(c) Average of all Your option"][1:] == [
        "5.6 lb/ton under 98.7 against 104.3 lb/ton, in 12 months",
        "White gelcoat 178.0 lb of HAP over, in 12 months",  # (284.8 − 267) × 10
    ]
    assert found["(a) Each material"][2] == "White gelcoat 178.0 lb of HAP over, in the month"
    assert "authors could not confirm these against the rule's own text: the equations of Table 1" in words(
        page
    )
    assert "Rounded" not in words(page)


def test_it_says_when_rounding_would_pass(signed_in):
    page = page_of(signed_in, store(yard("WWWW b", ["EP-1,Rich resin,10,ton"])))
    assert rows(page)[1][1] == "Fails"  # 2,000 × (0.157 × 0.386 − 0.0165) = 88.2
    assert rows(page)[1][2].endswith(
        "88.2 against 88 lb/ton, in 12 months Rounded to whole lb/ton, it would pass."
    )


def test_the_strip_has_each_months_result(signed_in):
    files = yard("VVVV averaging", months=3, more=["2026-03,EP-2,Blue gelcoat,10000,kg"])
    page = page_of(signed_in, store(files), month="2026-04")  # 6,067.7 + 1,799.6 against 6,190 + 1,590
    assert words(page, ".options tr:first-child .strip li") == (
        "January 2026: Passes February 2026: Passes March 2026: Fails April 2026: Not known"
    )


def test_a_material_with_no_class_leaves_every_option_not_known(signed_in):
    page = page_of(signed_in, store(yard("WWWW c", [TUBS[0], "EP-1,Odd resin,1,ton"])), month="2026-01")
    assert {row[1] for row in rows(page)} == {"Not known"}
    assert "Odd resin has none" in words(page, "main .notice.warning")
    assert "Odd resin" in words(follow(signed_in, page, "Give the materials their classes"), "main form")


def test_what_is_exempt_and_a_cap_that_is_broken(signed_in):
    usage = [*BOATS, "EP-2,Patch gelcoat,500,kg", "EP-4,Hull resin,700,lb"]
    said = words(page_of(signed_in, store(yard("VVVV averaging", usage))), "main")
    assert "Hull resin Resin in a closed mold has no limit (40 CFR 63.5728). 700" in said
    assert "at most 1% of all gelcoat (40 CFR 63.5698(d)(2)). 1,102" in said
    assert "VVVV repair gelcoat: 4.76%" in said  # 500 of 10,500
    assert "Give Patch gelcoat its ordinary class" in said and "You gave it the class repair" in said


def test_a_mix_is_a_row_of_its_own_and_switching_ends_all_of_it(signed_in):
    choose(signed_in, plant := store(yard("WWWW c", TUBS)), "WWWW a", materials=["name:Tub resin"])
    page = page_of(signed_in, plant)
    assert [row[1] for row in rows(page) if "mix" in row[0] or row[0].startswith("(c)")] == [
        "Fails",
        "Passes",
    ]
    asked = signed_in.post(plant.url("options", "2026-11"), fields(page, "#switch") | {"name": "WWWW c"})
    page = agree(signed_in, asked, "The average passes")
    assert options(plant) == [("WWWW c", "", ""), ("WWWW a of Tub resin", "", "2026-10")]
    assert rows(page)[2][0].startswith("(c) Average of all Your option")
    assert signed_in.post(plant.url("options", "2026-11"), {"name": "10/25 tons"}).status_code == 404


def test_a_switch_starts_in_the_month_chosen(signed_in):
    plant = store(yard("WWWW b", TUBS))
    address, sent = plant.url("options", "2026-11"), fields(page_of(signed_in, plant), "#switch")
    assert sent["from_month"] == "2026-11"
    refused = signed_in.post(address, sent | {"name": "WWWW c", "from_month": "2019-01"}, follow=True)
    assert "Nothing was changed" in words(refused) and options(plant) == [("WWWW b", "", "")]
    agree(
        signed_in, signed_in.post(address, sent | {"name": "WWWW c", "from_month": "2026-03"}), "As reported"
    )
    assert options(plant) == [("WWWW b", "", "2026-02"), ("WWWW c", "2026-03", "")]
    assert words(page_of(signed_in, plant), "button[value='WWWW c']") == "Start earlier"
    agree(
        signed_in, signed_in.post(address, sent | {"name": "WWWW c", "from_month": "2026-01"}), "As reported"
    )
    assert options(plant) == [("WWWW c", "", "")] and "Start earlier" not in words(page_of(signed_in, plant))


@pytest.mark.parametrize("route", ["dashboard", "limits"])
def test_the_options_open_on_the_last_month_with_usage(signed_in, route):
    plant = store(yard("WWWW b", TUBS, months=3))
    page = follow(signed_in, signed_in.get(plant.url(route)), "Compare the federal options")
    assert words(page, "h1 small") == "March 2026" and rows(page)[2][1] == "Passes"


def test_a_viewer_cannot_switch(client_for):
    plant = store(yard("VVVV averaging"))
    assert "Switch" not in words(page_of(client_for("viewer", plant), plant), "main")


# Non-atomized resin of 36% emits 0.157 × 0.36 − 0.0165 = 0.04002 of its weight: 250 tons give 10.005.
@pytest.mark.parametrize(
    ("tons", "limits", "rules", "said"),
    [
        (250, "", "", "tons of Styrene. At"),
        (249, "", "", ""),
        (250, "each HAP,10,at most", "", ""),
        (250, "Styrene,9,at most", "", ""),
        (250, "combined HAP,10,less than", "", ""),
        (250, "combined HAP,25,less than", "", "tons of Styrene. At"),
        (250, "each HAP,11,less than", "", "tons of Styrene. At"),
        (250, "each HAP,10,less than,EP-2", "", "tons of Styrene. At"),
        (700, "each HAP,10,less than", "", "emitted 28.01 tons of all HAPs."),
        (700, "", "WWWW c", ""),
    ],
)
def test_who_may_be_a_major_source(tons, limits, rules, said):
    standing = Standing(read(yard(rules, [f"EP-1,Tub resin,{tons},ton"], limits)).plant, Month(2026, 1))
    told = [each for each in standing.warnings if "major source" in each]
    assert len(told) == bool(said) and said in "".join(told)


def test_a_plant_that_may_be_major_still_complies_and_can_try_either_rule(signed_in):
    plant = store(yard(usage=["EP-1,Tub resin,250,ton"]))
    dashboard, month = (signed_in.get(x) for x in (plant.url("dashboard"), plant.url("month", "2026-11")))
    assert words(dashboard, ".big") == "Complies"
    assert all("may be a major source" in words(page, "main") for page in (dashboard, month))
    assert "one of two federal rules" in words(follow(signed_in, month, "Federal options"))
    assert rows(page_of(signed_in, plant, "?subpart=WWWW"))[1][1] == "Passes"


def test_another_plant_sees_none_of_it(signed_in, small):
    for address in (small.url("dashboard"), small.url("month", "2026-01"), small.url("duties")):
        assert "ederal" not in words(signed_in.get(address)) and "ubpart" not in words(signed_in.get(address))
