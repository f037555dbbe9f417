"""A month's values before a change and after it: each limit's, in its own unit, and the 12-month totals."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from common.numbers import ZERO, figure, rounded
from common.units import Unit
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.limits import Limit, Pollutants
from compliance.core.measures import TON
from compliance.core.rule_condition import condition_for
from compliance.core.status import Standing
from emissions.core.voc import VOC
from inspection.core.renamed import limit_in
from materials.core.hap_list import Hap


@dataclass(frozen=True)
class Value:
    """Before and after, with its check on each side where a limit covers it."""

    name: str
    amounts: tuple[Decimal, Decimal]
    checks: tuple[Check | None, Check | None] = (None, None)
    units: tuple[Unit, Unit] = (TON, TON)
    span: str = ""  # its period in words, unless it is a 12-month total of tons

    @property
    def differs(self) -> bool:
        was, now = self.checks
        # A limit that takes over from a later month corrects nothing; one that is rewritten in place does.
        is_corrected = bool(
            was and now and was.limit.from_month == now.limit.from_month and was.limit.rule != now.limit.rule
        )
        # The month's own status can hide this, when another limit decides it.
        turns = bool(self.span and now and (now.status is not was.status if was else now.is_broken))
        before, after = (
            rounded(unit.convert(x), 15) for unit, x in zip(self.units, self.amounts, strict=True)
        )
        return is_corrected or turns or before != after

    @property
    def rank(self) -> tuple[bool, bool, Decimal]:
        was, now = (bool(check and check.is_broken) for check in self.checks)
        percent = max((check.percent for check in self.checks if check), default=Decimal(-1))
        return was != now, self.differs, percent

    @property
    def shown(self) -> list[str]:
        """To the same decimals, and enough of them to tell the two apart, and each from its limit."""
        marks = [*self.amounts, *(check.limit.amount for check in self.checks if check)]
        least = max((check.decimals for check in self.checks if check), default=2)
        shown = [figure(each, least, apart_from=marks) for each in self.amounts]
        decimals = max(len(text.partition(".")[2]) for text in shown)
        return [figure(each, decimals, apart_from=marks) for each in self.amounts]


def values(was: Standing, now: Standing) -> list[Value]:
    """The one that says most of each limit, and one for all the 12-month totals. The foremost is first."""
    totals: list[Value] = []
    others: list[Value] = []
    for before, after in _paired(was, now):
        found = list(_under(was, now, before, after))
        if found and found[0].span:
            others.append(max(found, key=lambda each: each.rank))
        else:
            totals += found
    for hap in dict.fromkeys([*now.rolling.haps, *was.rolling.haps, None, VOC]):
        totals.append(
            Value(hap.name if hap else "Combined HAPs", (was.rolling.tons(hap), now.rolling.tons(hap)))
        )
    others.insert(0, max(totals, key=lambda each: each.rank))
    return sorted(others, key=lambda each: each.rank, reverse=True)


def _paired(was: Standing, now: Standing) -> Iterator[tuple[Condition | None, Condition | None]]:
    """By subject, or else as one stored limit that has been given other lines or another period."""

    def key(condition: Condition) -> object:
        return limit_in(now.plant, condition.limit, condition.plant).subject, condition.limit.unit.is_volume

    def is_rewritten(old: Limit, new: Limit) -> bool:
        is_alike = (old.pk, old.measure, old.pollutant) == (new.pk, new.measure, new.pollutant)
        return bool(old.pk) and is_alike and not (old.is_on_rolling_total and new.is_on_rolling_total)

    old, new = ({key(each): each for each in side.conditions} for side in (was, now))
    added = [each for subject, each in new.items() if subject not in old]
    for subject, before in old.items():
        after = new.get(subject) or next((x for x in added if is_rewritten(before.limit, x.limit)), None)
        added = [each for each in added if each is not after]
        yield before, after
    yield from ((None, after) for after in added)


def _under(
    was: Standing, now: Standing, before: Condition | None, after: Condition | None
) -> Iterator[Value]:
    held = [each for each in (before, after) if each]
    limit = held[-1].limit
    is_total = all(each.limit.is_on_rolling_total for each in held)
    old, new = before or _supposed(was, held[-1]), after or _supposed(now, held[-1])
    haps = [check.hap for each in held for check in each.checks]
    for hap in dict.fromkeys(haps or ([] if is_total else [None])):
        one = hap.name if hap and limit.pollutant is Pollutants.EACH else ""
        yield Value(
            limit.name_for(hap) if is_total or limit.label else limit.what(one),
            (_amount(old, hap), _amount(new, hap)),
            (_check(before, hap), _check(after, hap)),
            (old.limit.unit, new.limit.unit),
            "" if is_total else limit.period.span,
        )


def _supposed(standing: Standing, like: Condition) -> Condition:
    """To read the same figure on the side that has no such limit."""
    limit = limit_in(standing.plant, like.limit, like.plant)
    return condition_for(standing.plant, limit, standing.month, standing.limits)


def _amount(condition: Condition, hap: Hap | None) -> Decimal:
    return condition.in_unit(condition.meter.read(hap).value) + sum(condition.earlier.values(), ZERO)


def _check(condition: Condition | None, hap: Hap | None) -> Check | None:
    if condition is None:
        return None
    return next((each for each in condition.checks if each.hap == hap), None) or condition.check_of(hap)
