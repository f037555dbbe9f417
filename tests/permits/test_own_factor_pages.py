from decimal import Decimal as D

import pytest

from common.faults import Problem
from emissions.core.checks import method_for
from emissions.core.methods import METHODS
from emissions.core.published import published_factors
from emissions.core.records import Point
from tests.asking import agree, asks
from tests.pages import fields, follow, soup, submit, words
from tests.permits.plants import files
from tests.plants import pounds, read, sign, store, stored_standing

FACTORS = "method,pollutant,factor,unit,source\ninfusion,Styrene,1,% of the chemical,Condition 4"
INFUSING = {
    "factors": FACTORS,
    "emission_points": "id,description,method,effective\nEP-1,Lay-up,manual,\nEP-1,Lay-up,infusion,2026-03-01\n"
    "EP-2,Booth,gelcoat atomized,\nEP-3,Table,infusion,",
    "usage": ["2026-01,EP-1,Lay-up resin,1000,lb,infusion", "2026-02,EP-3,Lay-up resin,1000,lb"],
}
TYPED = {
    "method": "RTM",
    "factor-0-factor": "1",
    "factor-0-unit": "% of the chemical",
    "factor-0-source": "Condition 7",
}


@pytest.fixture
def infusing(db):
    return store(files("emissions,Styrene,10,ton,,,infusion;manual,,,,Closed", **INFUSING))


def address(installation, route="edit-own-method"):
    return installation.url(route, installation.factors.first().pk)


def styrene(installation, month):
    return pounds(stored_standing(installation, month).month_total)["Styrene"]


def test_the_published_factors_are_the_tops_of_their_ranges():
    found = published_factors()
    assert {name: (found[name].percent, found[name].is_verified) for name in ("infusion", "pultrusion")} == {
        "infusion": (1, True),
        "pultrusion": (7, False),
    }
    assert all(each.percent == D(each.printed.split("–")[1]) for each in found.values() if each.printed)


@pytest.mark.parametrize("name", published_factors())
def test_gelcoat_never_falls_under_a_published_factor_unasked(name):
    assert not METHODS.get(name)
    gelcoat = read(files("emissions,Styrene,10,ton")).plant.records.materials["White"]
    with pytest.raises(Problem, match="goes on in the open"):
        method_for(gelcoat, Point("EP-1", "", published_factors()[name].method), None)


def test_from_the_point_form_to_a_published_factor_and_back(signed_in, small):
    link = soup(signed_in.get(small.url("new-point"))).select_one("#another-method")["href"]
    page = signed_in.get(f"{link}&code=EP-9&description=Puller")
    assert "Your permit decides" in words(page)
    assert words(page, ".pages [aria-current]") == "Own factors"
    use = next(a["href"] for a in soup(page).select("main a") if a.get_text() == "Use pultrusion")
    assert "has not been checked" in words(signed_in.get(use))
    assert not small.factors.exists()
    back = submit(signed_in, use)
    assert [(x.factor, x.source) for x in small.factors.all()] == [
        (7, "EPA AP-42 Table 4.4-2, top of 4–7%, unverified")
    ]
    listed = signed_in.post(small.url("new-point"), fields(back), follow=True)
    assert "EP-9 Puller Pultrusion (own factor)" in words(listed)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"factor-0-source": " "}, "Say where it is from"),
        ({"factor-0-factor": "101"}, "over 100"),
        ({"factor-0-unit": ""}, "Choose one"),
        ({"factor-0-pollutant": "Styrine"}, 'Did you mean "Styrene"'),
        ({"factor-0-DELETE": "on"}, "needs a factor"),
        ({"factor-TOTAL_FORMS": ""}, "not sent whole"),
        ({"method": "Flow coater"}, "has published factors"),
        ({"method": "a;b"}, "no semicolon"),
        ({"method": "Infusion"}, "already a method"),
        (
            {"factor-TOTAL_FORMS": "2", "factor-1-pollutant": "100-42-5"}
            | {name.replace("0", "1"): value for name, value in TYPED.items()},
            "already has a factor for Styrene",
        ),
    ],
)
def test_a_bad_method_is_refused_and_what_was_typed_stays(signed_in, infusing, typed, message):
    page = submit(signed_in, infusing.url("new-own-method"), TYPED | typed)
    assert message in words(page)
    assert fields(page)["method"] == (TYPED | typed)["method"]
    assert infusing.factors.count() == 1


