import csv
from decimal import ROUND_HALF_UP
from decimal import Decimal as D

import pytest

from emissions.core.factors import Process, factors_for
from emissions.core.methods import Basis, Cure, Method
from materials.core.hap_list import shipped_list
from materials.core.ingredients import ingredient
from materials.core.sds import Kind, Revision
from tests.plants import DATA

# (method, percent): what the permit's copy of UEF 2001 should have printed.
MISPRINTS = {("manual", "37"): "106", ("controlled spray", "33"): "86"}


def factor(method, percent, chemical="Styrene", f=None, cure="open", control=0, basis="equation"):
    contents = (ingredient(shipped_list(), chemical, "", str(percent)),)
    revision = Revision(ingredients=contents, vsr_factor=f and D(f))
    kind = Kind.GELCOAT if method.startswith("gelcoat") else Kind.RESIN
    [only] = factors_for(kind, revision, Process(Method(method), Cure(cure), D(control), Basis(basis)))
    return only


def whole(lb_per_ton):
    return lb_per_ton.quantize(D(1), ROUND_HALF_UP)


def printed_cells(year):
    with (DATA / f"uef-{year}.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    return [
        (year, row["method"], percent, cell)
        for row in rows
        for percent, cell in row.items()
        if percent != "method"
    ]


def test_the_printed_tables_are_whole():
    assert (len(printed_cells(1999)), len(printed_cells(2001))) == (144, 162)


@pytest.mark.parametrize(("year", "row", "percent", "cell"), printed_cells(1999) + printed_cells(2001))
def test_every_printed_cell(year, row, percent, cell):
    expected = D(MISPRINTS.get((row, percent), cell) if year == 2001 else cell)
    method, f = ("filament", "0.5") if row == "filament suppressed" else (row, None)
    assert factor(method, percent, f=f, basis="table").lb_per_ton == expected
    assert whole(factor(method, percent, f=f).lb_per_ton) == expected


@pytest.mark.parametrize("basis", ["equation", "table"])
@pytest.mark.parametrize(
    ("method", "percent", "options", "lb_per_ton"),
    [
        ("manual", 40, {}, 123),
        ("atomized", 40, {}, 211),
        ("controlled spray", 55, {}, 328),
        ("non-atomized", 42, {"f": "0.70"}, 68),
        ("gelcoat atomized", 28, {}, 249),
        ("gelcoat atomized", 10, {"chemical": "MMA"}, 150),
        ("gelcoat controlled spray", 52, {}, 502),
        ("non-atomized", 29, {"cure": "covered after roll-out"}, 53),
    ],
)
def test_the_worked_examples_of_uef_1999(method, percent, options, lb_per_ton, basis):
    assert whole(factor(method, percent, basis=basis, **options).lb_per_ton) == lb_per_ton


@pytest.mark.parametrize(
    ("method", "percent", "options", "lb_per_lb"),
    [
        # Under the step.
        ("manual", 30, {}, "0.0378"),
        ("atomized", 30, {}, "0.0507"),
        ("controlled spray", 30, {}, "0.039"),
        ("non-atomized", 30, {}, "0.0321"),
        ("filament", 30, {}, "0.0552"),
        ("filament", 30, {"f": "0.2"}, "0.036"),
        ("gelcoat atomized", 30, {}, "0.1335"),
        ("gelcoat controlled spray", 30, {}, "0.0975"),
        ("gelcoat non-atomized", 18, {}, "0.0333"),
        # On it.
        ("manual", 33, {}, "0.04148"),
        ("gelcoat non-atomized", 19, {}, "0.035114"),
        # Casting and mass balance, which the table basis does not round.
        ("open casting", 37.7, {"basis": "table"}, "0.00754"),
        ("enclosed casting", 37, {"f": "0.5"}, "0.0037"),
        ("mass balance", 37.77, {"basis": "table"}, "0.3777"),
        # Suppressant and cure, on 0.0615 for manual and 0.1056 for atomized.
        ("manual", 40, {"f": "0.4"}, "0.0492"),
        ("atomized", 40, {"f": "0.4"}, "0.086592"),
        ("manual", 40, {"cure": "covered after roll-out"}, "0.0492"),
        ("manual", 40, {"cure": "covered without roll-out", "f": "0.9"}, "0.03075"),
        ("atomized", 40, {"cure": "covered without roll-out"}, "0.05808"),
        ("filament", 40, {"f": "0", "cure": "covered after roll-out"}, "0.08004"),
        ("gelcoat atomized", 40, {"f": "0.5", "cure": "covered after roll-out"}, "0.219584"),
        # The table is rounded before the credit: 211 × 0.82 ÷ 2000.
        ("atomized", 40, {"f": "0.4", "basis": "table"}, "0.08651"),
        # MMA has no credits, and 94.5 lb/ton rounds up.
        ("controlled spray", 10, {"chemical": "MMA", "f": "0.5", "cure": "covered after roll-out"}, "0.075"),
        ("gelcoat atomized", 6.3, {"chemical": "MMA", "basis": "table"}, "0.0475"),
        ("open casting", 10, {"chemical": "MMA"}, "0.016"),
        ("enclosed casting", 10, {"chemical": "MMA"}, "0.008"),
        # Any other HAP is emitted whole; add-on control applies to all.
        ("open casting", 0.03, {"chemical": "Cobalt naphthenate", "basis": "table"}, "0.0003"),
        ("manual", 40, {"control": 90}, "0.00615"),
        ("manual", 5, {"chemical": "Toluene", "control": 90}, "0.005"),
    ],
)
def test_by_hand(method, percent, options, lb_per_lb):
    assert factor(method, percent, **options).lb_per_lb == D(lb_per_lb)


def test_a_factor_carries_its_working():
    worked = factor("atomized", "35-40", f="0.4", control=50, basis="table")
    assert [(step.arithmetic, step.result) for step in worked.steps] == [
        ("top of “35-40”", "40%"),
        ("0.714 × 0.4 − 0.18", "0.1056 lb/lb"),
        ("211.2 → 211 lb/ton", "0.1055 lb/lb"),
        ("× (1 − 0.45 × 0.4)", "0.08651 lb/lb"),
        ("× (1 − 0.5)", "0.043255 lb/lb"),
    ]
    assert (worked.source, worked.notes) == ("UEF 2001", [])


@pytest.mark.parametrize(
    ("method", "percent", "options", "note"),
    [
        ("manual", 37, {}, "prints 108 lb/ton here, a misprint. The equation and UEF 1999 give 106"),
        ("controlled spray", 33, {}, "prints 88 lb/ton"),
        ("manual", 32, {}, "extrapolated"),
        ("manual", 51, {}, "extrapolated"),
        (
            "manual",
            40,
            {"f": "0.4", "cure": "covered after roll-out"},
            "With a covered cure the suppressant earns nothing",
        ),
        ("gelcoat atomized", 40, {"f": "0.4"}, "suppressant earns nothing under gelcoat atomized"),
        ("manual", 5, {"chemical": "MMA"}, "used for resin too"),
    ],
)
def test_the_explanation_says_what_a_reader_would_query(method, percent, options, note):
    [said] = factor(method, percent, **options).notes
    assert note in said
