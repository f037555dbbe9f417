"""How much more a month can take before any limit in force is broken."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from functools import cached_property

from common.faults import Problem
from common.months import Month
from common.numbers import HUNDRED, LARGEST, ONE, ZERO
from common.units import GALLON, LB_PER_TON
from compliance.core.check import Check
from compliance.core.doubts import Doubt, Topic
from compliance.core.limits import Limit
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.core.ledger import WINDOW_MONTHS, Line, window
from emissions.core.records import Usage
from emissions.core.weighing import with_catalyst
from materials.core.hap_list import Hap
from planning.core.mix import Mix, blank_line, work_out
from planning.core.splicing import spliced

# Fewer digits than the ledger keeps, so that an amount which lands exactly on a limit is seen to.
_WITHOUT_NOISE = Context(prec=20)


@dataclass(frozen=True)
class Room:
    """With no `amount`, either `unknown` says why or no limit applies."""

    amount: Decimal | None = None
    binds: Check | None = None
    pounds_each: Decimal = ZERO  # what one unit adds to the total that binds
    unknown: str = ""


@dataclass(frozen=True)
class LineRoom:
    usage: Usage
    room: Room


class _BeingFilled(Standing):
    """That the month being filled is not whole, nor those after it, leaves nothing in doubt: their room is there."""

    def __init__(self, plant: Plant, month: Month, being_filled: Month) -> None:
        super().__init__(plant, month)
        self.being_filled = being_filled
        self.missing_months = [each for each in self.missing_months if each < being_filled]
        if month > being_filled:
            self.limits = [limit for limit in self.limits if limit.from_month == month]


def _standings(plant: Plant, month: Month) -> list[Standing]:
    """The month's own, and that of each limit which starts while the month is still in the total."""
    later = (month + 1).through(month + (WINDOW_MONTHS - 1))
    starts = [each for each in later if any(limit.from_month == each for limit in plant.permit.limits)]
    return [_BeingFilled(plant, each, month) for each in (month, *starts)]


def _checks_in(standings: Iterable[Standing]) -> dict[tuple[Limit, Hap | None], Check]:
    return {(check.limit, check.hap): check for standing in standings for check in standing.checks}


