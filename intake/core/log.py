"""The rows that imports have put into a line, by which a later file's rows are known again."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from common.tables.row import Row
from emissions.core.records import Usage
from intake.core.lines import Key, entry_of, line_of
from plantfile.core.usage.lines import day_of


@dataclass(frozen=True, slots=True)
class Logged:
    day: int  # 0 for a row that names only its month
    line: Usage

    @property
    def identity(self) -> tuple[object, ...]:
        """Without its method, which a blank cell takes from whatever is on record at the time."""
        return self.day, *self.line.entered


def logged(read: Iterable[tuple[Row, Usage]]) -> tuple[Logged, ...]:
    return tuple(Logged(day_of(row), line) for row, line in read)


def counts(rows: Iterable[Logged]) -> Counter[tuple[object, ...]]:
    return Counter(row.identity for row in rows)


@dataclass(frozen=True)
class Log:
    parts: tuple[tuple[Logged, ...], ...] = ()  # one for each import

    @property
    def rows(self) -> list[Logged]:
        return [row for part in self.parts for row in part]

    @property
    def is_dated(self) -> bool:
        return bool(self.rows) and all(row.day for row in self.rows)

    def known(self, rows: Sequence[Logged]) -> list[bool]:
        """For each row, whether it is here already. With no date, an amount alone proves little, so such rows
        are known only where all those of an earlier file come again."""
        left, given = counts(row for row in self.rows if row.day), counts(rows)
        for part in self.parts:
            if (undated := counts(row for row in part if not row.day)) <= given:
                left += undated
        found = []
        for row in rows:
            found.append(left[row.identity] > 0)
            left[row.identity] -= 1
        return found

    def then(self, rows: Iterable[Logged]) -> "Log":
        return Log((*self.parts, tuple(rows)))

    def without(self, days: range) -> "Log":
        return Log(tuple(tuple(row for row in part if row.day not in days) for part in self.parts))

    @property
    def as_data(self) -> list[Any]:
        return [
            [[row.day, *entry_of(replace(row.line, note=""))] for row in part] for part in self.parts if part
        ]

    @classmethod
    def from_data(cls, key: Key, data: list[Any]) -> "Log":
        return cls(tuple(tuple(Logged(day, line_of(key, entry)) for day, *entry in part) for part in data))
