"""Calendar months and dates, as people and spreadsheets write them."""

import calendar
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache

from common.faults import Problem, quoted
from common.words import listed
from common.zones import current_zone, today_in

NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
YEARS = range(1970, 2200)


def today() -> date:
    """At the plant that is being worked on."""
    return today_in(current_zone.get())


@dataclass(frozen=True, order=True)
class Month:
    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> "Month":
        return cls(day.year, day.month)

    @classmethod
    def parse(cls, text: str) -> "Month":
        if not text:
            raise Problem("The month is blank.", "Write it like 2025-01.")
        if found := _month_alone(text.strip()):
            return found
        if day := _day(text.strip()):
            return cls.of(day)
        raise Problem(f"{quoted(text)} is not a month.", "Write it like 2025-01.")

    def __str__(self) -> str:
        return f"{self.year:04}-{self.number:02}"

    def __add__(self, months: int) -> "Month":
        return _month_at(self.index + months)

    def __sub__(self, months: int) -> "Month":
        return _month_at(self.index - months)

    def since(self, earlier: "Month") -> int:
        return self.index - earlier.index

    def through(self, last: "Month") -> list["Month"]:
        return list(map(_month_at, range(self.index, last.index + 1)))

    @cached_property
    def index(self) -> int:
        """Months since the year 0."""
        return self.year * 12 + self.number - 1

    @property
    def name(self) -> str:
        return f"{NAMES[self.number - 1]} {self.year}"

    @property
    def short_name(self) -> str:
        return f"{NAMES[self.number - 1][:3]} {self.year}"

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)

    @property
    def last_day(self) -> date:
        return date(self.year, self.number, calendar.monthrange(self.year, self.number)[1])


@lru_cache(maxsize=4096)
def _month_at(index: int) -> Month:
    return Month(index // 12, index % 12 + 1)


def has_ended(month: Month) -> bool:
    return month.last_day < today()


def parse_date(text: str) -> date:
    if day := _day(text.strip()):
        return day
    cause = f"{quoted(text)} is not a date." if text else "The date is blank."
    raise Problem(cause, "Write it like 2025-01-28.")


def month_in(text: str) -> Month | None:
    """For text that may or may not be a month or a date."""
    day = _day(text)
    return Month.of(day) if day else _month_alone(text)


def is_day(text: str) -> bool:
    return _day(text) is not None


def long_date(day: date) -> str:
    return f"{NAMES[day.month - 1]} {day.day}, {day.year}"


def month_runs(months: Sequence[Month]) -> str:
    """Sorted months in words, with three or more in a row given as a range."""
    runs: list[list[Month]] = []
    for month in months:
        if runs and runs[-1][-1] + 1 == month:
            runs[-1].append(month)
        else:
            runs.append([month])
    names: list[str] = []
    for run in runs:
        names += [f"{run[0].name} to {run[-1].name}"] if len(run) > 2 else [month.name for month in run]
    return listed(names)


def month_number(word: str) -> int:
    """The month that a name or its first three or more letters stand for, or 0."""
    word = word.lower().rstrip(".")
    return next((i for i, name in enumerate(NAMES, 1) if len(word) > 2 and name.lower().startswith(word)), 0)


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


@lru_cache(maxsize=4096)
def _month_alone(text: str) -> Month | None:
    if match := re.fullmatch(r"(\d{4})[-/](\d{1,2})|(20\d\d)[M_ ]?(\d\d)", text):
        year, number = int(match[1] or match[3]), int(match[2] or match[4])
    elif match := re.fullmatch(r"(\d{1,2})[-/](\d{4})", text):
        year, number = int(match[2]), int(match[1])
    elif match := re.fullmatch(r"([A-Za-z]{3,9})[-.,'’/_\s]*(\d{4}|\d{2})", text):
        year, number = _year(match[2]), month_number(match[1])
    elif match := re.fullmatch(r"(\d{4})[-/_\s]*([A-Za-z]{3,9})", text):
        year, number = int(match[1]), month_number(match[2])
    else:
        return None
    return Month(year, number) if year in YEARS and 1 <= number <= 12 else None


@lru_cache(maxsize=4096)
def _day(text: str) -> date | None:
    """Slashed dates are month first, as at every plant that holds a US permit."""
    text = re.sub(r"[ T]\d{1,2}:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?$", "", text)
    if match := re.fullmatch(r"(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})", text):
        year, month, day = map(int, match.groups())
    elif match := re.fullmatch(r"(\d{1,2})/(\d{1,2})/(\d{4}|\d\d)|(\d{1,2})-(\d{1,2})-(\d{4})", text):
        first, second, digits = filter(None, match.groups())
        month, day, year = int(first), int(second), _year(digits)
    elif (match := re.fullmatch(r"(\d{1,2})\.(\d{1,2})\.(\d{4})", text)) and int(match[1]) > 12:
        day, month, year = map(int, match.groups())
    elif match := re.fullmatch(r"([A-Za-z]{3,9})\.? (\d{1,2}),? (\d{4})", text):
        month, day, year = month_number(match[1]), int(match[2]), int(match[3])
    elif match := re.fullmatch(r"(\d{1,2})[- ]([A-Za-z]{3,9})[- ](\d{4}|\d\d)", text):
        day, month, year = int(match[1]), month_number(match[2]), _year(match[3])
    else:
        return None
    try:
        return date(year, month, day) if year in YEARS else None
    except ValueError:
        return None