class Headroom:
    def __init__(self, plant: Plant, month: Month) -> None:
        self.plant, self.month, self.ledger = plant, month, plant.ledger
        self._standings = _standings(plant, month)
        self.standing = self._standings[0]
        self.mix = Mix.before(self.ledger, month)
        self.dropped_month = month - WINDOW_MONTHS
        self._checks = _checks_in(self._standings)

    @property
    def holds_usage(self) -> bool:
        return any(line.usage.quantity for line in self.ledger.lines(self.month))

    def rule_of(self, check: Check) -> str:
        start = check.limit.from_month
        return check.limit.rule + (f" from {start.name}" if start and start > self.month else "")

    def dropped_tons(self, check: Check) -> Decimal | None:
        """What left the total as this month came in; None if that month was never entered."""
        if self.ledger.is_missing(self.dropped_month):
            return None
        return self.ledger.total(self.dropped_month, check.limit.scope).tons(check.hap)

    def of(self, usage: Usage) -> LineRoom:
        """How much more of this line, in its own unit, if nothing else is added."""
        one = replace(blank_line(usage, self.month), quantity=ONE)
        step = Decimal("0.001") if usage.unit.times >= LB_PER_TON else ONE
        return LineRoom(one, self._room([one, *self._catalyst_for(one)], step))

    def _catalyst_for(self, resin: Usage) -> list[Usage]:
        """A catalyst that is entered as a percent grows with its resin: as in this month, else as in the last."""
        months = (self.ledger.usage(each) for each in (self.month, *reversed(self.mix.months)))
        at_point = next(filter(None, ([x for x in lines if x.point == resin.point] for lines in months)), [])
        percents = [replace(x, month=self.month) for x in at_point if x.percent_of_resin]
        return list(with_catalyst([resin, *percents], self.plant.records.materials)[1:])

    def in_gallons(self, line: LineRoom) -> Decimal | None:
        return (line if line.usage.unit == GALLON else self.of(replace(line.usage, unit=GALLON))).room.amount

    @cached_property
    def of_mix(self) -> Room | None:
        """In whole percent of a usual month."""
        if not self.mix.months:
            return None
        # A percent that this month already holds stands in for the usual amount of that catalyst.
        percents = [each for each in self.ledger.usage(self.month) if each.percent_of_resin]
        held = {(each.point, each.material) for each in percents}
        usual = [x for x in self.mix.usage(self.month, 1 / HUNDRED) if (x.point, x.material) not in held]
        return self._room(with_catalyst([*usual, *percents], self.plant.records.materials), ONE)

    @cached_property
    def main(self) -> LineRoom | None:
        """The line that has lately added most to the tightest total: a resin, at most plants."""
        closest, added = self.standing.closest, dict[Usage, Decimal]()
        hap, scope = (closest.hap, closest.limit.scope) if closest else (None, None)
        for line in self._in_use([*self.mix.months, self.month]):
            blank = blank_line(line.usage, self.month)
            pounds = line.emitted.pounds(hap) if not scope or line.point.code in scope else ZERO
            added[blank] = added.get(blank, ZERO) + pounds
        return self.of(max(added, key=added.__getitem__)) if added else None

    def of_every_line(self) -> list[LineRoom]:
        """All that was used in the 12 months, the latest first."""
        lines = self._in_use(window(self.month)[::-1])
        return [self.of(each) for each in dict.fromkeys(blank_line(x.usage, self.month) for x in lines)]

    def _in_use(self, months: Iterable[Month]) -> Iterator[Line]:
        lines = (line for month in months for line in self.ledger.lines(month))
        return (x for x in lines if x.usage.quantity and not (x.material.retired or x.point.retired))

    def _room(self, unit: Sequence[Usage], step: Decimal) -> Room:
        if broken := self.standing.broken:
            return Room(ZERO, broken[0])
        try:
            for usage in unit:
                work_out(self.ledger, usage)
        except Problem as problem:
            return Room(unknown=str(problem))
        alone = self._alone(unit)
        if doubts := self.standing.doubts_in_short or [
            x.question for x in alone[0].open_doubts if self._is_new_doubt(x)
        ]:
            return Room(unknown=" ".join(doubts))
        rooms = []
        for added in _checks_in(alone).values():
            tons_each = added.tons + added.unplaced_tons
            never_emitted = replace(added, tons=ZERO, unplaced_tons=ZERO)
            check = self._checks.get((added.limit, added.hap), never_emitted)
            if tons_each and spare_tons(check) < tons_each * LARGEST:
                rooms.append(Room(_most(check, tons_each, step), check, tons_each * LB_PER_TON))
        room = min(rooms, key=_tightness, default=Room())
        reaches_back = self.standing.window[0] < self.plant.records.first_month
        return self._tried(room, unit, step) if reaches_back else room

    def _is_new_doubt(self, doubt: Doubt) -> bool:
        """About an ingredient of a material not yet in use, which is best answered before any is."""
        return doubt.topic is Topic.INGREDIENT and doubt.key not in {x.key for x in self.standing.open_doubts}

    def _tried(self, room: Room, unit: Sequence[Usage], step: Decimal) -> Room:
        """What the months before the first may lack grows with the busiest month, so the room can close faster."""
        while room.amount:
            checks = self._with(unit, room.amount).values()
            check = next((each for each in checks if each.is_broken or each.could_break), None)
            if not check:
                break
            further = self._with(unit, room.amount + step)[check.limit, check.hap]
            if spare_tons(check) == spare_tons(further):
                break  # it is not this usage that puts that total in doubt
            too_many = -spare_tons(check) / (spare_tons(check) - spare_tons(further))
            amount = max(room.amount - max(too_many.to_integral_value(ROUND_CEILING), ONE) * step, ZERO)
            binds = self._checks.get((check.limit, check.hap), replace(check, tons=ZERO, unplaced_tons=ZERO))
            room = Room(amount, binds, spare_tons(binds) * LB_PER_TON / (amount or step))
        return room

    def _with(self, unit: Sequence[Usage], times: Decimal) -> dict[tuple[Limit, Hap | None], Check]:
        records, more = self.plant.records, (replace(each, quantity=each.quantity * times) for each in unit)
        plant = spliced(self.plant, replace(records, usage=(*records.usage, *more)), self.month)
        return _checks_in(_standings(plant, self.month))

    def _alone(self, usage: Sequence[Usage]) -> list[Standing]:
        """A plant that has used only this: its totals are what the usage adds under each limit."""
        records = replace(
            self.plant.records,
            first_month=self.month,
            usage=tuple(usage),
            ssm=(),
            opening_totals=(),
            ran_before=False,
        )
        return _standings(replace(self.plant, records=records), self.month)


def _tightness(room: Room) -> tuple[Decimal, Decimal]:
    assert room.amount is not None and room.binds
    return room.amount, spare_tons(room.binds) / room.pounds_each


def spare_tons(check: Check) -> Decimal:
    """With every open doubt at its worst."""
    return check.room_tons - check.unplaced_tons


def _most(check: Check, tons_each: Decimal, step: Decimal) -> Decimal:
    used = check.tons + check.unplaced_tons
    steps = (max(spare_tons(check), ZERO) / tons_each / step).to_integral_value(ROUND_FLOOR)
    for tried in (steps + 1, steps):
        if check.limit.comparison.allows(
            _WITHOUT_NOISE.plus(used + tried * step * tons_each), check.limit.tons
        ):
            return tried * step
    return max(steps - 1, ZERO) * step
