"""A file's rows against the line on record: added to it, in its place, or in place of some of its days."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property

from common.tables.row import Row
from common.words import counted
from emissions.core.days import undated
from emissions.core.keeping_days import keeping_days
from emissions.core.records import Usage
from intake.core.changes import ADDED, CHANGED, NEW, SAME, Change, is_recounted
from intake.core.lines import Key, dates, joined, summed, totals, without_days
from intake.core.log import Log, Logged, counts, logged
from plantfile.core.usage.lines import added_up

WAYS = ADD, REPLACE, DAYS = "add", "replace", "days"


class Meeting:
    def __init__(
        self,
        key: Key,
        before: tuple[Usage, ...],
        log: Log,
        read: list[tuple[Row, Usage]],
        needs_dates: bool = False,
    ) -> None:
        self.key, self.before, self.log, self.read = key, before, log, read
        self.needs_dates = needs_dates
        self.rows = logged(read)
        self.known = log.known(self.rows)
        self.fresh = [row for row, is_known in zip(self.rows, self.known, strict=True) if not is_known]
        self.is_dated = log.is_dated and all(row.day for row in self.rows)  # on both sides

    def change(self, way: str) -> Change:
        if way == REPLACE or not self.before or self.is_restated:
            return self._replacing
        return self._redoing_days if way == DAYS else self._adding

    def days(self, way: str) -> set[date]:
        month, rows = self.key[0], (*self.rows, *(() if way == REPLACE else self.log.rows))
        return {
            month.first_day.replace(day=min(day, month.last_day.day))
            for day in {row.day for row in rows}
            if day
        }

    @cached_property
    def is_restated(self) -> bool:
        """The figure on record again, with no dates to say that it is further usage."""
        is_equal = totals(self.before, by_method=False) == totals(self._replacing.after, by_method=False)
        return is_equal and not (self.is_dated and self.fresh)

    @property
    def follows_on(self) -> bool:
        """Whether adding is plainly what is meant."""
        if not self._is_all_logged or not self.stock_follows_on:
            return False
        if not self.is_dated:
            return not self.fresh
        if not any(self.known):
            return not {row.day for row in self.rows} & {row.day for row in self.log.rows}
        # The same log again: nothing in the days that both cover may have been corrected or moved.
        earlier = self.log.rows
        is_whole = counts(row for row in earlier if row.day in _span(self.rows)) <= counts(self.rows)
        return is_whole and not any(row.day in _span(earlier)[1:-1] for row in self.fresh)

    @property
    def stock_follows_on(self) -> bool:
        was = [line.stock for line in self.before if line.stock]
        now = [row.line.stock for row in sorted(self.fresh, key=lambda row: row.day) if row.line.stock]
        return not (was and now) or was[-1].closing_stock * was[-1].size == now[0].opening_stock * now[0].size

    @cached_property
    def _is_all_logged(self) -> bool:
        """False where someone typed, sent or corrected any of it."""
        in_log = summed(row.line for row in self.log.rows)
        if self.is_dated and dates(self.before) and dates(self.before) != dates(in_log):
            return False
        return totals(in_log, by_method=False) == totals(self.before, by_method=False)

    @cached_property
    def _replacing(self) -> Change:
        notes = {line.note for line in self.before}
        read = [
            (row, replace(line, note=min(notes)) if len(notes) == 1 and "note" not in row.cells else line)
            for row, line in self.read
        ]
        lines = tuple(added_up(read))
        lines = lines if dates(lines) else keeping_days(summed(self.before), lines)
        return self._to(lines, CHANGED, Log().then(self.rows))

    @cached_property
    def _adding(self) -> Change:
        more = added_up([each for each, is_known in zip(self.read, self.known, strict=True) if not is_known])
        return self._to(joined(self.before, tuple(more)), ADDED, self.log.then(self.fresh))

    @cached_property
    def _redoing_days(self) -> Change:
        """Where the days on record are not known, none can be taken out."""
        kept = self.log.without(_span(self.rows))
        if not (self.is_dated and self._is_all_logged):
            return self._redoing_typed_days
        if kept == self.log:
            return self._adding
        others = summed(row.line for row in kept.rows)
        if len(ways := {(line.method, line.cure) for line in self.before}) == 1:  # which may be a correction
            [(method, cure)] = ways
            others = tuple(replace(line, method=method, cure=cure) for line in others)
        return self._to(joined(others, tuple(added_up(self.read))), CHANGED, kept.then(self.rows))

    @property
    def _redoing_typed_days(self) -> Change:
        """Where the daily log or the API gave the dates."""
        given = [line for _, line in self.read]
        if not all(row.day for row in self.rows) or any(
            x.stock or undated(x) for x in (*self.before, *given)
        ):
            return self._adding
        others = without_days(self.before, _span(self.rows))
        if dates(others) == dates(self.before):
            return self._adding
        return self._to(joined(others, tuple(added_up(self.read))), CHANGED, Log().then(self.rows))

    def _to(self, after: tuple[Usage, ...], outcome: str, log: Log) -> Change:
        if not self.before:
            return Change(self.key, NEW, (), after, log)
        # A file that names no method cannot alter how the same total is split among them.
        by_method = any(row.cells.get("method") or row.cells.get("cure") for row, _ in self.read)
        is_equal = totals(self.before, by_method) == totals(after, by_method)
        if is_equal and not (is_recounted(self.before, after) or self._is_redated(after)):
            return Change(self.key, SAME, self.before, self.before)
        return Change(self.key, outcome, self.before, after, log)

    def _is_redated(self, after: tuple[Usage, ...]) -> bool:
        """Dates alone are worth adding to a line only where a limit reads them."""
        was, now = dates(self.before), dates(after)
        return bool(now and (was or self.needs_dates)) and was != now


def about_adding(meetings: Sequence[Meeting]) -> list[str]:
    """What a person who adds might not expect. Where nothing is added at all, the preview says so itself."""
    if not any(each.change(ADD).outcome == ADDED for each in meetings):
        return []
    found = [
        f"{material} at {point} in {month.name}: the opening stock is not the closing stock on record. Is some "
        "of it counted twice, or not at all?"
        for each in meetings
        if not (each.is_restated or each.stock_follows_on)
        for month, point, material in [each.key]
    ]
    if number := sum(sum(each.known) for each in meetings if each.is_dated):
        found.append(
            f"{counted(number, 'row')} of the file will not be added, having the same day and amount as a row "
            "imported before. If that is further usage, as of another shift, enter it on the month's page."
        )
    undated = [each for each in meetings if not each.is_dated and any(row.line.quantity for row in each.rows)]
    if number := sum(each.is_restated or any(each.known) for each in undated if each.before):
        found.append(
            f"On {counted(number, 'line')} the file repeats a figure that is on record, so that is not added again. "
            "If it is further usage, enter it on the month's page."
        )
    return found


def _span(rows: Sequence[Logged]) -> range:
    return range(min(row.day for row in rows), max(row.day for row in rows) + 1)