def test_a_correction_shows_its_before_and_after(signed_in, infusing):
    page = submit(signed_in, address(infusing), {"factor-0-factor": "3"})
    assert "would change 2 months" in words(page)
    assert styrene(infusing, "2026-01") == 4  # 1,000 lb × 40% × 1%
    agree(signed_in, page)
    assert styrene(infusing, "2026-01") == 12


def test_a_new_name_reaches_all_that_names_the_method(signed_in, infusing):
    about = "2025-12; Styrene ({}), in tons"
    infusing.answers.create(question="earlier amount", about=about.format("infusion or manual"), answer="1")
    page = submit(signed_in, address(infusing), method="vacuum infusion")
    if asks(page):
        agree(signed_in, page, "The permit's word.")
    standing = stored_standing(infusing, "2026-02")
    records, (limit,) = standing.plant.records, standing.limits
    assert [records.points["EP-1"].latest.method, records.points["EP-3"].method, records.usage[0].method] == [
        "vacuum infusion"
    ] * 3
    assert limit.lines.methods == {"manual", "vacuum infusion"}
    assert standing.conditions[0].check.value == 1 + D(8) / 2000
    assert infusing.answers.get().about == about.format("manual or vacuum infusion")


def test_a_new_name_in_a_signed_month_needs_a_reason(signed_in, infusing):
    sign(signed_in, infusing, "2026-01")
    page = submit(signed_in, address(infusing), method="RTM")
    assert "alters what was signed off" in words(page)
    agree(signed_in, page, "The permit's word.")
    assert infusing.factors.get().method == "RTM"


def test_a_method_in_use_is_not_deleted(signed_in, infusing):
    page = signed_in.post(address(infusing, "delete-own-method"), follow=True)
    assert (
        "used by EP-3, the change at EP-1 on March 1, 2026, lines in January 2026 and the limit “Closed”"
        in words(page, ".notice.error")
    )
    submit(signed_in, infusing.url("new-own-method"), TYPED)
    signed_in.post(infusing.url("delete-own-method", infusing.factors.get(method="RTM").pk))
    assert [each.method for each in infusing.factors.all()] == ["infusion"]


def test_someone_elses_change_is_not_overwritten(signed_in, infusing):
    mine = fields(signed_in.get(address(infusing)))
    submit(signed_in, address(infusing), {"factor-0-source": "Condition 5"})
    assert "Someone else changed this" in words(signed_in.post(address(infusing), mine))


def test_the_source_shows_wherever_the_figure_does(signed_in, infusing):
    line = signed_in.get(infusing.url("line", infusing.usage.first().pk))
    assert "Condition 4: the plant's own factor for infusion" in words(line)
    material = follow(signed_in, line, "Undated SDS")
    assert "Infusion (own factor) Styrene 0.0360 8.0 Condition 4" in words(material)
    assert "infusion (Condition 4)" in words(signed_in.get(infusing.url("sources")), "tbody")
    assert "Infusion" not in words(signed_in.get(infusing.materials.get(name="White").get_absolute_url()))


def test_a_lines_working_takes_off_its_waste(signed_in, db):
    plant = store(
        files(
            "emissions,Styrene,10,ton",
            installation="name,id,permit_number,first_month,waste_credit\nTubs,S-1,P-1,2026-01,yes",
            waste="month,emission_point,material,quantity,unit,percent\n2026-01,EP-1,Lay-up resin,400,lb,50",
        )
    )
    page = words(signed_in.get(plant.url("line", plant.usage.first().pk)))
    assert "1,000.00 − 200.00 800.00 lb" in page
    assert "800.00 lb × 0.0615 lb/lb 49.20 lb" in page
