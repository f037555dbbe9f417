"""A log that leaves out part of a month, though its last row is at the month's end."""

import pytest

from tests.doubts.shop import LAST, shop_files
from tests.intake.test_completeness import HEAD, marks
from tests.intake.test_importing import preview
from tests.intake.test_second_import import take
from tests.pages import soup, words
from tests.plants import store

WHOLE, EARLY, LATE = range(1, 31), range(1, 13), range(16, 31)
RESIN, OTHER, WHITE, THINNER = "EP-1,Resin", "EP-1,New resin", "EP-3,White", "EP-2,Thinner"


@pytest.fixture
def shop(db):
    return store(shop_files(first=LAST - 4, last=LAST - 4))


def log(days_by_line, month=LAST):
    return "".join(f"{month}-{day:02},{line},100,lb\n" for line, days in days_by_line.items() for day in days)


def gaps(page):
    return [each.get_text() for each in soup(page).select("#gaps li")]


@pytest.mark.parametrize(
    ("days", "said"),
    [
        ({RESIN: WHOLE, WHITE: EARLY}, ["White at EP-3, November 13 to 30, 2026"]),
        ({RESIN: LATE}, ["Resin at EP-1, November 1 to 15, 2026"]),
        ({RESIN: [*range(1, 10), *range(21, 31)]}, ["Resin at EP-1, November 10 to 20, 2026"]),
        ({RESIN: WHOLE, OTHER: EARLY}, ["New resin at EP-1, November 13 to 30, 2026"]),
        ({RESIN: LATE, OTHER: LATE}, ["New resin and Resin at EP-1, November 1 to 15, 2026"]),
        ({RESIN: EARLY, OTHER: range(13, 31)}, []),  # one took the other's place
        ({RESIN: WHOLE, THINNER: [3]}, []),
        ({RESIN: EARLY, WHITE: EARLY}, []),  # "The log stops on" says it
    ],
)
def test_the_days_left_out_are_named(signed_in, shop, days, said):
    assert gaps(preview(signed_in, shop, HEAD + log(days))) == said


def test_the_second_half_of_a_log_fills_the_first(signed_in, shop):
    take(signed_in, shop, HEAD + log({RESIN: range(1, 16)}), complete="no")
    assert gaps(preview(signed_in, shop, HEAD + log({RESIN: LATE}))) == []


def test_the_months_on_record_show_a_weekly_rhythm(signed_in, shop):
    weekly = {THINNER: (2, 9, 16, 23, 30)}
    take(signed_in, shop, HEAD + log(weekly, LAST - 2) + log(weekly, LAST - 1), complete="yes")
    page = preview(signed_in, shop, HEAD + log({THINNER: (23, 30)}))
    assert gaps(page) == ["Thinner at EP-2, November 1 to 22, 2026"]


def test_the_months_before_one_with_a_gap_can_be_vouched_for(signed_in, shop):
    rows = HEAD + log({RESIN: WHOLE, WHITE: WHOLE}, LAST - 1) + log({RESIN: WHOLE, WHITE: EARLY})
    assert "All but November 2026" in words(preview(signed_in, shop, rows), "#complete")
    take(signed_in, shop, rows, complete="but the last")
    assert marks(shop) == {"2026-10": True, "2026-11": False}
