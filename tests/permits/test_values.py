"""A usual month of the small plant: 1,000 lb of resin, 200 lb of gelcoat and 70 lb of solvent.

It emits 61.5 + 26.7 = 88.2 lb of styrene, 7 lb of toluene and 63 lb of acetone. May is the fifth such month.
"""

from decimal import Decimal as D

import pytest

from common.months import Month
from compliance.core.limits import Limit, Pollutants
from tests.permits.plants import TABLES, USUAL, changed, standing, usual_months

OPERATION = "month,emission_point,days,hours\n" + "\n".join(
    f"2026-0{n},EP-1,20,160\n2026-0{n},EP-2,10,50" for n in range(1, 6)
)
SSM = "date,emission_point,chemical,cas,pounds\n2026-05-04,EP-1,Styrene,,100"
WASTE = {
    "installation": TABLES["installation"].replace("before", "before,waste_credit") + ",yes",
    "waste": "month,emission_point,material,quantity,unit,percent\n2026-05,EP-1,Lay-up resin,500,lb,50",
}
LOG = [
    "2026-05-04,EP-1,Lay-up resin,600,lb",
    "2026-05-20,EP-1,Lay-up resin,400,lb",
    "2026-05-20,EP-2,White,20,gal",
]


def value(limit, **tables):
    return float(standing(limit, **tables).conditions[0].check.value)


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ("emissions,Styrene,9999,lb,month", 88.2),
        ("emissions,Styrene,9999,lb,quarter", 176.4),
        ("emissions,Styrene,9999,lb,half year", 441),
        ("emissions,Styrene,9999,lb,3 months", 264.6),
        ("emissions,Styrene,9999,kg,month", 88.2 * 0.45359237),
        ("emissions,each HAP,9999,lb,month", 88.2),
        ("emissions,combined HAP,9999,lb,month", 95.2),
        ("emissions,VOC,9999,lb,month", 95.2),
        ("emissions,acetone,9999,lb,month", 63),
        ("emissions,Styrene,9999,lb,month,gelcoat", 26.7),
        ("emissions,Styrene,9999,lb,month,,manual", 61.5),
        ("emissions,Styrene,9999,lb,average day", 61.5 / 20 + 26.7 / 10),
        ("emissions,Styrene,9999,lb,average hour", 61.5 / 160 + 26.7 / 50),
        ("usage,,99,ton,calendar year,resin;gelcoat", 3),
        ("usage,,9999,gal,month", 1000 / 9 + 30),
        ("usage,,9999,L,month,White", 20 * 3.785411784),
        ("usage,Acetone,9999,lb,month", 63),
        ("usage,Styrene,9999,lb,month", 460),
        ("content,combined HAP,99,%,month", 40),
        ("content,Acetone,99,%,month", 90),
        ("content,Styrene,99,lb/gal,month,gelcoat", 3),
        ("average content,Styrene,99,%,,resin;gelcoat", 460 / 12),
        ("emission rate,Styrene,999,lb/ton,,resin;gelcoat", 147),
        ("emission rate,Styrene,999,kg/Mg,,resin", 61.5),
        ("hours,,9999,h", 800),
        ("hours,,9999,h,quarter,,,EP-2", 100),
        ("hours,,24,h,average day", 8),
    ],
)
def test_each_measure_over_each_period(limit, expected):
    assert value(limit, operation=OPERATION) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ("emissions,Styrene,999,lb,day", 24.6 + 26.7),
        ("usage,,999,lb,day,resin", 600),
        ("average content,Styrene,99,%,day", 40),
        ("emission rate,Styrene,999,kg/Mg,day", 51.3 / 600 * 1000),
    ],
)
def test_the_highest_day(limit, expected):
    assert value(limit, usage=LOG) == pytest.approx(expected)


