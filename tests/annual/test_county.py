import csv
from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from annual.core.county import CountyForm
from annual.core.county_factors import TABLE
from annual.core.year import Year
from plantfile.core.read import read_plant
from tests.plants import DATA, plant

with (DATA / "uef-county.csv").open(encoding="utf-8") as file:
    CELLS = [(row["method"], s, row[str(s)]) for row in csv.DictReader(file) for s in range(33, 51)]


def form(**rows):
    return CountyForm(Year(plant(**rows), 2026))


def entries(found):
    return [(line.material, line.usage_lb, line.factor, line.emissions_lb) for line in found.lines]


def one(method, styrene, mma=0, vsr="", voc="", cure="", control="", basis="", pounds=1000):
    return form(
        installation=f"Tubs,S-1,P-1,2026-01,{basis}",
        emission_points=f"EP-1,Shop,{method},{control}",
        materials=f"It,{'gelcoat' if 'gelcoat' in method else 'resin'},,,,{vsr},{voc}",
        ingredients=f"It,Styrene,,{styrene}" + f"\nIt,MMA,,{mma}" * bool(mma),
        usage=f"2026-01,EP-1,It,{pounds},lb,,{cure}",
    )


def test_the_countys_four_examples():
    found = CountyForm(Year(read_plant(DATA / "county-examples").plant, 2025))
    assert [line.emissions_lb for line in found.lines] == [2820, 335, 45, 729]
    assert found.total_lb == 3929


@pytest.mark.parametrize(("method", "styrene", "printed"), CELLS)
def test_each_printed_cell(method, styrene, printed):
    assert one(method, styrene).lines[0].factor == D(printed)


def test_the_table_is_the_countys(shared):
    assert TABLE.read_text().split() == (shared / "data" / "uef-county.csv").read_text().split()


def test_all_126_cells_are_within_a_thousandth_of_their_equations():
    equations = {
        "manual": (0.286, 0.0529, 1),
        "atomized": (0.714, 0.18, 1),
        "controlled spray": (0.714, 0.18, 0.77),
        "non-atomized": (0.157, 0.0165, 1),
        "filament": (0.2746, 0.0298, 1),
        "gelcoat atomized": (1.03646, 0.195, 1),
        "gelcoat non-atomized": (0.4506, 0.0505, 1),
    }
    assert len(CELLS) == 126
    for method, styrene, printed in CELLS:
        slope, intercept, scale = equations[method]
        assert float(printed) == pytest.approx(scale * (slope * styrene / 100 - intercept), abs=0.0015)


@pytest.mark.parametrize(
    ("method", "styrene", "more", "factor"),
    [
        ("manual", "42.0", {}, "0.067"),
        ("manual", "44.5", {}, "0.074"),
        ("manual", 25, {}, "0.032"),  # 0.0315, half up
        ("atomized", 55, {}, "0.213"),
        ("atomized", 45, {"basis": "table", "voc": 50}, "0.141"),
        ("atomized", 45, {"control": 90}, "0.141"),
        ("manual", 42, {"vsr": "0.4"}, "0.0536"),
        ("atomized", 45, {"vsr": "0.4", "cure": "covered without roll-out"}, "0.07755"),
        ("filament", 40, {"vsr": "0.4"}, "0.080"),
        ("filament", 30, {"vsr": "0.4"}, "0.055"),
        ("gelcoat controlled spray", 35, {"mma": "6.3"}, "0.21525"),
        ("gelcoat controlled spray", 30, {}, "0.134"),
        ("gelcoat non-atomized", 18, {}, "0.033"),
        ("enclosed casting", "37.5", {"mma": 5}, "0.00775"),
        ("mass balance", 40, {"voc": 42}, "0.42"),
    ],
)
def test_a_factor_and_its_working(method, styrene, more, factor):
    [line] = one(method, styrene, **more).lines
    assert line.factor == D(factor)
    assert D(line.workings[0].steps[-1].result.split()[0]) == D(factor)


def test_one_line_for_each_factor_of_a_material_within_the_year():
    found = form(
        installation="Tubs,S-1,P-1,2025-12",
        materials="Resin,resin,2025-01-01,9,lb/gal\nResin,resin,2026-06-15,10,lb/gal\nSpare,resin",
        ingredients="Resin,Styrene,,42,2025-01-01\nResin,Styrene,,35,2026-06-15\nSpare,Styrene,,40",
        usage="""
            2025-12,EP-1,Resin,9999,lb
            2026-01,EP-1,Resin,100,gal
            2026-05,EP-2,Resin,600,lb,manual
            2026-06,EP-1,Resin,100,gal
            2026-07,EP-1,Spare,0,lb
        """,
    )
    assert entries(found) == [("Resin", 1500, D("0.067"), 101), ("Resin", 1000, D("0.047"), 47)]
    assert found.lines[0].points == ["EP-1", "EP-2"]
    assert "Nothing is entered for February 2026 to April 2026" in found.gaps[0]


def test_catalyst_and_acetone_are_left_out_and_the_difference_is_explained():
    found = form(
        emission_points="EP-1,Lay-up,manual,50\nEP-2,Cleaning,mass balance",
        materials="Resin,resin,,,,,45\nMEKP,catalyst,,,,,2\nGun wash,cleaner\nBlend,cleaner,,,,,30",
        ingredients="""
            Resin,Styrene,,40
            MEKP,Dimethyl phthalate,,43
            Gun wash,Propan-2-one,67-64-1,100
            Blend,Acetone,,70
            Blend,Ethanol,,30
        """,
        usage="2026-01,EP-1,Resin,1000,lb\n"
        + "\n".join(f"2026-01,EP-2,{name},100,lb" for name in ("MEKP", "Gun wash", "Blend")),
        ssm="2026-01-05,EP-1,Styrene,,7",
    )
    assert entries(found) == [("Resin", 1000, D("0.062"), 62), ("Blend", 100, D("0.3"), 30)]
    # Catalyst, SSM, the resin's other 5% after control, the control, and (0.062 − 0.0615) × 500.
    assert [pounds for _, pounds in found.differences] == [-2, -7, -25, 31, D("0.25")]
    assert "add-on control at EP-1 earns nothing" in found.cautions[0]


@given(st.integers(1, 70), st.integers(1, 10**6))
def test_the_countys_pounds_stay_close_to_the_equations(styrene, pounds):
    found = one("atomized", styrene, pounds=pounds)
    exact = 0.714 * styrene / 100 - 0.18 if styrene >= 33 else 0.169 * styrene / 100
    assert abs(float(found.total_lb) - exact * pounds) <= 0.0015 * pounds + 0.5


def test_a_blends_endless_percent_is_cut_short_in_words_and_whole_in_the_sum():
    blend = plant(blends="Matrix,Resin,100,5,315,mix", usage="2026-01,EP-1,Matrix,420000,lb,open casting")
    [line] = CountyForm(Year(blend, 2026)).lines
    # 45,000 lb of styrene in 105,000 lb of neat blend, and 2% of it is emitted.
    assert (line.description, line.emissions_lb) == ("Matrix: open casting, 42.857143% styrene", 900)
