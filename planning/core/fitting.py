"""How many of one unit of usage fit into a month, under whatever kinds of limit it has."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import count
from math import floor
from typing import NamedTuple

from common.numbers import LARGEST, ZERO, rounded
from compliance.core.check import Check
from compliance.core.doubts import Doubt, Topic
from compliance.core.limits import Limit
from compliance.core.periods import DAY
from compliance.core.rule_condition import RuleCondition
from emissions.core.records import Usage
from planning.core.filling import Figure, Filling
from planning.core.margins import Draw, draws, regroups, rule_conditions
from planning.core.mix import scaled

NOISE_DECIMALS = 12  # so that an amount which lands exactly on a limit is seen to
AIMED_TRIALS = 6  # after these, a search halves its range


@dataclass(frozen=True)
class Room:
    """With no `amount`, either `unknown` says why or no limit applies."""

    amount: Decimal | None = None
    binds: Check | None = None
    pounds_each: Decimal = ZERO  # what one unit adds to a total that binds; gallons, to one by volume
    unknown: str = ""
    its_own: Check | None = None  # under a content or an average that binds: the usage's own figure
    regrouped: Check | None = None  # what binds, once the usage has moved other lines to or from it
    within: Check | None = field(
        default=None, compare=False
    )  # where nothing binds: its own figure under an option

    @property
    def is_barred(self) -> bool:
        """For what it is, and not because a total is used up."""
        return bool(self.its_own or self.regrouped) and not self.amount


class _Bound(NamedTuple):
    steps: int
    exactly: Decimal
    room: Room
    is_sure: bool = True  # else doubts bend the line from here to the limit


def spare(check: Check) -> Decimal:
    """With every open doubt at its worst. Under a limit by the day, on a day that has nothing yet."""
    return (check.amount if check.limit.period == DAY else check.room) - check.unplaced


def _tightness(bound: _Bound) -> tuple[int, Decimal]:
    return bound.steps, bound.exactly


def _fails(check: Check) -> bool:
    return check.is_broken or check.could_break


class Fitting:
    """Amounts are whole numbers of `step` times the unit."""

    def __init__(self, filling: Filling, unit: Sequence[Usage], step: Decimal) -> None:
        self.filling, self.unit, self.step = filling, unit, step
        self.alone = filling.alone(unit)
        self._rates = [filling.plant.ledger.rate(each) for each in unit]
        # The rules' tests are straight lines only from the first step on, where that step regroups the lines.
        self._taken = int(regroups(filling, self._rates))
        self._grouped = filling.with_more([scaled(x, step) for x in unit]) if self._taken else filling

    @property
    def own_doubts(self) -> list[Doubt]:
        """An option may take a line for what else the plant uses, though by itself it would be under none."""
        options = [x.rater for x in rule_conditions(self._grouped) if x.test.is_option]
        unrated = [rate for rate in self._rates if any(x.question(rate) for x in options)]
        unrated += [rate for rate in self._rates if not any(x.rating(rate) for x in options)]
        places = {(rate.material.name, rate.point.code) for rate in unrated}
        doubts = (doubt for standing in self.alone.standings for doubt in standing.open_doubts)
        return [each for each in doubts if each.topic is not Topic.NOT_RATED or each.about[:2] in places]

    def room(self, takes: Callable[[Limit], bool] = lambda limit: True) -> Room:
        added = (each for each in self.alone.checks.values() if each.worst and takes(each.limit))
        bounds = [bound for each in added if not each.limit.test and (bound := self._bound(each))]
        bounds += (
            x for each in rule_conditions(self._grouped) if takes(each.limit) for x in self._under(each)
        )
        if not bounds:
            options = (x for x in rule_conditions(self._grouped) if x.test.is_option)
            owns = (draw.own for each in options for draw in draws(each, self.alone.plant))
            return Room(within=next((own for own in owns if own.allows(own.worst)), None))
        first = min(bounds, key=_tightness)
        records, month = self.filling.plant.records, self.filling.month
        # What the months before the first may lack grows with the busiest month, and waste is shared over lines.
        reaches_back = self.filling.standing.months[0] < records.first_month
        has_waste = records.waste_credit and any(each.month == month for each in records.waste)
        if first.exactly <= 0 or not (reaches_back or has_waste or not all(x.is_sure for x in bounds)):
            return first.room
        sure = (bound for bound in bounds if bound.is_sure and not has_waste)
        return self._tried(first, min(sure, key=_tightness, default=None), takes)

    def _on_record(self, like: Check) -> Check:
        return self.filling.checks.get((like.limit, like.hap)) or replace(like, value=ZERO, unplaced=ZERO)

    def _bound(self, added: Check) -> _Bound | None:
        """`added` is the unit's own value. None where no amount of it reaches the limit."""
        limit, check = added.limit, self._on_record(added)
        is_sure = not (check.unplaced or added.unplaced)
        if limit.measure.adds_up:
            over = next((x for x in self.filling.standing.broken if x.limit == limit), None)
            if over and limit.period != DAY:  # one HAP that is over stops them all
                return _Bound(0, -over.percent, Room(ZERO, over))
            room = Room(None, check, limit.unit.convert(added.worst))
            return self._most(room, spare(check), added.worst, is_sure or limit.period != DAY)
        if added.allows(added.worst):
            return None
        room = Room(ZERO, check, its_own=added)
        # A richer material fits only beside leaner ones that it is averaged with.
        is_averaged = limit.measure.is_average and limit.period != DAY and not _fails(check)
        if not (is_averaged and (weight := self.filling.conditions[limit].weight(None))):
            return _Bound(0, -added.worst_percent, room)
        ledger = self.alone.plant.ledger
        own = self.alone.conditions[limit].weight(None) or sum(
            ledger.work_out(x).throughput_lb for x in self.unit
        )
        return self._most(room, spare(check) * weight, (added.worst - added.amount) * own, is_sure)

    def _under(self, condition: RuleCondition) -> Iterator[_Bound]:
        rich = [each for each in draws(condition, self.alone.plant) if not each.own.allows(each.own.worst)]
        yield from filter(None, (self._drawn(condition, each) for each in rich))
        for check in condition.checks if self._taken else ():
            if _fails(check) and not _fails(self._on_record(check)):
                yield _Bound(0, -check.worst_percent, Room(ZERO, self._on_record(check), regrouped=check))

    def _drawn(self, condition: RuleCondition, draw: Draw) -> _Bound | None:
        """Usage over its own limit fits only into the margin that leaner lines of its group have left."""
        own, limit = draw.own, condition.limit
        is_empty, check = not condition.weight(own.hap), condition.check_of(own.hap)
        if is_empty and not condition.test.is_total:
            check = replace(check, allowed=own.amount)
        recorded = self.filling.checks.get((limit, own.hap)) or replace(check, value=ZERO, unplaced=ZERO)
        room = Room(ZERO, recorded, its_own=own)
        if is_empty or not condition.test.is_averaged or _fails(check):
            return _Bound(0, -own.worst_percent, room)
        left = limit.unit.convert(spare(check)) * condition.divisor(own.hap)
        left += draw.pounds * self._taken * self.step
        return self._most(room, left, draw.pounds, not (check.unplaced or own.unplaced))

    def _most(self, room: Room, left: Decimal, each: Decimal, is_sure: bool) -> _Bound | None:
        assert room.binds
        if not each or left >= each * LARGEST:
            return None
        exactly, limit = rounded(left / each / self.step, NOISE_DECIMALS), room.binds.limit
        steps = floor(exactly)
        if steps == exactly and not limit.comparison.allows(ZERO, ZERO):
            steps -= 1
        steps = max(steps, 0)
        return _Bound(steps, exactly, replace(room, amount=steps * self.step), is_sure)

    def _tried(self, first: _Bound, most: _Bound | None, takes: Callable[[Limit], bool]) -> Room:
        """Puts amounts through the ledger until one keeps the limits and the next does not."""
        fits, steps, failed = 0, first.steps, None
        too_many = most.steps + 1 if most else None
        trials: list[tuple[int, dict[Figure, Check]]] = []
        for number in count():
            checks = self.filling.with_more([scaled(x, steps * self.step) for x in self.unit]).checks
            trials.append((steps, checks))
            newly = (x for x in checks.values() if takes(x.limit) and not _fails(self._on_record(x)))
            if steps and (check := next(filter(_fails, newly), None)):
                too_many, failed = steps, check
            else:
                fits = steps
            if too_many is None:
                if (steps := fits + 8**number) * self.step > LARGEST:
                    return Room()
            elif too_many <= fits + 1:
                break
            else:
                aim = _aim(trials, failed) if number < AIMED_TRIALS else None
                steps = min(max((fits + too_many) // 2 if aim is None else aim, fits + 1), too_many - 1)
        if fits == first.steps or not failed:
            return (most if most and fits == most.steps else first).room
        amount, binds = fits * self.step, self._on_record(failed)
        if not binds.limit.measure.adds_up:
            return Room(amount, binds, its_own=self._own(binds))
        return Room(amount, binds, binds.limit.unit.convert(spare(binds)) / (amount or self.step))

    def _own(self, binds: Check) -> Check | None:
        condition = self._grouped.conditions[binds.limit]
        if isinstance(condition, RuleCondition):
            return next((x.own for x in draws(condition, self.alone.plant) if x.own.hap == binds.hap), None)
        return self.alone.checks.get((binds.limit, binds.hap))


def _aim(trials: Sequence[tuple[int, dict[Figure, Check]]], failed: Check | None) -> int | None:
    """Where the line through the last two trials meets the limit."""
    if len(trials) < 2 or not failed:
        return trials[-1][0] + (-1 if failed else 1)
    (one, before), (other, after) = ((n, each.get((failed.limit, failed.hap))) for n, each in trials[-2:])
    if not (before and after) or not (rise := (after.worst - after.amount) - (before.worst - before.amount)):
        return None
    return floor(other + (after.amount - after.worst) * (other - one) / rise)
