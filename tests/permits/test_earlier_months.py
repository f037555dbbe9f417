import pytest

from tests.pages import follow, words
from tests.permits.plants import files
from tests.plants import store

pytestmark = pytest.mark.django_db

RAN_BEFORE = "name,id,permit_number,first_month,ran_before\nTubs,S-1,P-1,2026-03,yes"
RESIN_A_YEAR = "usage,,9,ton,calendar year,resin"


@pytest.mark.parametrize(
    ("limits", "asks", "is_optional"),
    [
        ([RESIN_A_YEAR], True, True),
        ([RESIN_A_YEAR, ",each HAP,10,ton"], True, False),
        (["emissions,Styrene,9,ton,calendar year"], False, False),
        (["usage,,9,ton,month,resin"], False, True),
    ],
)
def test_opening_totals_say_what_the_limits_need(signed_in, limits, asks, is_optional):
    plant = store(files(*limits, usage=[], installation=RAN_BEFORE))
    page = signed_in.get(plant.url("opening-totals"))
    assert ("also counts January 2026 and February 2026" in words(page)) is asks
    assert ("figures below are optional" in words(page)) is is_optional
    if asks:
        assert "Jan 2026, tons" in words(follow(signed_in, page, "Answer for the earlier months"))
