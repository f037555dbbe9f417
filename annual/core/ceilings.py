"""The most that limits allow of a pollutant, given what each point could emit."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cache
from math import ceil
from typing import NamedTuple

from common.numbers import ONE, ZERO
from common.units import LB_PER_TON
from compliance.core.limits import Comparison, Limit
from compliance.core.measures import TON, Measure
from emissions.core.substances import Substance


class Ceiling(NamedTuple):
    """Sorts so that "less than 10" comes before 10."""

    tons: Decimal
    is_reached: bool = True

    def reaches(self, tons: Decimal) -> bool:
        return self >= Ceiling(tons)


def together(parts: Iterable[Ceiling]) -> Ceiling:
    parts = list(parts)
    return Ceiling(sum((part.tons for part in parts), ZERO), all(part.is_reached for part in parts))


def tons_a_year(limit: Limit) -> Decimal | None:
    """The most that it allows in a year. None unless it is on all that its points emit in a month or longer."""
    is_plain = (
        limit.measure is Measure.EMISSIONS and not limit.lines and not isinstance(limit.pollutant, Substance)
    )
    if not is_plain or limit.period.is_part_of_a_month:
        return None
    amount = limit.amount * ceil(12 / limit.period.length)
    return amount if limit.unit == TON else limit.unit.convert(amount) / LB_PER_TON


def ceiling(by_point: Mapping[str, Decimal], limits: Sequence[Limit], share: Decimal = ONE) -> Ceiling:
    """`share` is how much of what the limits count is this pollutant. Where scopes overlap, this errs high."""
    yearly = [(limit, tons) for limit in limits if (tons := tons_a_year(limit)) is not None]

    @cache
    def of(points: frozenset[str]) -> Ceiling:
        bounds = [together(Ceiling(by_point[point]) for point in sorted(points))]
        for limit, tons in yearly:
            inside = points & limit.scope if limit.scope else points
            if inside == points:
                bounds.append(Ceiling(tons * share, limit.comparison is Comparison.AT_MOST))
            elif inside:
                bounds.append(together([of(inside), of(points - inside)]))
        return min(bounds)

    emitting = frozenset(point for point, tons in by_point.items() if tons)
    return of(emitting) if emitting else Ceiling(ZERO)
