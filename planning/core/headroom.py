"""How much more a month can take before any limit in force is broken."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from common.faults import Problem
from common.months import Month
from common.numbers import HUNDRED, ONE, ZERO
from common.units import GALLON, LB_PER_TON
from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.doubts import Doubt, Topic
from compliance.core.limits import Limit, Pollutants
from compliance.core.periods import DAY, DIVIDED_BY
from compliance.core.plant import Plant
from emissions.core.ledger import WINDOW_MONTHS, Ledger, Line, window
from emissions.core.records import Usage
from emissions.core.weighing import with_catalyst
from materials.core.sds import Kind
from planning.core.filling import BeingFilled, Filling, is_on_material
from planning.core.fitting import Fitting, Room, spare
from planning.core.margins import excess_ledger
from planning.core.mix import Mix, blank_line, work_out
from planning.core.splicing import spliced
from planning.core.usual_days import UsualDays
from planning.core.usual_operation import UsualOperation

__all__ = ["Headroom", "LineRoom", "Room", "spare_tons"]

spare_tons = spare  # its name from when every limit was in tons


@dataclass(frozen=True)
class LineRoom:
    usage: Usage
    room: Room
    in_month: Room | None = None  # where `room` is for one day: under the other limits

    @property
    def is_open(self) -> bool:
        return not self.room.unknown and self.room.amount != 0


class Headroom:
    def __init__(self, plant: Plant, month: Month) -> None:
        self.plant, self.month, self.ledger = plant, month, plant.ledger
        self.mix = Mix.before(self.ledger, month)
        self.dropped_month = month - WINDOW_MONTHS
        self._days = UsualDays(plant, self.mix)
        self.filling = Filling(self._in_operation(), month)
        is_as_recorded = self.filling.plant is plant and all(map(is_on_material, plant.permit.limits))
        self.standing = self.filling.standing if is_as_recorded else BeingFilled(plant, month, month)

    def _in_operation(self) -> Plant:
        """With a usual month's days and hours, where a limit needs them and this month has none yet."""
        records = self.plant.records
        if not any(limit.period in DIVIDED_BY for limit in self.plant.permit.limits):
            return self.plant
        others = (each for each in records.operation if each.month != self.month)
        operation = (*others, *UsualOperation(self.mix).where_lacking(self.month))
        return spliced(self.plant, replace(records, operation=operation), self.month)

    @property
    def holds_usage(self) -> bool:
        return any(line.usage.quantity for line in self.ledger.lines(self.month))

    @cached_property
    def doubts(self) -> list[str]:
        """Why no room can be promised for any material."""
        later = (x.question for each in self.filling.standings[1:] for x in each.asked if x.is_unbounded)
        return self.filling.standing.doubts_in_short or list(dict.fromkeys(later))

    @cached_property
    def is_closed(self) -> bool:
        """Over, at a plant whose limits are all on the whole of its HAPs: nothing lies outside them."""
        return bool(self.standing.broken) and all(
            x.is_on_rolling_total and not x.scope and x.pollutant in (Pollutants.EACH, Pollutants.COMBINED)
            for x in self.standing.limits
        )

    @property
    def of_hours(self) -> list[Condition]:
        return [each for each in self.standing.conditions if not is_on_material(each.limit)]

    def rule_of(self, check: Check) -> str:
        start = self.filling.starts.get(check.limit)
        return check.rule + (f" from {start.name}" if start else "")

    def is_before_the_plant(self, month: Month) -> bool:
        return month < self.plant.records.first_month and self.plant.records.was_new

    def lacks_density(self, line: LineRoom) -> bool:
        """Whether that alone keeps its room from being given in gallons."""
        sds = self.plant.records.materials[line.usage.material].revision_for(self.month)
        return line.room.amount is not None and sds.lb_per_gal is None

    def has_earlier_sds(self, usage: Usage) -> bool:
        """Whether the 12 months hold some of its material under another SDS than this month's."""
        now = self.plant.records.materials[usage.material].revision_for(self.month)
        lines = (x for x in self._in_use(window(self.month)) if x.material.name == usage.material)
        return any(line.revision.effective != now.effective for line in lines)

    def dropped(self, check: Check) -> Decimal | None:
        """What left a rolling total as this month came in, in its unit; None if that month was never entered."""
        month = self.month - check.limit.period.length
        if self.ledger.is_missing(month):
            return None
        condition = self.filling.conditions[check.limit]
        return condition.in_unit(condition.meter.counted.total(month, check.limit.scope).pounds(check.hap))

    def dropped_tons(self, check: Check) -> Decimal | None:
        """Of any check on 12 months of HAPs or VOC, whether or not it is this month's."""
        if self.ledger.is_missing(self.dropped_month):
            return None
        return self.ledger.total(self.dropped_month, check.limit.scope).tons(check.hap)

    def of(self, usage: Usage) -> LineRoom:
        """How much more of this line, in its own unit, if nothing else is added."""
        one = replace(blank_line(usage, self.month), quantity=ONE)
        unit = [self._days.on_one_day(one), *self._catalyst_for(one)]
        step = Decimal("0.001") if usage.unit.times >= LB_PER_TON else ONE
        room = self._room(unit, step)
        if room.amount and room.binds and room.binds.limit.period == DAY:
            return LineRoom(one, room, self._room(unit, step, lambda limit: limit.period != DAY))
        return LineRoom(one, room)

    def _catalyst_for(self, resin: Usage) -> list[Usage]:
        """A catalyst that is entered as a percent grows with its resin: as in this month, else as in the last."""
        months = (self.ledger.usage(each) for each in (self.month, *reversed(self.mix.months)))
        at_point = next(filter(None, ([x for x in lines if x.point == resin.point] for lines in months)), [])
        percents = [replace(x, month=self.month) for x in at_point if x.percent_of_resin]
        return list(with_catalyst([resin, *percents], self.plant.records.materials)[1:])

    def in_gallons(self, line: LineRoom) -> Decimal | None:
        return self.by_the_gallon(line).room.amount

    def by_the_gallon(self, line: LineRoom) -> LineRoom:
        return line if line.usage.unit == GALLON else self.of(replace(line.usage, unit=GALLON))

    @cached_property
    def of_mix(self) -> Room | None:
        """In whole percent of a usual month."""
        if not self.mix.months:
            return None
        # A percent that this month already holds stands in for the usual amount of that catalyst.
        percents = [each for each in self.ledger.usage(self.month) if each.percent_of_resin]
        held = {(each.point, each.material) for each in percents}
        usual = [x for x in self.mix.usage(self.month, 1 / HUNDRED) if (x.point, x.material) not in held]
        usual = [self._days.as_usual(each) for each in usual]
        return self._room(with_catalyst([*usual, *percents], self.plant.records.materials), ONE)

    @cached_property
    def main(self) -> LineRoom | None:
        """The line that has lately added most to the tightest total: a resin, at most plants."""
        standing, added = self.filling.standing, dict[Usage, Decimal]()
        # A period that has just started afresh is empty, so a usual month shows better which limit is tight.
        by_mix = None if standing.has_only_rolling_totals else self.of_mix
        closest = (by_mix and by_mix.binds) or standing.closest
        ledger = self.filling.conditions[closest.limit].meter.counted if closest else self.ledger
        hap, scope = (closest.hap, closest.limit.scope) if closest else (None, None)
        # Under a rule's average, the line most used may well be the one that earns the margin.
        excess = excess_ledger(self.filling.conditions[closest.limit]) if closest else None
        if excess and any(
            x.emitted.pounds(hap) > 0 for x in self._in_use([*self.mix.months, self.month], excess)
        ):
            ledger = excess
        for line in self._in_use([*self.mix.months, self.month], ledger):
            blank = blank_line(line.usage, self.month)
            pounds = line.emitted.pounds(hap) if not scope or line.point.code in scope else ZERO
            added[blank] = added.get(blank, ZERO) + pounds
        return self.of(max(added, key=added.__getitem__)) if added else None

    @cached_property
    def main_resin(self) -> LineRoom | None:
        """The resin most used, where a limit of another kind has made something else the `main` line."""
        materials, used = self.plant.records.materials, dict[Usage, Decimal]()
        if self.standing.has_only_rolling_totals or self.standing.broken or not self.main:
            return None
        if materials[self.main.usage.material].kind is Kind.RESIN:
            return None
        for line in self._in_use([*self.mix.months, self.month]):
            if line.material.kind is Kind.RESIN:
                blank = blank_line(line.usage, self.month)
                used[blank] = used.get(blank, ZERO) + line.throughput_lb
        return self.of(max(used, key=used.__getitem__)) if used else None

    @cached_property
    def still_open(self) -> LineRoom | None:
        """At a plant that is over a limit: the most used of the lines that have room all the same."""
        if self.is_closed or self.doubts:
            return None
        lines = sorted(self._in_use([*self.mix.months, self.month]), key=lambda line: -line.throughput_lb)
        rooms = map(self.of, dict.fromkeys(blank_line(line.usage, self.month) for line in lines))
        return next((each for each in rooms if each.is_open), None)

    def of_every_line(self) -> list[LineRoom]:
        """All that was used in the 12 months, the latest first."""
        lines = self._in_use(window(self.month)[::-1])
        return [self.of(each) for each in dict.fromkeys(blank_line(x.usage, self.month) for x in lines)]

    def _in_use(self, months: Iterable[Month], ledger: Ledger | None = None) -> Iterator[Line]:
        lines = (line for month in months for line in (ledger or self.ledger).lines(month))
        return (x for x in lines if x.usage.quantity and not (x.material.retired or x.point.retired))

    def _room(
        self, unit: Sequence[Usage], step: Decimal, takes: Callable[[Limit], bool] = lambda limit: True
    ) -> Room:
        if self.is_closed:
            return Room(ZERO, self.standing.broken[0])
        try:
            for usage in unit:
                work_out(self.ledger, usage)
        except Problem as problem:
            return Room(unknown=str(problem))
        fitting = Fitting(self.filling, unit, step)
        own = fitting.own_doubts
        if doubts := self.doubts or list(dict.fromkeys(x.question for x in own if self._is_new_doubt(x))):
            return Room(unknown=" ".join(doubts))
        return fitting.room(takes)

    def _is_new_doubt(self, doubt: Doubt) -> bool:
        """Without a worst case, or about an ingredient of a material not yet in use: best answered before any is."""
        is_new = doubt.key not in {each.key for each in self.filling.standing.open_doubts}
        return doubt.is_unbounded or (doubt.topic is Topic.INGREDIENT and is_new)