def test_an_event_counts_on_its_day_and_a_catalyst_on_the_resins():
    assert value("emissions,Styrene,999,lb,day", usage=LOG, ssm=SSM) == pytest.approx(136.9)
    assert value("usage,,999,lb,day,Wash", usage=[*LOG, "2026-05-04,EP-1,Wash,2,% of resin"]) == 12


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ("emissions,Styrene,999,lb,month", 188.2),
        ("emissions,Styrene,999,lb,month,,,EP-1", 161.5),
        ("emissions,Styrene,999,lb,month,resin", 61.5),
        ("emission rate,Styrene,999,kg/Mg,month,,,EP-1", 61.5 / 1070 * 1000),
    ],
)
def test_an_event_counts_only_in_emissions_that_name_no_material(limit, expected):
    assert value(limit, ssm=SSM) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("limit", "expected"),
    [
        ("emissions,Styrene,999,lb,month", 61.5 * 0.75 + 26.7),
        ("usage,,9999,lb,month,resin", 750),
        ("emission rate,Styrene,999,lb/ton,month,resin;gelcoat", 147),
        ("average content,Styrene,99,%,month,resin;gelcoat", 460 / 12),
    ],
)
def test_waste_lowers_emissions_and_usage_alone(limit, expected):
    assert value(limit, **WASTE) == pytest.approx(expected)


def test_waste_is_not_subtracted_unless_the_permit_allows_it():
    assert value("usage,,9999,lb,month,resin", waste=WASTE["waste"]) == 1000


def test_a_quotient_that_is_exactly_the_limit_keeps_at_most():
    usage = ["2026-05,EP-1,Lay-up resin,777,kg", "2026-05,EP-1,Lay-up resin,13,L"]
    limits = "average content,Styrene,40,%", "content,Styrene,3.6,lb/gal", "emission rate,Styrene,123,lb/ton"
    assert [x.check.room for x in standing(*limits, usage=usage).conditions] == [0, 0, 0]


def test_a_class_with_no_limit_of_its_own_falls_back():
    pigmented, white = (f"content,Styrene,99,%,month,{each} gelcoat" for each in ("pigmented", "white"))
    assert value(pigmented) == 30
    tables = {
        "materials": TABLES["materials"] + "\nBlue,gelcoat,pigmented",
        "ingredients": TABLES["ingredients"] + "\nBlue,Styrene,,25",
    }
    both = standing(pigmented, white, usage=[*usual_months(), "2026-05,EP-2,Blue,1,lb"], **tables)
    assert [each.check.value for each in both.conditions] == [25, 30]
    assert (
        value(
            "content,Styrene,99,%,month,production resin", **changed("materials", "production", "skin coat")
        )
        == 40
    )


def test_a_limit_on_a_resin_covers_its_blends_and_one_on_spraying_covers_controlled_spray():
    blends = "material,resin,resin_lb,styrene_lb,filler_lb,counted\nFilled,Lay-up resin,100,0,100,mix"
    usage = ["2026-05,EP-1,Filled,500,lb,controlled spray"]
    assert value("usage,,999,lb,month,Lay-up resin,atomized", usage=usage, blends=blends) == 250


def test_an_ingredient_with_no_top_is_all_that_the_rest_leave():
    assert (
        value("emissions,Acetone,999,lb,month", **changed("ingredients", "67-64-1,90", "67-64-1,>60")) == 63
    )


def test_a_later_limit_replaces_only_its_like_and_the_earlier_holds_again_when_it_ends():
    limits = (
        "usage,,50,gal,month,gelcoat",
        "usage,,30,gal,month,gelcoat,,,2026-03,2026-04",
        "usage,,900,gal,12 months,gelcoat,,,2026-03",
    )
    amounts = [[x.amount for x in standing(*limits, month=f"2026-0{n}").limits] for n in (2, 3, 5)]
    assert amounts == [[50], [30, 900], [50, 900]]


def test_a_period_over_12_months_misses_no_month():
    usage = [
        f"{month},{USUAL[0]}" for month in Month(2025, 1).through(Month(2026, 5)) if month != Month(2025, 2)
    ]
    found = standing("usage,,99,ton,24 months", usage=usage, **changed("installation", "2026-01", "2025-01"))
    assert (found.conditions[0].check.value, found.status, found.missing_months) == (
        8,
        "incomplete",
        [Month(2025, 2)],
    )


def test_a_limit_and_a_check_still_answer_to_tons():
    from dataclasses import replace

    limit = replace(Limit(Pollutants.EACH, tons=D(10)), tons=D(9))
    check = replace(standing("emissions,each HAP,1,ton").checks[0], unplaced_tons=D(1))
    assert (limit.tons, limit.amount, check.tons, check.worst_tons) == (9, 9, D("0.2205"), D("1.2205"))
