"""A plant's own factors, and points that change by date. The plant's figures are in `plants.py`."""

from decimal import Decimal as D

import pytest

from common.faults import Refused
from compliance.services.loading import load_plant
from emissions.core.voc import VOC
from materials.core.hap_list import STYRENE
from plantfile.services.importing import import_plant
from tests.permits.plants import TABLES, changed, files, standing, usual_months
from tests.plants import pounds, read, store

LIMIT = "emissions,each HAP,10,ton"
HEADER = "method,pollutant,factor,unit,source\n"
INFUSION = HEADER + "infusion,Styrene,1,% of the chemical,Condition 4"
REFIT = (
    "id,description,method,effective,control_percent\nEP-1,Lay-up,manual\n"
    "EP-1,,infusion,2026-05-15,50\nEP-2,,gelcoat atomized"
)


def may(*lines, **tables):
    return standing(LIMIT, usage=[f"2026-05,{line}" for line in lines], **tables).month_total


def test_a_factor_is_a_share_of_the_chemical_or_pounds_per_ton_and_the_rest_is_emitted_whole():
    factors = INFUSION + "\ntested,Styrene,50,lb/ton,Stack test\ntested,Formaldehyde,2,lb/ton,Stack test"
    tables = {
        "factors": factors,
        "ingredients": TABLES["ingredients"] + "\nLay-up resin,Methyl methacrylate,,2",
    }
    assert pounds(may("EP-1,Lay-up resin,1000,lb,Infusion", **tables)) == {
        "Methyl methacrylate": 20,
        "Styrene": 4,
    }
    tested = may("EP-1,Lay-up resin,1000,lb,tested", **tables)
    assert pounds(tested) == {"Styrene": 25, "Methyl methacrylate": 20, "Formaldehyde": 1}
    assert tested.pounds(VOC) == 46


def test_it_may_be_of_voc_and_for_any_kind_of_material():
    tables = changed("materials", "Wash,cleaner", "Wash,adhesive")
    factors = HEADER + "reactive,Toluene,10,% of the chemical,Test\nreactive,VOC,20,lb/ton,Test"
    emitted = may("EP-1,Wash,1000,lb,reactive", factors=factors, **tables)
    assert (emitted.pounds(), emitted.pounds(VOC)) == (10, 10)


def test_a_points_own_method_is_not_its_cleaners_and_a_closed_one_is_not_its_gelcoats():
    tables = {"factors": INFUSION + "\ninfusion,Toluene,1,% of the chemical,x", "emission_points": REFIT}
    assert may("EP-1,Wash,100,lb", **tables).pounds() == 5
    with pytest.raises(Refused, match="is a gelcoat, which goes on in the open"):
        may("EP-1,White,100,lb", **tables)


def test_a_new_method_and_control_change_no_earlier_month_and_raise_no_doubt():
    found = standing(LIMIT, factors=INFUSION, emission_points=REFIT)
    styrene = [found.plant.ledger.total(month).pounds(STYRENE) for month in found.window[-2:]]
    assert (styrene, found.open_doubts) == ([D("88.2"), D("28.7")], [])


def test_the_source_goes_with_the_figure():
    found = standing(LIMIT, factors=INFUSION, emission_points=REFIT)
    [factor] = found.plant.ledger.lines(found.month)[0].factors
    assert (factor.source, factor.steps[1].arithmetic) == ("Condition 4", "0.01 × 0.4")


@pytest.mark.django_db
def test_a_file_with_only_the_newer_row_or_factor_keeps_the_rest():
    installation = store(files(LIMIT))
    newer = REFIT.replace("EP-1,Lay-up,manual\n", "")
    for percent, expected in (("1", "28.7"), ("3", "32.7")):
        factors = INFUSION.replace(",1,", f",{percent},")
        import_plant(
            read(files(LIMIT, usage=usual_months()[-3:], factors=factors, emission_points=newer)).plant
        )
        ledger = load_plant(installation).ledger
        assert [ledger.total(month).pounds(STYRENE) for month in ledger.months_with_usage[-2:]] == [
            D("88.2"),
            D(expected),
        ]
