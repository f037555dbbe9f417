"""Looking up, from one table, the things that another table names."""

from collections.abc import Mapping
from functools import cache
from typing import Generic, TypeVar

from common.faults import quoted
from common.tables.row import Row
from common.words import did_you_mean, name_key

T = TypeVar("T")


class Names(Generic[T]):
    """A name whose own row was faulty is known but has no value, so one fault is not reported many times."""

    def __init__(
        self, noun: str, table: str, known: Mapping[str, T | None], is_complete: bool = True
    ) -> None:
        self.noun, self.table, self.is_complete = noun, table, is_complete
        self.sound = {name: value for name, value in known.items() if value is not None}
        self.names = list(known)
        self.only = next(iter(known.values())) if len(known) == 1 else None
        self._question = cache(lambda name: did_you_mean(name, self.names))
        self._by_key = {name_key(name): value for name, value in known.items()}

    def find(self, row: Row, column: str, name: str | None = None) -> T | None:
        name = name or row.name(column)
        if name and name_key(name) not in self._by_key and self.is_complete:
            row.fault(
                column,
                f"{quoted(name)} is an unknown {self.noun}.",
                f"{self._question(name)}Correct the name, or add it to the {self.table} table.",
            )
        return self._by_key.get(name_key(name))
