"""Waste shipped off site, which is taken off its material's lines at its point, each by its weight."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal

from common.faults import Problem
from common.months import Month
from common.numbers import HUNDRED, ONE, ZERO, brief, rounded
from emissions.core.records import Usage, Waste
from emissions.core.weighing import neat_pounds
from materials.core.sds import Material

_Key = tuple[Month, str, str]


def waste_pounds(waste: Waste, material: Material) -> Decimal:
    return neat_pounds(
        waste.quantity * waste.percent / HUNDRED, waste.unit, material.revision_for(waste.month)
    )


def waste_shares(
    waste: Sequence[Waste], usage: Sequence[Usage], materials: Mapping[str, Material]
) -> list[Decimal]:
    """The part of each line that left as waste."""
    if not waste:
        return [ZERO] * len(usage)
    shipped, used = _pounds(waste, usage, materials)
    shares = {key: min(shipped[key] / pounds, ONE) for key, pounds in used.items() if pounds}
    return [shares.get(_key(line), ZERO) for line in usage]


def waste_problems(
    waste: Sequence[Waste], usage: Iterable[Usage], materials: Mapping[str, Material]
) -> Iterator[tuple[Waste, Problem]]:
    shipped, used = _pounds(waste, usage, materials)
    for key, last in {_key(each): each for each in waste}.items():
        if rounded(shipped[key], 12) > rounded(used[key], 12):
            cause = (
                f"The waste holds {brief(shipped[key], 2)} lb of {last.material}, but {last.point} used only "
                f"{brief(used[key], 2)} lb in {last.month.name}."
            )
            remedy = (
                "Check the waste's quantity and percent, and the month's usage. Credit no more than was used."
            )
            yield last, Problem(cause, remedy, "quantity")


def _key(each: Waste | Usage) -> _Key:
    return each.month, each.point, each.material


def _pounds(
    waste: Sequence[Waste], usage: Iterable[Usage], materials: Mapping[str, Material]
) -> tuple[dict[_Key, Decimal], dict[_Key, Decimal]]:
    shipped: dict[_Key, Decimal] = defaultdict(Decimal)
    used: dict[_Key, Decimal] = defaultdict(Decimal)
    for each in waste:
        shipped[_key(each)] += waste_pounds(each, materials[each.material])
    for line in usage if waste else ():
        if _key(line) in shipped:
            sds = materials[line.material].revision_for(line.month)
            used[_key(line)] += neat_pounds(line.quantity, line.unit, sds)
    return shipped, used
