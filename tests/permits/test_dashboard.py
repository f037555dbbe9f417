"""Every kind of limit on the dashboard, and the page that traces one."""

import pytest

from tests.pages import follow, soup, words
from tests.permits.plants import EXPECTED, case_files, files
from tests.permits.test_values import LOG, OPERATION, WASTE
from tests.plants import store

pytestmark = pytest.mark.django_db


def test_the_broken_come_first_and_the_rest_are_folded(signed_in):
    page = signed_in.get(store(case_files("content-caps")).url("standing", "2025-11"))
    assert [x.text for x in soup(page).select(".answer > .room .room-head span")] == [
        "Booth rate",
        "Pigmented gelcoat",
    ]
    assert words(page, ".other-limits summary") == "4 more limits"
    assert "34.0% in the month (Blue gelcoat)" in words(page, ".answer > .room")


@pytest.mark.parametrize("name", EXPECTED)
def test_every_limit_has_a_page_with_its_status(signed_in, name):
    installation = store(case_files(name))
    for row, expected in zip(installation.limits.all(), EXPECTED[name]["conditions"], strict=True):
        page = signed_in.get(installation.url("condition", "2025-11", row.pk))
        assert words(page, "main h2 .status").lower() == expected["status"]


@pytest.mark.parametrize(
    ("limit", "tables", "shown", "sums"),
    [
        (
            "usage,,9999,lb,quarter,resin",
            WASTE,
            "1,750 lb",
            "April 2026 1,000.0 May 2026 750.0 In all 1,750.0",
        ),
        ("emission rate,Styrene,999,lb/ton,month,resin", {}, "123.0 lb/ton", "In all 61.5 1,000.0 123.00"),
        ("emissions,Styrene,99,lb,day", {"usage": LOG}, "51.3 lb", "May 4, 2026 36.90 May 20, 2026 51.30"),
        ("emissions,Styrene,99,lb,average day", {}, "5.7 lb", "EP-1 61.50 20 3.08 EP-2 26.70 10 2.67"),
        ("hours,,9999,h,quarter", {}, "320 hours", "May 2026 160 50 In all 320 100"),
    ],
)
def test_a_value_leads_to_its_working(signed_in, limit, tables, shown, sums):
    installation = store(files(limit, operation=OPERATION, **tables))
    page = follow(signed_in, signed_in.get(installation.url("standing", "2026-05")), shown, ".room")
    assert sums in words(page, ".sums tbody")


def test_a_limit_that_was_not_in_force_says_so(signed_in):
    installation = store(files("usage,,9,ton,,,,,2026-04"))
    page = signed_in.get(installation.url("condition", "2026-02", installation.limits.get().pk))
    assert "was not in force in February 2026" in words(page, "main")
