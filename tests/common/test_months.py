from datetime import date

import pytest

from common.faults import Problem
from common.months import Month, month_runs, parse_date


@pytest.mark.parametrize(
    "text",
    [
        "2025-01",
        "2025-1",
        "Jan-25",
        "January 2025",
        "1/2025",
        "1/28/2025",
        "2025-01-28",
        "2025-01-01 00:00:00",
    ],
)
def test_ways_to_write_a_month(text):
    assert Month.parse(text) == Month(2025, 1)


@pytest.mark.parametrize(
    "text", ["", "2025-13", "2025", "1/25", "28/1/2025", "Janx 2025", "0001-01", "2025-02-30"]
)
def test_what_is_not_a_month(text):
    with pytest.raises(Problem, match="like 2025-01"):
        Month.parse(text)


@pytest.mark.parametrize("text", ["2024-03-01", "3/1/2024", "March 1, 2024", "1-Mar-2024"])
def test_ways_to_write_a_date(text):
    assert parse_date(text) == date(2024, 3, 1)


def test_months_count_across_years():
    assert Month(2026, 1) - 11 == Month(2025, 2)
    assert Month(2024, 2).last_day == date(2024, 2, 29)


def test_runs_of_months_read_as_ranges():
    months = [Month(2025, 11), Month(2025, 12), Month(2026, 1), Month(2026, 3)]
    assert month_runs(months) == "November 2025 to January 2026 and March 2026"
