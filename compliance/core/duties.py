"""The permit's duties other than the limits. Dates that follow from the records are worked out here."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from common.months import long_date
from emissions.core.records import Records

DAYS_BEFORE_START_UP, DAYS_AFTER_START_UP = 30, 15


@dataclass(frozen=True)
class Owed:
    key: str
    title: str
    due: date | None = None
    yearly: bool = False


# Every plant starts with these. Their dates are each permit's own, so they start with none.
USUAL_DUTIES = (
    Owed("", "Check that solvents and cleaners are kept in closed, marked containers"),
    Owed("", "Check that a copy of the permit is on site"),
    Owed("", "File the annual emissions inventory", yearly=True),
)


def tri_due(year: int) -> date:
    """Of the Toxics Release Inventory's report on a year (40 CFR 372.30)."""
    return date(year + 1, 7, 1)


def tri_owed(year: int, is_certain: bool = True) -> Owed:
    report = f"Toxics Release Inventory (TRI) report for {year}"
    return Owed(
        f"tri {year}",
        f"File the {report}" if is_certain else f"Check whether a {report} is due",
        tri_due(year),
    )


def tri_year(key: str) -> int | None:
    """Of the duty with this key, if it is TRI's."""
    return int(key.removeprefix("tri ")) if key.startswith("tri ") else None


def business_days_after(day: date, days: int) -> date:
    """Skips weekends. Holidays count as working days, which errs on the early side."""
    while days:
        day += timedelta(days=1)
        days -= day.weekday() < 5
    return day


def notices(records: Records, notice_days: int, start_up: date | None) -> Iterator[Owed]:
    for day, code in dict.fromkeys((event.date, event.point) for event in records.ssm):
        title = f"Notify the agency of the SSM event at {code} on {long_date(day)}"
        # By the point's key, so that renaming it does not ask for the notice again.
        yield Owed(f"ssm {day} {records.points[code].pk}", title, business_days_after(day, notice_days))
    if start_up:
        before, after = start_up - timedelta(DAYS_BEFORE_START_UP), start_up + timedelta(DAYS_AFTER_START_UP)
        yield Owed(
            "before start-up", f"Notify the agency of the start-up planned for {long_date(start_up)}", before
        )
        yield Owed("after start-up", f"Notify the agency of the start-up on {long_date(start_up)}", after)


def a_year_after(day: date) -> date:
    return day.replace(year=day.year + 1, day=min(day.day, 28) if day.month == 2 else day.day)
