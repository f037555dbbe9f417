from decimal import Decimal as D

import pytest

from common.faults import Problem
from common.numbers import rounded
from emissions.core.methods import Cure, Method
from planning.core.calculator import Sample
from planning.core.cfa import Worksheet
from tests.pages import fields, words


@pytest.mark.parametrize(
    ("styrene", "method", "lb_per_ton", "percent"),
    [(40, Method.ATOMIZED, 211, "10.6"), (35, Method.CONTROLLED_SPRAY, 108, "5.4")],
)
def test_the_two_examples_of_cfa_1998(styrene, method, lb_per_ton, percent):
    sheet = Worksheet(D(2000), D(styrene), method)
    assert (rounded(sheet.lb_per_ton, 0), rounded(sheet.lb_per_lb * 100, 1)) == (lb_per_ton, D(percent))


def test_every_cfa_credit_together():
    sheet = Worksheet(D(200000), D(40), Method.MANUAL, True, D(50))
    assert sheet.tons == D("10.56") * D("0.62") * D("0.51") / 2


def test_what_the_cfa_worksheet_refuses():
    with pytest.raises(Problem, match="negative"):
        Worksheet(D(1), D("25.2"), Method.ATOMIZED)
    with pytest.raises(Problem, match="gelcoat no suppressant"):
        Worksheet(D(1), D(40), Method.GELCOAT_ATOMIZED, True)


@pytest.mark.parametrize(
    ("sample", "lb_per_ton"),
    [
        (Sample(Method.MANUAL, "35-40"), [123]),
        (Sample(Method.NON_ATOMIZED, "42", vsr_factor=D("0.7")), [68]),
        (Sample(Method.GELCOAT_ATOMIZED, "28", "10"), [249, 150]),
        (Sample(Method.NON_ATOMIZED, "29", cure=Cure.AFTER_ROLL_OUT), [53]),
    ],
)
def test_the_worked_examples_of_uef_1999(sample, lb_per_ton):
    assert [rounded(each.lb_per_ton, 0) for each in sample.worked_out().factors] == lb_per_ton


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ({"density": "9", "quantity": "1000", "unit": "gal"}, "Styrene 123.0 0.5535 553.5"),
        ({"styrene": "0.4"}, "For 35%, type 35"),
        ({"styrene": ">30"}, "no upper bound"),
        ({"styrene": "70", "mma": "40"}, "over 100"),
        ({"quantity": "5", "unit": "gal"}, "there is no density"),
        ({"vsr_factor": "35"}, "is over 1"),
        ({"control_percent": "101"}, "is over 100"),
    ],
)
def test_the_calculator_with_no_plant(signed_in, typed, shown):
    blank = fields(signed_in.get("/calculator/"), "main form")
    assert shown in words(signed_in.get("/calculator/", blank | {"styrene": "40"} | typed), "main")


@pytest.mark.django_db
def test_the_cfa_page_is_labelled_and_sets_the_uef_beside_it(signed_in):
    typed = {"current-styrene": "40", "current-method": "atomized", "current-pounds": "200000"}
    typed |= {"proposed-styrene": "35", "proposed-method": "controlled spray", "proposed-pounds": "200000"}
    page = words(signed_in.get("/calculator/cfa-1998/", typed), "main")
    for expected in (
        "never used for a permit record",
        "lb/ton 211 108",
        "10.6 5.4",
        "Tons saved 5.178",
        "UEF 2001",
    ):
        assert expected in page
    assert "negative" in words(signed_in.get("/calculator/cfa-1998/", typed | {"proposed-styrene": "20"}))
