"""The most that limits allow of a pollutant, given what each point could emit."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from common.numbers import ONE, ZERO
from compliance.core.limits import Comparison, Limit


class Ceiling(NamedTuple):
    """Sorts so that "less than 10" comes before 10."""

    tons: Decimal
    is_reached: bool = True

    def reaches(self, tons: Decimal) -> bool:
        return self >= Ceiling(tons)


def together(parts: Iterable[Ceiling]) -> Ceiling:
    parts = list(parts)
    return Ceiling(sum((part.tons for part in parts), ZERO), all(part.is_reached for part in parts))


def ceiling(by_point: Mapping[str, Decimal], limits: Sequence[Limit], share: Decimal = ONE) -> Ceiling:
    """`share` is how much of what the limits count is this pollutant. Where scopes overlap, this errs high."""

    @cache
    def of(points: frozenset[str]) -> Ceiling:
        bounds = [together(Ceiling(by_point[point]) for point in sorted(points))]
        for limit in limits:
            inside = points & limit.scope if limit.scope else points
            if inside == points:
                bounds.append(Ceiling(limit.tons * share, limit.comparison is Comparison.AT_MOST))
            elif inside:
                bounds.append(together([of(inside), of(points - inside)]))
        return min(bounds)

    emitting = frozenset(point for point, tons in by_point.items() if tons)
    return of(emitting) if emitting else Ceiling(ZERO)
