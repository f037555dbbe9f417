"""No kind of limit complies on what the record cannot vouch for. The figures are those of `test_values.py`."""

import pytest

from compliance.core.calendar import doubts_on_record
from tests.asking import agree, asks
from tests.pages import fields, soup, words
from tests.permits.plants import TABLES, USUAL, changed, files, standing, usual_months
from tests.permits.test_values import LOG, OPERATION
from tests.plants import BOAT_PLANT, read, store, stored_standing

NO_RESIN = usual_months(instead={5: USUAL[1:]})
NO_CLASS = changed("materials", "production", "")
NO_DENSITY = changed("materials", "9,lb/gal", ",")
RAN_BEFORE = changed("installation", "2026-01,no", "2026-03,yes") | {"usage": usual_months()[6:]}


def found(*limits, **tables):
    """The status, the topics of the doubts, and the first limit's value and worst case."""
    each = standing(*limits, **tables)
    check = each.conditions[0].check
    return (
        each.status,
        [x.topic for x in each.open_doubts],
        *(round(float(x), 4) for x in (check.value, check.worst)),
    )


@pytest.mark.parametrize(
    ("limit", "status", "value", "worst"),
    [
        ("usage,,4500,lb,calendar year,resin", "incomplete", 4000, 5000),
        ("usage,,5000,lb,calendar year,resin", "complies", 4000, 5000),
        ("usage,,20,gal,month,gelcoat", "complies", 20, 20),
        ("content,Styrene,35,%,month", "incomplete", 30, 40),
        ("average content,Styrene,35,%,month,resin;gelcoat", "incomplete", 30, 38.3333),
        ("emission rate,Styrene,267,lb/ton,month,resin;gelcoat", "complies", 267, 267),
        ("emissions,Styrene,5,lb,average day", "incomplete", 2.67, 8.82),
    ],
)
def test_an_absent_line_is_weighed_in_the_limits_own_terms(limit, status, value, worst):
    assert found(limit, usage=NO_RESIN, operation=OPERATION) == (status, ["absent line"], value, worst)


@pytest.mark.parametrize(
    ("limit", "value", "worst"),
    [("content,Styrene,45,%,month,resin", 0.4, 50), ("average content,Styrene,45,%,,resin", 0.4, 50)],
)
def test_styrene_as_a_fraction_does_not_pass_a_cap(limit, value, worst):
    assert found(limit, **changed("ingredients", "5,40", "5,0.4")) == (
        "incomplete",
        ["low styrene"],
        value,
        worst,
    )


@pytest.mark.parametrize(
    ("limit", "status", "worst"),
    [
        ("content,Styrene,35,%,month,production resin", "incomplete", 40),
        ("content,Styrene,40,%,month,tooling resin", "complies", 40),
        ("average content,Styrene,35,%,,production resin", "incomplete", 40),
        ("usage,,999,lb,month,tooling resin", "incomplete", 1000),
    ],
)
def test_a_material_with_no_class_may_be_of_the_limits(limit, status, worst):
    assert found(limit, **NO_CLASS) == (status, ["class"], 0, worst)


def test_a_class_is_not_asked_for_where_no_limit_goes_by_it():
    assert found("usage,,9999,lb,month,resin", "usage,,999,lb,month,white gelcoat", **NO_CLASS)[:2] == (
        "complies",
        [],
    )


@pytest.mark.parametrize("limit", ["usage,,9999,gal,month,resin", "content,Styrene,9,lb/gal,month"])
def test_gallons_need_a_density(limit):
    assert found(limit, **NO_DENSITY)[:2] == ("incomplete", ["no density"])


