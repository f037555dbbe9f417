from datetime import date

import pytest

from common.faults import Problem
from common.months import Month
from compliance.core.recurring import Term, parse_due_rule


def term(first, length):
    return Term.starting(Month.parse(first), length)


@pytest.mark.parametrize(
    ("rule", "first", "length", "due"),
    [
        ("60 days", "2026-01", 6, "2026-08-29"),  # 31 of July and 29 of August
        ("60 days", "2026-07", 6, "2027-03-01"),  # 31 + 28 + 1
        ("60 days", "2027-07", 6, "2028-02-29"),  # 31 + 29
        ("60 days", "2099-07", 6, "2100-03-01"),  # 2100 is no leap year
        ("30", "2026-10", 3, "2027-01-30"),
        ("within 30 days", "2027-12", 3, "2028-03-30"),  # from February 29
        ("90 days", "2026-01", 12, "2027-03-31"),  # 31 + 28 + 31
        ("90 days", "2027-01", 12, "2028-03-30"),  # 31 + 29 + 30
        ("by July 31 and January 31", "2026-01", 6, "2026-07-31"),
        ("by July 31 and January 31", "2026-07", 6, "2027-01-31"),
        ("Jan. 31st, 7/31", "2026-01", 6, "2026-07-31"),
        ("April 30, July 30, October 30, and January 30", "2026-07", 3, "2026-10-30"),
        ("March 1", "2027-01", 12, "2028-03-01"),
        ("February 29", "2026-01", 12, "2027-02-28"),
        ("February 29", "2027-01", 12, "2028-02-29"),
        ("October 31 and April 30", "2026-10", 6, "2027-04-30"),
    ],
)
def test_the_day_a_report_is_due(rule, first, length, due):
    parsed = parse_due_rule(rule)
    parsed.check_fits(term(first, length))
    assert str(parsed.due(term(first, length))) == due
    assert parse_due_rule(str(parsed)) == parsed


@pytest.mark.parametrize(
    "text",
    ["soon", "0 days", "366", "-5", "30 business days", "2 months", "June 31", "July 31 and later", ",", "²"],
)
def test_a_rule_that_cannot_be_read_is_refused(text):
    with pytest.raises(Problem):
        parse_due_rule(text)


@pytest.mark.parametrize("text", ["July 31", "July 31 and August 31", "July 31, January 31 and March 1"])
def test_each_half_needs_one_date_of_its_own(text):
    with pytest.raises(Problem, match="Give 2 dates, to follow the end of June and December"):
        parse_due_rule(text).check_fits(term("2026-01", 6))


@pytest.mark.parametrize(("day", "first"), [(date(2027, 1, 31), "2026-07"), (date(2027, 2, 1), "2027-01")])
def test_a_new_duty_starts_with_the_report_that_can_still_be_on_time(day, first):
    assert parse_due_rule("July 31 and January 31").next_owed(6, day) == term(first, 6)
