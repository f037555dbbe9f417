"""When a report that repeats is due: so many days after each period ends, or by dates of the year."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from common.faults import Problem, quoted
from common.months import NAMES, Month, month_number
from common.words import counted, listed

LENGTHS = {3: "quarter", 6: "half year", 12: "year"}  # in months
MOST_DAYS = 365
_LEAP_YEAR = 2000
_REMEDY = "Write it like “60 days”, or like “July 31 and January 31”."


@dataclass(frozen=True)
class Term:
    """The months that one report covers."""

    first: Month
    last: Month

    @classmethod
    def starting(cls, first: Month, length: int) -> "Term":
        return cls(first, first + (length - 1))

    @classmethod
    def around(cls, month: Month, length: int) -> "Term":
        """The calendar's quarter, half or year that holds the month."""
        return cls.starting(month - (month.number - 1) % length, length)

    @property
    def length(self) -> int:
        return self.last.since(self.first) + 1

    @property
    def months(self) -> list[Month]:
        return self.first.through(self.last)

    @property
    def following(self) -> "Term":
        return Term.starting(self.last + 1, self.length)

    @property
    def name(self) -> str:
        if self.first == self.last:
            return self.last.name
        start = NAMES[self.first.number - 1] if self.first.year == self.last.year else self.first.name
        return f"{start} to {self.last.name}"

    def holds(self, day: date) -> bool:
        return self.first <= Month.of(day) <= self.last


@dataclass(frozen=True)
class DueRule:
    days: int = 0  # after the term's last day
    dates: tuple[tuple[int, int], ...] = ()  # or else the first of these months and days to follow it

    def __str__(self) -> str:
        if not self.dates:
            return counted(self.days, "day")
        return listed(f"{NAMES[month - 1]} {day}" for month, day in self.dates)

    def due(self, term: Term) -> date:
        end = term.last.last_day
        if not self.dates:
            return end + timedelta(self.days)
        # February 29 is the 28th in other years.
        months = (
            (Month(year, number), day) for year in (end.year, end.year + 1) for number, day in self.dates
        )
        days = (month.first_day.replace(day=min(day, month.last_day.day)) for month, day in months)
        return min(day for day in days if day > end)

    def check_fits(self, term: Term) -> None:
        """Each term of a year needs a date of its own, or one report would wait for the next one's."""
        count = 12 // term.length
        terms = [Term.starting(term.first + n * term.length, term.length) for n in range(count)]
        used = {(day.month, day.day) for day in map(self.due, terms)}
        if self.dates and not len(self.dates) == len(used) == count:
            ends = listed(NAMES[each.last.number - 1] for each in terms)
            raise Problem(
                f"{quoted(self)} does not give each {LENGTHS[term.length]} one date of its own.",
                f"Give {counted(count, 'date')}, to follow the end of {ends}.",
                "due_rule",
            )

    def next_owed(self, length: int, day: date) -> Term:
        """The earliest of the calendar's terms whose report is not overdue on that day."""
        term = Term.around(Month.of(day) - 24, length)
        while self.due(term) < day:
            term = term.following
        return term


def parse_due_rule(text: str) -> DueRule:
    words = re.sub(r"^(due )?(by |within |on )?", "", " ".join(text.lower().split())).rstrip(".")
    if match := re.fullmatch(r"(\d{1,9})(?: ?(?:calendar )?days?)?", words, re.ASCII):
        if not 1 <= int(match[1]) <= MOST_DAYS:
            cause = f"A report cannot be due in {match[1]} days."
            raise Problem(cause, f"Give from 1 to {MOST_DAYS}.", "due_rule")
        return DueRule(int(match[1]))
    parts = [part.strip() for part in re.split(r",|;|&|\band\b", words) if part.strip()]
    dates = [each for part in parts if (each := _day_of_year(part))]
    if not parts or len(dates) < len(parts):
        raise Problem(
            f"{quoted(text)} is neither a number of days nor dates of the year.", _REMEDY, "due_rule"
        )
    return DueRule(dates=tuple(dates))


def _day_of_year(text: str) -> tuple[int, int] | None:
    match = re.fullmatch(r"(?:([a-z]+)\.? ?|(\d{1,2})/)(\d{1,2})(?:st|nd|rd|th)?", text, re.ASCII)
    if not match:
        return None
    number, day = month_number(match[1]) if match[1] else int(match[2]), int(match[3])
    return (number, day) if 1 <= number <= 12 and 1 <= day <= Month(_LEAP_YEAR, number).last_day.day else None
