"""How bad input is refused: by place, cause and remedy."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


class Problem(ValueError):
    """One value cannot be used. `field` is its plant-file column, which is also its form field."""

    def __init__(self, cause: str, remedy: str, field: str = "") -> None:
        super().__init__(f"{cause} {remedy}")
        self.cause = cause
        self.remedy = remedy
        self.field = field

    def at(self, place: str) -> "Fault":
        return Fault(place, self.cause, self.remedy)


@dataclass(frozen=True)
class Fault:
    place: str
    cause: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause} {self.remedy}"


class Refused(Exception):
    """Nothing was done, for all of these reasons."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(dict.fromkeys(faults))
        super().__init__("\n".join(map(str, self.faults)))


def refuse(place: str, cause: str, remedy: str) -> Refused:
    return Refused([Fault(place, cause, remedy)])


@contextmanager
def in_field(field: str) -> Iterator[None]:
    """Pins a problem raised inside to `field`."""
    try:
        yield
    except Problem as problem:
        problem.field = field
        raise


@contextmanager
def refusing_at(place: str) -> Iterator[None]:
    """Turns a problem raised inside into a refusal that names `place`."""
    try:
        yield
    except Problem as problem:
        raise Refused([problem.at(place)]) from None


def quoted(text: object, most: int = 80) -> str:
    """Users' text inside a message: on one line, and short."""
    line = " ".join(str(text).split())
    return f'"{line[:most]}..."' if len(line) > most else f'"{line}"'
