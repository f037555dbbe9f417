"""June 1, 2026 is a Monday."""

import pytest

from tests.periodic.plants import half_year, report
from tests.permits.plants import USUAL, usual_months


def missed(check, *log, months=("2026-01", "2026-06"), **tables):
    log = "\n".join(f"Lids,{row}" for row in log)
    found = report(half_year(checks=f"Lids,{check}", check_log=log, **tables), *months)
    return [each.when for each in found.deviations if each.kind == "missed check"]


@pytest.mark.parametrize(
    ("check", "log", "expected"),
    [
        ("month,2026-04-30", ["2026-05-31,fine"], ["April 2026", "June 2026"]),
        ("month,2026-05-01", ["2026-05-02,not fine,Open", "2026-06-01,fine"], []),
        ("quarter,2026-01-01", ["2026-04-01,fine"], ["January to March 2026"]),
        ("year,2026-01-01", [], []),
        # Sunday the 14th closes one week, and the week of the 29th ends in July.
        ("week,2026-06-03", ["2026-06-14,fine", "2026-06-22,fine"], ["Week of June 1, 2026", "Week of June 15, 2026"]),
        ("month,2026-04-01,2026-05-30", [], ["April 2026"]),
        ("month,2026-05-01,2026-05-31", [], ["May 2026"]),
        ("daily,2026-06-25", ["2026-06-25,fine", "2026-06-29,not running"], ["June 26, 2026", "June 30, 2026"]),
        ("daily,2026-06-25,,Sat-Mon", ["2026-06-29,fine"], ["June 27, 2026", "June 28, 2026"]),
    ],
)  # fmt: skip
def test_a_period_that_ends_with_no_check_is_missed(check, log, expected):
    assert missed(check, *log) == expected


def test_a_week_across_two_reports_belongs_to_the_later():
    months = ("2026-07", "2026-12")
    assert missed("week,2026-06-29,2026-07-05", months=months) == ["Week of June 29, 2026"]
    assert missed("week,2026-06-29,2026-07-05", "2026-06-30,fine", months=months) == []


def test_what_can_still_be_done_today_is_not_missed():
    months = ("2026-07", "2026-12")
    assert missed("daily,2026-12-18", months=months) == ["December 18, 2026"]
    assert missed("month,2026-11-01", months=months) == ["November 2026"]


def test_february_29_is_a_day_like_any_other():
    months = ("2024-01", "2026-01")
    assert missed("daily,2024-02-28,2024-03-01", "2024-02-28,fine", "2024-03-01,fine", months=months) == [
        "February 29, 2024"
    ]


def test_an_idle_month_has_no_day_of_operation_but_owes_its_other_checks():
    idle = usual_months(6, {6: ["EP-1,Lay-up resin,0,lb"]})
    assert missed("daily,2026-05-29", usage=idle) == ["May 29, 2026"]
    assert missed("month,2026-06-01", usage=idle) == ["June 2026"]


def test_a_day_with_dated_usage_is_a_day_of_operation_whatever_else_is_said():
    usage = [*usual_months(6), f"2026-06-27,{USUAL[0]}", f"2026-06-29,{USUAL[0]}"]
    log = ("2026-06-29,not running", "2026-06-30,fine")
    assert missed("daily,2026-06-27", *log, usage=usage) == ["June 27, 2026", "June 29, 2026"]


def test_more_days_of_operation_than_checks_is_not_vouched_for():
    log = "\n".join(f"Lids,2026-06-{day:02},fine" for day in (1, 8, 15, 22, 29))

    def with_days(days):
        operation = f"month,emission_point,days\n2026-06,EP-1,{days}"
        return report(half_year(checks="Lids,daily,2026-06-01,,Mon", check_log=log, operation=operation))

    assert (with_days(5).status, with_days(6).status) == ("complies", "incomplete")
    assert with_days(6).unvouched == [
        "The plant ran on 6 days in June 2026, and the check “Lids” accounts for only 5."
    ]
