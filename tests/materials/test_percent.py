from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.faults import Problem
from materials.core.hap_list import shipped_list
from materials.core.ingredients import Certificate, check_bottoms, ingredient


def styrene(printed, certified=None):
    return ingredient(shipped_list(), "Styrene", "100-42-5", printed, certified)


@pytest.mark.parametrize(
    ("printed", "top"),
    [
        ("31-33", "33"),
        ("≥10 - <25", "25"),
        ("< 0.01", "0.01"),
        ("500 ppm", "0.05"),
        ("1,500 ppm", "0.15"),
        ("100 - 500 ppm", "0.05"),
        ("500 ppm - 1%", "1"),
        ("34%", "34"),
        ("30 – 40 % w/w", "40"),
        ("30 to 40 wt%", "40"),
        (">= 30.0 - <= 40.0", "40"),
        (">=30 <40", "40"),
        ("25 <= C < 50", "50"),
        ("0,1-0,3", "0.3"),
        ("up to 5", "5"),
        ("5% max", "5"),
        ("35 ± 2", "37"),
        ("10-30*", "30"),
        ("30~40", "40"),
    ],
)
def test_the_top_of_the_range_is_used(printed, top):
    assert styrene(printed).percent == D(top)


@pytest.mark.parametrize(
    "printed", [">30", "≥ 30", "30+", "30% min", "30<", "proprietary", "", "balance", "-5", "2026-01-05"]
)
def test_a_hap_with_no_upper_bound_is_refused_and_a_non_hap_is_not(printed):
    with pytest.raises(Problem, match="no upper bound"):
        styrene(printed)
    assert ingredient(shipped_list(), "Talc", "14807-96-6", printed).identity.haps == ()


@pytest.mark.parametrize(
    ("printed", "cause"),
    [("35 vol%", "by volume"), ("30% v/v", "by volume"), ("40-35", "backwards"), ("350", "over 100")],
)
def test_other_refusals(printed, cause):
    with pytest.raises(Problem, match=cause):
        styrene(printed)


def test_a_certified_value_replaces_the_range_which_stays_on_record():
    certified = styrene(">30", Certificate(D("34.2"), "Lot certificate", "Exact value"))
    assert (certified.percent, certified.printed) == (D("34.2"), ">30")


def test_tops_may_pass_100_and_bottoms_may_not():
    check_bottoms([styrene("50-70"), styrene("50-70")])
    with pytest.raises(Problem, match="at least 101%"):
        check_bottoms([styrene("50-70"), styrene("51-70")])


@given(st.text("0123456789.,-<>=%± pmto", max_size=14))
def test_any_text_gives_a_percent_or_a_problem(printed):
    try:
        assert 0 <= styrene(printed).percent <= 100
    except Problem as problem:
        assert problem.field == "percent"
