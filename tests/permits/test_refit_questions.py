from common.months import Month
from emissions.core.plausibility import Questions
from tests.permits.plants import files
from tests.plants import read

REFITTED = "id,description,method,effective\nEP-1,Lay-up,manual\nEP-1,Lay-up,non-atomized,2026-02-01"


def asked(january):
    usage = [f"2026-01,EP-1,Lay-up resin,1000,lb,{january}", "2026-02,EP-1,Lay-up resin,1100,lb"]
    plant = read(files(",each HAP,10,ton", usage=usage, emission_points=REFITTED)).plant
    return Questions(plant.ledger, Month(2026, 2)).all


def test_a_method_that_a_refit_explains_is_not_asked_about():
    assert asked("") == []


def test_a_line_that_lost_its_own_method_still_is():
    (question,) = asked("atomized")
    assert "in January 2026 it was atomized" in question
