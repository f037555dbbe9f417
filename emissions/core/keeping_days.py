"""A line that is typed or sent again without its dates keeps those on record, for as long as they fit it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from common.numbers import grouped
from emissions.core.days import undated
from emissions.core.records import Usage

# Closest first.
_LIKENESSES: tuple[Callable[[Usage], tuple[object, ...]], ...] = (
    lambda x: (x.point, x.material, x.entered, x.method, x.cure, x.note),
    lambda x: (x.point, x.material, x.entered),
    lambda x: (x.point, x.material, x.unit, x.method, x.cure),
    lambda x: (x.point, x.material),
    lambda x: (x.material, x.entered),
)


def with_days_of(old: Usage | None, line: Usage) -> Usage:
    if not (old and old.days) or line.days or (line.month, line.entered[1]) != (old.month, old.unit):
        return line
    dated = replace(line, days=old.days)
    return dated if undated(dated) >= 0 else line


def why_days_go(old: Usage | None, line: Usage) -> str:
    if not (old and old.days) or with_days_of(old, line).days:
        return ""
    return f"its days add up to {grouped(old.quantity - undated(old))} {old.unit}"


def forerunners(had: Sequence[Usage], lines: Sequence[Usage]) -> list[Usage | None]:
    """For each line, the one on record that it stands for."""
    spare, found = list(had), list[Usage | None]([None] * len(lines))
    for likeness in _LIKENESSES:
        for index, line in enumerate(lines):
            alike = (each for each in spare if likeness(each) == likeness(line))
            if not found[index] and (old := next(alike, None)):
                found[index] = old
                spare.remove(old)
    return found


def keeping_days(had: Sequence[Usage], lines: Sequence[Usage]) -> tuple[Usage, ...]:
    if not any(each.days for each in had):
        return tuple(lines)
    return tuple(map(with_days_of, forerunners(had, lines), lines))
