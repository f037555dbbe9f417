"""The time over which a limit is measured, up to the month reported."""

import re
from dataclasses import dataclass

from common.faults import Problem, quoted
from common.months import Month
from common.words import listed, squashed

MOST_MONTHS = 120


@dataclass(frozen=True)
class Period:
    name: str  # as a plant file writes it
    length: int = 1  # in months, at most
    is_calendar: bool = False  # it starts afresh, where any other rolls on

    def __str__(self) -> str:
        return self.name

    def months(self, month: Month) -> list[Month]:
        earlier = (month.number - 1) % self.length if self.is_calendar else self.length - 1
        return (month - earlier).through(month)

    @property
    def is_rolling(self) -> bool:
        return self.length > 1 and not self.is_calendar

    @property
    def is_part_of_a_month(self) -> bool:
        return self == DAY or self in DIVIDED_BY

    @property
    def per(self) -> str:
        """As a permit says it, after an amount."""
        return f"in any {self.name}" if self.is_rolling else f"per {self.name}"

    @property
    def span(self) -> str:
        """After a value."""
        if self.is_calendar:
            return f"in the {self.name} to date"
        spans = {MONTH: "in the month", DAY: "on the highest day", AVERAGE_DAY: "on an average day"}
        return (spans | {AVERAGE_HOUR: "in an average hour"}).get(self, f"in {self.name}")


TWELVE_MONTHS = Period("12 months", 12)
MONTH = Period("month")
QUARTER = Period("quarter", 3, is_calendar=True)
HALF_YEAR = Period("half year", 6, is_calendar=True)
CALENDAR_YEAR = Period("calendar year", 12, is_calendar=True)
DAY, AVERAGE_DAY, AVERAGE_HOUR = Period("day"), Period("average day"), Period("average hour")
PERIODS = (TWELVE_MONTHS, CALENDAR_YEAR, HALF_YEAR, QUARTER, MONTH, DAY, AVERAGE_DAY, AVERAGE_HOUR)
# The figure of operation that a point's month is divided by.
DIVIDED_BY = {AVERAGE_DAY: "days", AVERAGE_HOUR: "hours"}

_NAMED = {squashed(each.name): each for each in PERIODS} | {
    "calendarmonth": MONTH, "monthly": MONTH, "calendarquarter": QUARTER, "quarterly": QUARTER, "daily": DAY,
    "calendarday": DAY, "calendarhalf": HALF_YEAR, "calendarhalfyear": HALF_YEAR,
}  # fmt: skip
_ROLLING = re.compile(
    r"(?:any |rolling )*(\d{1,9})[ -]*(?:consecutive |rolling )?months?(?: rolling)?", re.ASCII
)


def rolling_months(length: int) -> Period:
    if not 1 <= length <= MOST_MONTHS:
        raise Problem(f"A period cannot be {length} months.", f"Give from 1 to {MOST_MONTHS}.", "period")
    return Period(f"{length} months", length) if length > 1 else MONTH


def parse_period(text: str) -> Period:
    words = " ".join(text.lower().split()).removeprefix("per ")
    if rolling := _ROLLING.fullmatch(words):
        return rolling_months(int(rolling[1]))
    if squashed(words) in _NAMED:
        return _NAMED[squashed(words)]
    remedy = f"Use {listed(PERIODS, 'or')}, or another number of months."
    if squashed(words) in ("year", "yr", "yearly", "annual", "annually"):
        remedy = 'Say which the permit means: "12 months", which roll on, or "calendar year".'
    raise Problem(f"{quoted(text)} is an unknown period.", remedy, "period")
