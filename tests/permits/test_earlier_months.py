import pytest

from emissions.core.answers import Asked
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


def test_answered_months_read_as_sentences_and_count_among_what_adds_most(signed_in):
    answers = "question,about,answer\n" + "\n".join(
        f'earlier amount,"2026-0{n}; Usage of resin, in tons",{n}' for n in (1, 2)
    )
    usage = ["2026-03,EP-1,Lay-up resin,2000,lb"]
    plant = store(files(RESIN_A_YEAR, usage=usage, installation=RAN_BEFORE, answers=answers))
    given = words(signed_in.get(plant.url("questions")))
    assert "Usage of resin came to 1 ton in January 2026." in given
    assert "Usage of resin came to 2 tons in February 2026." in given
    shares = words(signed_in.get(plant.url("standing", "2026-03")), ".shares")
    assert "Before the first month 75% 3.00 Lay-up resin 25% 1.00" in shares


def test_a_cap_that_was_kept_reads_as_a_sentence():
    said = Asked.EARLIER_AMOUNT.as_answered("2026-01; Styrene average content, beyond at most 35%", "0")
    assert said == "Styrene average content was at most 35% in January 2026."


def test_the_deadlines_page_leads_to_recurring_reports_and_names_no_state(signed_in):
    page = signed_in.get(store(files(RESIN_A_YEAR)).url("alert-settings"))
    assert "Missouri" not in words(page, "main")
    assert "Add a recurring report" in words(follow(signed_in, page, "recurring reports and checks"))
