"""What a recurring report needs beside the ledger: the work-practice checks, their log, and deviations' causes."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum

from common.faults import Problem, quoted
from common.months import Month, long_date, today
from common.words import Vocabulary, name_key

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONDAY_TO_FRIDAY = frozenset(range(5))


class Frequency(StrEnum):
    DAY = "day of operation"
    WEEK = "week"
    MONTH = "month"
    QUARTER = "quarter"
    YEAR = "year"


class Result(StrEnum):
    FINE = "fine"
    NOT_FINE = "not fine"
    NOT_RUNNING = "not running"  # a holiday or a shutdown, which is no day of operation


FREQUENCIES = Vocabulary(
    "frequency",
    {each.value: each for each in Frequency},
    {
        "day of operation": "day,daily,each day,operating day,each day of operation",
        "week": "weekly,each week",
        "month": "monthly,each month",
        "quarter": "quarterly,each quarter",
        "year": "yearly,annual,annually,each year",
    },
)
RESULTS = Vocabulary(
    "result",
    {each.value: each for each in Result},
    {"fine": "OK,pass,passed", "not fine": "not OK,fail,failed"},
)


@dataclass(frozen=True)
class Account:
    cause: str = ""
    corrective_action: str = ""

    def __bool__(self) -> bool:
        return bool(self.cause or self.corrective_action)


@dataclass(frozen=True)
class Entry:
    day: date
    result: Result
    note: str = ""
    done_by: str = ""
    entered_on: date | None = None  # a file need not say

    @property
    def key(self) -> tuple[date, Result]:
        """A day can hold both results, so that putting a fault right does not erase it."""
        return self.day, self.result

    @property
    def is_back_dated(self) -> bool:
        return self.entered_on is not None and self.entered_on > self.day


@dataclass(frozen=True)
class Practice:
    """A work-practice check."""

    name: str
    frequency: Frequency
    first_date: date
    last_date: date | None = None
    weekdays: frozenset[int] = (
        frozenset()
    )  # of a daily check: the days on which the plant runs, Monday being 0
    citation: str = ""
    log: tuple[Entry, ...] = ()  # oldest first
    accounts: Mapping[date, Account] = field(default_factory=dict)  # by the first day of the deviation
    pk: int | None = field(default=None, compare=False)

    @property
    def schedule(self) -> tuple[object, ...]:
        """What decides which checks were owed."""
        return self.frequency, self.first_date, self.weekdays

    @property
    def how_often(self) -> str:
        return f"each {self.frequency}" + f" ({weekdays_text(self.weekdays)})" * bool(self.weekdays)

    def is_in_force(self, day: date) -> bool:
        return self.first_date <= day <= (self.last_date or day)


@dataclass(frozen=True)
class Logbook:
    practices: tuple[Practice, ...] = ()
    accounts: Mapping[Month, Account] = field(default_factory=dict)  # of months over a limit


def in_order(entries: Iterable[Entry]) -> tuple[Entry, ...]:
    return tuple(sorted(entries, key=lambda entry: entry.key))


def weekdays_text(days: Iterable[int]) -> str:
    numbers = sorted(days)
    names = [WEEKDAYS[number][:3] for number in numbers]
    is_run = len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1
    return f"{names[0]} to {names[-1]}" if is_run else "; ".join(names)


def parse_weekdays(text: str) -> frozenset[int]:
    def number(word: str) -> int:
        word = word.strip(" .")
        for index, name in enumerate(WEEKDAYS):
            if len(word) > 1 and name.lower().startswith(word):
                return index
        remedy = "Write them like Mon to Fri, or Mon; Wed; Sat."
        raise Problem(f"{quoted(text)} does not name days of the week.", remedy, "weekdays")

    days: set[int] = set()
    for part in filter(str.strip, re.split(r"[;,/]|\band\b", text.lower())):
        ends = [number(word) for word in re.split(r"\bto\b|[-–—]", part, maxsplit=1)]
        days |= {(ends[0] + step) % 7 for step in range((ends[-1] - ends[0]) % 7 + 1)}
    return frozenset(days)


def check_not_ahead(day: date | None, column: str) -> None:
    if day and day > today():
        raise Problem(f"{long_date(day)} is in the future.", "Give today or an earlier day.", column)


def check_practice(practice: Practice, other_names: Iterable[str]) -> None:
    if name_key(practice.name) in map(name_key, other_names):
        raise Problem(f"There is already a check named {quoted(practice.name)}.", "Use another name.", "name")
    check_not_ahead(practice.first_date, "first_date")
    check_not_ahead(practice.last_date, "last_date")
    if practice.last_date and practice.last_date < practice.first_date:
        raise Problem("The check ends before its first date.", "Correct one of the two.", "last_date")
    if practice.frequency is Frequency.DAY and not practice.weekdays:
        raise Problem("No day of the week is given.", "Give those on which the plant runs.", "weekdays")
    if practice.frequency is not Frequency.DAY and practice.weekdays:
        raise Problem("Only a check for each day of operation has weekdays.", "Leave them out.", "weekdays")


def check_entry(practice: Practice, entry: Entry) -> None:
    check_not_ahead(entry.day, "date")
    check_not_ahead(entry.entered_on, "entered_on")
    if not practice.is_in_force(entry.day):
        until = f" to {long_date(practice.last_date)}" if practice.last_date else ""
        cause = f"{quoted(practice.name)} runs from {long_date(practice.first_date)}{until}."
        raise Problem(cause, "Give a day in that time.", "date")
    if entry.entered_on and entry.entered_on < entry.day:
        raise Problem("The check was entered before it was done.", "Correct one of the dates.", "entered_on")
    if entry.result is Result.NOT_FINE and not entry.note:
        raise Problem("A check that is not fine needs a note.", "Say what was found.", "note")
    if entry.result is Result.NOT_RUNNING and practice.frequency is not Frequency.DAY:
        cause = f"A check for each {practice.frequency} is owed even when the plant is not running."
        raise Problem(cause, "Use fine or not fine.", "result")
