from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from common.faults import Problem
from common.numbers import figure, parse_amount


@pytest.mark.parametrize(
    ("text", "marks", "value"),
    [
        ("1528", ".", "1528"),
        (" 1,528.5 ", ".", "1528.5"),
        ("1 528", ".", "1528"),
        (".5", ".", "0.5"),
        ("1.5E+3", ".", "1500"),
        ("-0", ".", "0"),
        ("1.528,5", ",", "1528.5"),
        ("10,6", ".,", "10.6"),
        ("0,125", ".,", "0.125"),
    ],
)
def test_amounts_as_people_write_them(text, marks, value):
    assert parse_amount(text, marks=marks) == D(value)


@pytest.mark.parametrize(
    ("text", "marks", "cause"),
    [
        ("", ".", "blank"),
        ("-5", ".", "negative"),
        ("(5)", ".", "negative"),
        ("1,52", ".", "not a number"),
        ("NaN", ".", "not a number"),
        ("Infinity", ".", "not a number"),
        ("1_000", ".", "not a number"),
        ("12 gal", ".", "not a number"),
        ("1e50", ".", "beyond any real amount"),
        ("1,528", ".,", "could mean 1.528 or 1528"),
    ],
)
def test_refused_amounts(text, marks, cause):
    with pytest.raises(Problem, match=cause):
        parse_amount(text, marks=marks)


@given(st.text("0123456789.,-+eE() x", max_size=12))
def test_any_text_is_an_amount_or_a_problem(text):
    try:
        assert parse_amount(text, marks=".,") >= 0
    except Problem as problem:
        assert problem.remedy


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        ("9.994", "9.99"),
        ("9.996", "9.996"),
        ("9.99996", "9.99996"),
        ("10", "10.00"),
        ("10.004", "10.004"),
        ("0.0004", "0.0004"),
    ],
)
def test_a_figure_is_not_rounded_onto_its_limit_or_to_zero(value, shown):
    assert figure(D(value), 2, apart_from=[D(10)]) == shown


@given(st.decimals(0, 20, places=9), st.decimals("0.1", 20, places=3))
def test_a_shown_figure_is_on_the_same_side_of_the_limit(value, limit):
    assert D(figure(value, 2, [limit])).compare(limit) == value.compare(limit)
