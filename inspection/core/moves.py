"""What a change does to the months that have ended: their values and status, before and after."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from operator import attrgetter

from common.months import Month
from common.numbers import ZERO
from common.renaming import formerly
from common.units import Unit
from compliance.core.calendar import last_ended_month
from compliance.core.check import Status
from compliance.core.measures import TON, with_unit
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from inspection.core.renamed import scope_in
from inspection.core.values import Value, values
from materials.core.hap_list import Hap

__all__ = ["Move", "Side", "is_entry", "moves", "scope_in"]


@formerly(tons="value")
@dataclass(frozen=True)
class Side:
    """A month before the change, or after it."""

    status: Status
    value: str
    rule: str  # the limit on that value, if there is one
    unit: Unit = TON

    tons = property(attrgetter("value"))  # its name since every limit was in tons

    @property
    def shown(self) -> str:
        return with_unit(self.value, self.unit)


@dataclass(frozen=True)
class Move:
    month: Month
    total: str  # of those that differ, the one closest to its limit
    before: Side
    after: Side | None  # None: the month drops out of the records
    span: str = ""  # the period in words, unless it is a 12-month total of tons
    # Where other kinds of limit are among them: this value and the others that move, each with its limit's status.
    values: tuple["Move", ...] = ()

    @property
    def changes_status(self) -> bool:
        return not self.after or self.after.status is not self.before.status

    @property
    def changes_limit(self) -> bool:
        return self.after is not None and self.after.rule != self.before.rule

    @property
    def sentence(self) -> str:
        if not self.after:
            return f"{self.month.name} ({self.before.status}) drops out of the records."
        told = [self._told(with_status=True), *(each._told(each.changes_status) for each in self.values[1:])]
        return f"{self.month.name}: {'; '.join(told)}."

    def _told(self, with_status: bool) -> str:
        def told(side: Side) -> str:
            asides = [side.status.value] * with_status + [f"limit {side.rule or 'none'}"] * self.changes_limit
            return side.shown + f" ({', '.join(asides)})" * bool(asides)

        return (
            f"{self.total} {self.span}".strip()
            + f" from {told(self.before)} to {told(self.after or self.before)}"
        )


def moves(before: Plant, after: Plant) -> list[Move]:
    """Oldest first. A month with nothing entered is among them only if its status changes or it drops out."""
    if _set_up(before) == _set_up(after) and before.records == after.records:
        return []
    months = before.records.first_month.through(last_ended_month())
    if not before.ledger.months_with_usage:  # still being set up
        months = [month for month in months if month < after.records.first_month]
    return [move for month in months if (move := _move(Standing(before, month), Standing(after, month)))]


def is_entry(before: Plant, after: Plant) -> bool:
    """Whether the change only fills in months that were still open, which is the ordinary month's work."""
    if _set_up(before) != _set_up(after):
        return False
    was, now = _amounts(before), _amounts(after)
    if touched := [month for month in {*was, *now} if was[month] != now[month]]:
        return all(_was_open(before, after, month) for month in touched)
    return before.records.complete != after.records.complete


def _set_up(plant: Plant) -> tuple[object, ...]:
    records = plant.records
    stated = (
        records.first_month,
        records.ran_before,
        records.basis,
        records.opening_totals,
        plant.permit.limits,
        records.waste_credit,
        [(method, method.factors) for method in records.own_methods],  # a method itself equals its name
    )
    return *stated, records.points, records.materials, plant.own_chemicals


def _amounts(plant: Plant, with_operation: bool = True) -> dict[Month, list[object]]:
    months: dict[Month, list[object]] = defaultdict(list)
    for line in plant.records.usage:
        months[line.month].append(line)
    for event in plant.records.ssm:
        months[event.month].append(event)
    for waste in plant.records.waste:
        months[waste.month].append(waste)
    for run in plant.records.operation if with_operation else ():
        months[run.month].append(run)
    return months


def _was_open(before: Plant, after: Plant, month: Month) -> bool:
    ended = last_ended_month()
    if month > ended or before.ledger.is_missing(month) or before.records.complete.get(month) is False:
        return True
    if any(month < later <= ended for later in before.ledger.months_with_usage):
        return False
    if _only_fills_in(before, after, month):
        return True
    was, now = before.ledger.total(month), after.ledger.total(month)
    if before.worst.usual.is_whole(month) or _lowers_a_value(before, after, month):
        return False
    is_added_to = all(now.pounds(hap) >= was.pounds(hap) for hap in (*was.haps, VOC))
    return is_added_to and not after.ledger.is_missing(month)


def _only_fills_in(before: Plant, after: Plant, month: Month) -> bool:
    """Days and hours that were not known, which often come after the month's usage."""
    was, now = (
        {(x.point, name): figure for x in plant.records.operation if x.month == month
         for name, figure in (("days", x.days), ("hours", x.hours)) if figure is not None}
        for plant in (before, after)
    )  # fmt: skip
    rest = (_amounts(plant, with_operation=False)[month] for plant in (before, after))
    return was.items() <= now.items() and next(rest) == next(rest)


def _lowers_a_value(before: Plant, after: Plant, month: Month) -> bool:
    """Under a limit that the totals of HAPs and VOC do not speak for."""
    if all(limit.is_on_rolling_total for limit in before.permit.limits):
        return False
    was, now = (
        {
            (x.limit, check.hap): check.value
            for x in Standing(plant, month).conditions
            for check in x.checks_on_record
        }
        for plant in (before, after)
    )
    return any(key[0].measure.adds_up and now.get(key, ZERO) < value for key, value in was.items())


def _move(was: Standing, now: Standing) -> Move | None:
    month = was.month
    drops_out = month < now.plant.records.first_month
    first, *others = values(was, was if drops_out else now)
    moved = [each for each in others if each.differs]
    differs = first.differs or moved or _pounds(was.month_total) != _pounds(now.month_total)
    if not (
        drops_out or was.status is not now.status or (differs and not was.plant.ledger.is_missing(month))
    ):
        return None
    before, after = _sides(first, was.status, now.status)
    each_value = tuple(_of_one(month, each) for each in (first, *moved) if first.span or moved)
    return Move(
        month, first.name, before, None if drops_out else after, first.span, () if drops_out else each_value
    )


def _sides(value: Value, was: Status, now: Status) -> list[Side]:
    sides = zip((was, now), value.shown, value.rules, value.units, strict=True)
    return [Side(*each) for each in sides]


def _of_one(month: Month, value: Value) -> Move:
    """With the limit's own status. Where there is no limit, nothing is broken."""
    before, after = _sides(value, *(check.status if check else Status.COMPLIES for check in value.checks))
    return Move(month, value.name, before, after, value.span)


def _pounds(tally: Tally) -> dict[Hap | None, Decimal]:
    return {hap: pounds for hap in (*tally.haps, None, VOC) if (pounds := tally.pounds(hap))}
