"""When a check is owed, and which were missed."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from common.months import Month, has_ended, long_date, today
from common.words import counted
from compliance.core.logbook import Entry, Frequency, Practice, Result
from compliance.core.recurring import Term
from emissions.core.ledger import Ledger

DAY = timedelta(days=1)
_MONTHS = {Frequency.MONTH: 1, Frequency.QUARTER: 3, Frequency.YEAR: 12}


@dataclass(frozen=True)
class Round:
    """A day, or the calendar's week, month, quarter or year, in which a check is owed once."""

    first: date
    last: date

    @classmethod
    def around(cls, day: date, frequency: Frequency) -> "Round":
        if frequency is Frequency.DAY:
            return cls(day, day)
        if frequency is Frequency.WEEK:
            monday = day - day.weekday() * DAY
            return cls(monday, monday + 6 * DAY)
        term = Term.around(Month.of(day), _MONTHS[frequency])
        return cls(term.first.first_day, term.last.last_day)

    @property
    def days(self) -> list[date]:
        return [self.first + n * DAY for n in range((self.last - self.first).days + 1)]

    @property
    def name(self) -> str:
        if self.first == self.last:
            return long_date(self.first)
        if len(self.days) == 7:
            return f"Week of {long_date(self.first)}"
        return Term(Month.of(self.first), Month.of(self.last)).name


def due_by(practice: Practice, day: date, last_done: date | None) -> date | None:
    """The day by which it must be done, if on `day` it is still to do. `last_done` is the latest up to that day."""
    now = Round.around(day, practice.frequency)
    is_day_off = practice.frequency is Frequency.DAY and day.weekday() not in practice.weekdays
    is_done = last_done is not None and last_done >= now.first
    is_owed = practice.first_date <= day and practice.is_in_force(now.last)
    return now.last if is_owed and not (is_day_off or is_done) else None


class Upkeep:
    """How one check was kept in the months of a report. A round belongs to the report in which it ends."""

    def __init__(self, practice: Practice, term: Term, ledger: Ledger) -> None:
        self.practice, self.term, self.ledger = practice, term, ledger
        self._checked = {each.day for each in practice.log if each.result is not Result.NOT_RUNNING}
        self._closed = {each.day for each in practice.log if each.result is Result.NOT_RUNNING}

    @property
    def applies(self) -> bool:
        first, last = self.term.first.first_day, self.term.last.last_day
        return self.practice.first_date <= last and (self.practice.last_date or last) >= first

    @cached_property
    def done(self) -> list[Entry]:
        return [x for x in self.practice.log if self.term.holds(x.day) and x.result is not Result.NOT_RUNNING]

    @property
    def failed(self) -> list[Entry]:
        return [each for each in self.done if each.result is Result.NOT_FINE]

    @cached_property
    def missed(self) -> list[Round]:
        return [each for each in self._owed() if self._checked.isdisjoint(each.days)]

    @property
    def doubts(self) -> Iterator[str]:
        """The days of operation on record can show that the plant ran on days that nothing names."""
        if self.practice.frequency is not Frequency.DAY:
            return
        known = self._checked | {each.first for each in self.missed}
        for month in filter(has_ended, self.term.months):
            ran = max((x.days or 0 for x in self.ledger.records.operation if x.month == month), default=0)
            days = Round(month.first_day, month.last_day).days
            covered = sum(day in known or not self.practice.is_in_force(day) for day in days)
            if ran > covered:
                yield (
                    f"The plant ran on {counted(int(ran), 'day')} in {month.name}, and the check "
                    f"“{self.practice.name}” accounts for only {covered}."
                )

    def _owed(self) -> Iterator[Round]:
        """Those that have ended. One that the check's own end cut short is not owed."""
        practice = self.practice
        end = min(self.term.last.last_day, today() - DAY, practice.last_date or date.max)
        each = Round.around(max(self.term.first.first_day, practice.first_date), practice.frequency)
        while each.last <= end:
            if practice.frequency is not Frequency.DAY or self._ran_on(each.first):
                yield each
            each = Round.around(each.last + DAY, practice.frequency)

    def _ran_on(self, day: date) -> bool:
        if day in self._days_with_usage:
            return True
        month = Month.of(day)
        is_idle = self.ledger.is_idle(month) and self.ledger.records.complete.get(month) is not False
        return day.weekday() in self.practice.weekdays and day not in self._closed and not is_idle

    @cached_property
    def _days_with_usage(self) -> set[date]:
        lines = (line for month in self.term.months for line in self.ledger.usage(month))
        return {x.month.first_day.replace(day=day) for x in lines for day, quantity in x.days if quantity}