def test_undated_lines_keep_a_daily_limit_only_if_the_whole_month_would():
    assert found("emissions,Styrene,88.2,lb,day") == ("complies", [], 0, 88.2)
    assert found("emissions,Styrene,88,lb,day") == ("incomplete", ["undated lines"], 0, 88.2)
    partly = [*usual_months(4), *LOG[:2], *(f"2026-05,{line}" for line in USUAL[1:])]
    assert found("emissions,Styrene,60,lb,day", usage=partly) == ("incomplete", ["undated lines"], 36.9, 63.6)


def test_a_month_named_by_its_first_day_is_not_a_day():
    usage = [line.replace(",", "-01,", 1) for line in usual_months()]
    assert found("emissions,Styrene,88,lb,day", usage=usage)[0] == "incomplete"


def test_every_undated_month_is_one_question():
    [doubt] = doubts_on_record(standing("emissions,Styrene,88,lb,day").plant)
    assert len(doubt.months) == 5


@pytest.mark.parametrize(
    ("limit", "row", "instead"),
    [
        ("emissions,Styrene,999,lb,average day", "2026-05,EP-2,10,50", "2026-05,EP-2,,50"),
        ("emissions,Styrene,999,lb,average hour", "2026-05,EP-2,10,50", "2026-05,EP-2,10,0"),
        ("hours,,9999,h", "2026-02,EP-2,10,50", "2026-02,EP-2,10,"),
    ],
)
def test_days_or_hours_that_are_lacking_are_not_zero(limit, row, instead):
    assert found(limit, operation=OPERATION)[:2] == ("complies", [])
    assert found(limit, operation=OPERATION.replace(row, instead))[:2] == ("incomplete", ["days and hours"])


def test_a_point_that_uses_no_material_still_owes_its_hours():
    points = TABLES["emission_points"] + "\nEP-3,Grinding,mass balance"
    limits = "hours,,9999,h,,,,EP-3", "emissions,each HAP,10,ton"
    assert found(*limits, emission_points=points)[:2] == ("incomplete", ["days and hours"])


def test_months_before_the_first_count_under_a_limit_on_usage():
    assert found("usage,,4500,lb,calendar year,resin", **RAN_BEFORE) == (
        "incomplete",
        ["earlier amount"],
        3000,
        5000,
    )
    assert found("usage,,4500,lb,quarter,resin", **RAN_BEFORE) == ("complies", [], 2000, 2000)


def test_a_point_is_not_asked_about_where_the_whole_plant_has_a_like_limit():
    booth = "emissions,Styrene,200,lb,,,,EP-2"
    assert found(booth, "emissions,each HAP,10,ton")[:2] == ("complies", [])
    assert found(booth, "usage,,99,ton") == ("incomplete", ["point outside limits"], 133.5, 441)


def answer(client, installation, button, *typed):
    page = client.get(installation.url("standing", "2026-05"))
    form = next(x for x in soup(page).select(".ways form") if x.button.text == button)
    sent = fields(page, f".ways form:has([value='{form.select_one('[name=answer]')['value']}'])")
    sent |= dict(zip((box["name"] for box in form.select(".field [name]")), typed, strict=False))
    page = client.post(installation.url("questions"), sent, follow=True)
    return agree(client, page) if asks(page) else page


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("limit", "tables", "way", "status", "value"),
    [
        ("content,Styrene,35,%,month,production resin", NO_CLASS, ["Save the class"], "exceeded", 40),
        ("usage,,100,gal,month,resin", NO_DENSITY, ["Save", "10", "lb/gal"], "complies", 100),
        ("usage,,4500,lb,calendar year,resin", RAN_BEFORE, ["Save", "700", "900"], "exceeded", 4600),
        ("content,Styrene,40,%", RAN_BEFORE, ["Yes, the earlier records show that it was"], "complies", 40),
    ],
)  # fmt: skip
def test_each_is_answered_on_the_spot(signed_in, limit, tables, way, status, value):
    installation = store(files(limit, **tables))
    assert "Your answer is saved" in words(answer(signed_in, installation, *way))
    after = stored_standing(installation, "2026-05")
    assert (after.status, after.conditions[0].check.value, after.open_doubts) == (status, value, [])


