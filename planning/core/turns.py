"""What a scenario does to each limit that is over, with it or without it."""

from collections.abc import Sequence
from dataclasses import dataclass

from common.months import Month, month_runs
from common.words import listed
from compliance.core.check import Check, Status
from compliance.core.status import Standing


def turn_name(check: Check) -> str:
    """A change may move lines between a test's groups, so those are taken together."""
    return check.limit.name if check.limit.test else check.name


@dataclass(frozen=True)
class Turn:
    name: str
    was_over: list[Month]
    over: list[Month]
    unsure: list[Month]  # in which the proposed side is neither over nor known to be kept
    figures: list[str]  # that are over on the proposed side

    @property
    def broken(self) -> list[Month]:
        return [month for month in self.over if month not in self.was_over]

    @property
    def cured(self) -> list[Month]:
        return [month for month in self.was_over if month not in (*self.over, *self.unsure)]

    @property
    def kept_from(self) -> Month | None:
        """The first month cured that no month over, or in doubt, follows."""
        return next((x for x in self.cured if all(x > other for other in (*self.over, *self.unsure))), None)

    @property
    def order(self) -> int:
        """Bad news first, and no news last."""
        return 0 if self.broken else 1 if self.over != self.was_over else 2

    @property
    def sentence(self) -> str:
        still = [month for month in self.over if month in self.was_over]
        unsure = [month for month in self.was_over if month in self.unsure]
        kept = [x for x in self.cured if not self.kept_from or x < self.kept_from]
        parts = [f"would go over in {month_runs(self.broken)}"] if self.broken else []
        parts += [f"would be kept from {self.kept_from.name}"] if self.kept_from else []
        parts += [f"would be kept in {month_runs(kept)}"] if kept else []
        parts += [f"may still be over in {month_runs(unsure)}"] if unsure else []
        parts += [f"stays over in {month_runs(still)}"] if still else []
        which = f" Over: {listed(self.figures)}." if self.figures not in ([], [self.name]) else ""
        return f"{self.name} {', and '.join(parts)}.{which}"


def _over(standings: Sequence[Standing], name: str) -> list[Month]:
    return [each.month for each in standings if name in map(turn_name, each.broken)]


def _is_unsure(standing: Standing, like: Sequence[Check]) -> bool:
    limits, name = {check.limit for check in like}, turn_name(like[0])
    return any(
        each.status is Status.INCOMPLETE
        or any(x.status is Status.INCOMPLETE and turn_name(x) == name for x in each.checks)
        for each in standing.conditions
        if each.limit in limits
    )


def turns(current: Sequence[Standing], proposed: Sequence[Standing]) -> list[Turn]:
    by_name: dict[str, list[Check]] = {}
    for check in (each for standing in (*current, *proposed) for each in standing.broken):
        by_name.setdefault(turn_name(check), []).append(check)
    found = []
    for name, checks in by_name.items():
        over = _over(proposed, name)
        unsure = [x.month for x in proposed if x.month not in over and _is_unsure(x, checks)]
        figures = dict.fromkeys(x.name for each in proposed for x in each.broken if turn_name(x) == name)
        found.append(Turn(name, _over(current, name), over, unsure, list(figures)))
    return sorted(found, key=lambda turn: turn.order)
