"""From a line's quantity to the pounds that its factors apply to, also where it is a percent of the resin."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from common.faults import Problem, quoted
from common.months import Month
from common.numbers import HUNDRED, ZERO
from common.units import POUND, UNITS, Unit
from common.words import name_key
from emissions.core.records import PERCENT_OF_RESIN, Usage
from materials.core.sds import Material, Revision


def neat_pounds(quantity: Decimal, unit: Unit, revision: Revision) -> Decimal:
    """A volume needs a density, which the checks have seen to."""
    return unit.convert(quantity) * (
        (revision.lb_per_gal or ZERO) if unit.is_volume else revision.neat_lb_per_lb
    )


def parse_line_unit(text: str) -> Unit:
    """A bare % is not enough: it could be of anything."""
    is_percent = name_key(text).replace("percent", "%").replace(" ", "") in ("%ofresin", "%resin")
    return PERCENT_OF_RESIN if is_percent else UNITS.parse(text)


def as_entered(usage: Usage) -> Usage:
    """For a line read with its unit as typed. A percent's pounds are 0 until `with_catalyst` has its month."""
    if usage.unit is not PERCENT_OF_RESIN:
        return usage
    return replace(usage, quantity=ZERO, unit=POUND, percent_of_resin=usage.quantity)


def with_catalyst(lines: Iterable[Usage], materials: Mapping[str, Material]) -> tuple[Usage, ...]:
    """Works out each percent afresh, so that a corrected resin figure corrects its catalyst too."""
    lines = tuple(lines)
    resin = _resin_beside_percents(lines, materials)
    return tuple(
        line
        if line.percent_of_resin is None
        else replace(
            line, quantity=resin.get((line.month, line.point), ZERO) * line.percent_of_resin / HUNDRED
        )
        for line in lines
    )


def percent_problems(
    lines: Sequence[Usage], materials: Mapping[str, Material]
) -> Iterator[tuple[Usage, Problem]]:
    resin = _resin_beside_percents(lines, materials)
    for line in lines:
        if line.percent_of_resin is None:
            continue
        if materials[line.material].kind.has_methods:
            cause = (
                f"{quoted(line.material)} is itself a resin or gelcoat, so it cannot be a percent of them."
            )
            yield line, Problem(cause, "Give its weight or volume.", "unit")
        elif line.percent_of_resin > HUNDRED:
            yield (
                line,
                Problem("This is over 100% of the resin.", "Check the quantity and its unit.", "quantity"),
            )
        elif line.percent_of_resin and (line.month, line.point) not in resin:
            cause = f"{line.point} has no resin or gelcoat in {line.month.name} for this to be a percent of."
            yield line, Problem(cause, "Enter that first, or give the weight or volume.", "unit")


def _resin_beside_percents(
    lines: Sequence[Usage], materials: Mapping[str, Material]
) -> dict[tuple[Month, str], Decimal]:
    wanted = {(line.month, line.point) for line in lines if line.percent_of_resin is not None}
    return (
        resin_pounds((line for line in lines if (line.month, line.point) in wanted), materials)
        if wanted
        else {}
    )


def resin_pounds(
    lines: Iterable[Usage], materials: Mapping[str, Material]
) -> dict[tuple[Month, str], Decimal]:
    """Neat pounds of resin and gelcoat, by month and point."""
    pounds: dict[tuple[Month, str], Decimal] = defaultdict(Decimal)
    for line in lines:
        material = materials[line.material]
        if material.kind.has_methods:
            pounds[line.month, line.point] += neat_pounds(
                line.quantity, line.unit, material.revision_for(line.month)
            )
    return dict(pounds)