def test_an_average_is_not_broken_in_a_month_that_is_not_entered():
    statuses = [standing("average content,Styrene,35,%", month=f"2026-0{n}").status for n in (5, 6)]
    assert statuses == ["exceeded", "incomplete"]


def test_a_limit_that_looks_like_pounds_or_starts_years_ahead_or_leaves_a_resin_out_is_mentioned():
    limits = (
        "emissions,each HAP,20000,ton",
        "usage,,9,ton,,,,,2029-01",
        "content,Styrene,45,%,month,production resin,atomized",
    )
    assert standing(*limits).cautions == [
        "The limit “Each HAP, at most 20,000 tons” is very high. Does the permit say pounds?",
        "The limit “Usage of all materials” is not checked until January 2029. Is that year right?",
        "No cap on content covers Lay-up resin (production resin, manual). Does the permit have one?",
    ]


@pytest.mark.django_db
def test_that_no_limit_covers_a_point_lapses_when_a_file_brings_another_limit():
    booth = "emissions,Styrene,200,lb,,,,EP-2"
    installation = store(files(booth))
    installation.points.filter(code="EP-1").update(outside_limits=True)
    store(files(booth, "emissions,combined HAP,200,lb,,,,EP-2"))
    assert stored_standing(installation, "2026-05").status == "incomplete"


@pytest.mark.parametrize(
    ("limit", "kind", "expected"),
    [
        ("emissions,VOC,20,lb,month,Glue", "adhesive", ("incomplete", ["low VOC content"], 1, 60)),
        ("emissions,each HAP,10,ton", "adhesive", ("complies", ["low VOC content"], 0.03, 0.03)),
        ("content,VOC,50,%,month", "resin", ("incomplete", ["low VOC content"], 1, 60)),
    ],
)
def test_a_voc_content_below_the_materials_own_haps(limit, kind, expected):
    tables = {
        "materials": f"material,kind,voc_percent\nGlue,{kind},1",
        "ingredients": f"material,chemical,cas,percent\nGlue,{'Styrene' if kind == 'resin' else 'MMA'},,60",
    }
    assert (
        found(limit, usage=[f"2026-0{n},EP-1,Glue,{100 * (n == 5)},lb" for n in range(1, 6)], **tables)
        == expected
    )


def test_usage_before_a_points_first_date_is_mentioned():
    points = "id,description,method,effective\nEP-1,,manual,2026-03-01\nEP-2,,gelcoat atomized"
    [caution] = standing("emissions,each HAP,10,ton", emission_points=points).cautions
    assert caution.startswith("EP-1 was used before March 1, 2026")


def test_a_total_that_no_material_can_add_to_is_mentioned():
    limits = "measure,pollutant,amount,unit,comparison,if_used\nusage,MEK,10,lb,at most,yes"
    [caution] = standing(limits=limits).cautions
    assert caution.endswith("no SDS under it lists Methyl ethyl ketone.")


def test_the_boat_plant_is_asked_nothing():
    assert doubts_on_record(read(BOAT_PLANT).plant) == []


def test_two_limits_that_lack_the_same_hours_ask_once_and_show_no_zero():
    month = standing("emissions,Styrene,9,lb,average hour", "hours,,999,h,month,,,EP-1")
    assert month.open_questions == ["How many hours did EP-1 and EP-2 run in May 2026? A limit goes by them."]
    assert "not known in an average hour" in month.checks[0].sentence


def test_the_words_that_an_earlier_amount_is_stored_under():
    answers = "question,about,answer\n" + "\n".join(
        f'earlier amount,"2026-0{n}; Usage of resin, in lb",700' for n in (1, 2)
    )
    assert found("usage,,4500,lb,calendar year,resin", answers=answers, **RAN_BEFORE) == (
        "complies",
        [],
        4400,
        4400,
    )
