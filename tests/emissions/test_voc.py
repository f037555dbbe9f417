from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emissions.core.voc import VOC
from tests.plants import plant, standing


def line(kind, ingredients, voc="", method="", control="", vsr="", cure="", basis=""):
    """1,000 lb of one material."""
    source = plant(
        installation=f"Tubs,S-1,P-1,2026-01,{basis}",
        emission_points=f"EP-1,Shop,manual,{control}",
        materials=f"It,{kind},,,,{vsr},{voc}",
        ingredients="\n".join(f"It,{each}" for each in ingredients.split(";")),
        usage=f"2026-01,EP-1,It,1000,lb,{method},{cure}",
    )
    return source.ledger.work_out(source.records.usage[0])


@pytest.mark.parametrize(
    ("kind", "ingredients", "more", "pounds", "is_estimate"),
    [
        ("resin", "Styrene,,40", {}, "61.5", True),
        ("resin", "Styrene,,40", {"voc": 43}, "91.5", False),
        ("resin", "Styrene,,40", {"voc": 5}, "61.5", False),
        ("resin", "Styrene,,40", {"voc": 43, "control": 90}, "9.15", False),
        ("resin", "Styrene,,40", {"voc": 43, "vsr": "0.4"}, "79.2", False),
        ("resin", "Styrene,,40", {"voc": 43, "cure": "covered without roll-out"}, "60.75", False),
        ("resin", "Styrene,,41", {"basis": "table"}, "64.5", True),
        ("resin", "Styrene,,40", {"voc": 43, "method": "mass balance"}, "430", False),
        ("resin", "Styrene,,40;MMA,,5", {"voc": 46, "method": "open casting"}, "26", False),
        ("resin", "Styrene,,40;Toluene,,1-2;Cobalt naphthenate,,1", {}, "81.5", True),
        ("gelcoat", "Styrene,,30;MMA,,10", {"method": "gelcoat atomized"}, "208.5", True),
        ("cleaner", "Toluene,,20;Dichloromethane,,30;Acetone,,40", {}, "200", True),
        ("cleaner", "Toluene,,20;Ethanol,,60", {"voc": 80}, "800", False),
        ("cleaner", "2-Propanone,,100", {"voc": 100}, "0", False),
        ("additive", "Styrene,,90-95", {}, "950", True),
        ("catalyst", "Dimethyl phthalate,,43", {"voc": 0}, "0", False),
    ],
)
def test_a_lines_voc(kind, ingredients, more, pounds, is_estimate):
    worked = line(kind, ingredients, **more)
    assert worked.emitted.pounds(VOC) == D(pounds) == worked.lb_per_lb(VOC) * 1000
    assert worked.emitted.voc_is_estimate is is_estimate
    assert worked.voc.steps[-1].result == f"{D(pounds) / 1000} lb/lb"


@given(st.integers(1, 60), st.integers(0, 100))
def test_the_voc_content_moves_no_hap_figure(styrene, voc):
    with_it, without = (line("resin", f"Styrene,,{styrene}", voc=each).emitted for each in (voc, ""))
    assert (with_it.by_hap, with_it.combined) == (without.by_hap, without.combined)
    assert with_it.voc == without.combined + max(voc - styrene, 0) * 10


def test_ssm_and_opening_totals_add_their_volatile_organic_haps():
    month = standing(
        ssm="2026-01-05,EP-1,Styrene,,10\n2026-01-06,EP-2,Methylene chloride,,500",
        opening_totals="2025-12,Styrene,,1\n2025-12,Cobalt compounds,,3",
    )
    assert month.month_total.pounds(VOC) == D("141.5")  # 61.5 + 70 + 10
    assert month.rolling.pounds(VOC) == D("2141.5")
    assert VOC not in month.rolling.haps
