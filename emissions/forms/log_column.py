"""One line of the month in the daily log: a box for each day."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from common.faults import Problem
from common.numbers import parse_amount, plain
from common.units import UNITS
from emissions.core.checks import check_event_date, line_problems
from emissions.core.daily_log import Column, Heading, Rest
from emissions.core.days import days_of
from emissions.core.methods import CURES
from emissions.core.records import Records

REST_WORDS = {Rest.WITHIN: "Are part of it", Rest.BESIDE: "Add to it", Rest.DROPPED: "Replace it"}


def heading_text(records: Records, heading: Heading) -> str:
    """By keys, so that a new name does not spoil an open page."""
    point, material = records.points[heading.point], records.materials[heading.material]
    parts = point.pk, material.pk, heading.unit, heading.cure, heading.stock_count, heading.method or ""
    return "|".join(map(str, parts))


def heading_in(records: Records, text: str) -> Heading | None:
    point, material, unit, cure, count, method = [*text.split("|", 5), *[""] * 5][:6]
    code = next((code for code, each in records.points.items() if str(each.pk) == point), None)
    name = next((name for name, each in records.materials.items() if str(each.pk) == material), None)
    in_unit, cured, applied = UNITS.get(unit), CURES.get(cure), records.methods.get(method)
    if (
        code
        and name
        and in_unit
        and cured
        and (applied or not method)
        and count.isdecimal()
        and len(count) < 5
    ):
        return Heading(code, name, in_unit, applied, cured, int(count))
    return None


@dataclass(frozen=True)
class Box:
    name: str
    text: str
    error: str


class LogColumn:
    """`data` is None for a column that the page did not have, which then stays as it is on record."""

    def __init__(self, records: Records, stored: Column, data: Mapping[str, str] | None, rest: Rest) -> None:
        self.stored = self.edited = stored
        self.heading, self.text = stored.heading, heading_text(records, stored.heading)
        self.name = "c" + hashlib.sha256(self.text.encode()).hexdigest()[:10]
        sent = data or {}
        self.rest = next((each for each in Rest if each == sent.get(f"{self.name}-rest")), rest)
        self.typed = {
            day: sent.get(f"{self.name}-{day}", plain(stored.days[day]) if day in stored.days else "").strip()
            for day in range(1, stored.month.last_day.day + 1)
        }
        self.errors: dict[int, str] = {}  # by day; 0 for the whole column
        if data is not None:
            self._read(records)

    def box(self, day: int) -> Box:
        return Box(f"{self.name}-{day}", self.typed[day], self.errors.get(day, ""))

    @property
    def label(self) -> str:
        return f"{self.heading.material} at {self.heading.point}"

    @property
    def is_changed(self) -> bool:
        return self.edited != self.stored

    def _read(self, records: Records) -> None:
        amounts: list[tuple[int, Decimal]] = []
        for day, text in self.typed.items():
            try:
                if (amount := parse_amount(text or "0", "quantity")) and day not in self.stored.days:
                    check_event_date(self.stored.month.first_day.replace(day=day), records.first_month)
                amounts.append((day, amount))
            except Problem as problem:
                self.errors[day] = str(problem)
        heading, month = self.heading, self.stored.month
        try:
            edited = self.stored.with_days(days_of(amounts), self.rest)
            how = month, edited.total, heading.unit, heading.method
            problems = line_problems(records.materials[heading.material], records.points[heading.point], *how)
            if problems and edited != self.stored:
                raise problems[0]
        except Problem as problem:
            self.errors[0] = str(problem)
        else:
            self.edited = edited
