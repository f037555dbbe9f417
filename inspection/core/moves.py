"""What a change does to the months that have ended: their 12-month totals and status, before and after."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from common.months import Month
from common.numbers import figure
from compliance.core.calendar import last_ended_month
from compliance.core.check import Check, Status
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.core.ledger import Scope
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from materials.core.hap_list import Hap


@dataclass(frozen=True)
class Side:
    """A month before the change, or after it."""

    status: Status
    tons: str
    rule: str  # the limit on that total, if there is one


@dataclass(frozen=True)
class Move:
    month: Month
    total: str  # of those that differ, the one closest to its limit
    before: Side
    after: Side | None  # None: the month drops out of the records

    @property
    def changes_status(self) -> bool:
        return not self.after or self.after.status is not self.before.status

    @property
    def changes_limit(self) -> bool:
        return self.after is not None and self.after.rule != self.before.rule

    @property
    def sentence(self) -> str:
        def told(side: Side) -> str:
            limit = f", limit {side.rule or 'none'}" if self.changes_limit else ""
            return f"{side.tons} tons ({side.status}{limit})"

        if not self.after:
            return f"{self.month.name} ({self.before.status}) drops out of the records."
        return f"{self.month.name}: {self.total} from {told(self.before)} to {told(self.after)}."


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


def scope_in(plant: Plant, scope: Scope, of: Plant) -> Scope:
    """The same points, by the IDs that `plant` has for them."""
    codes = {point.pk: code for code, point in plant.records.points.items() if point.pk}
    renamed = {code: codes[point.pk] for code, point in of.records.points.items() if point.pk in codes}
    return frozenset(renamed.get(code, code) for code in scope)


def _set_up(plant: Plant) -> tuple[object, ...]:
    records = plant.records
    stated = (
        records.first_month,
        records.ran_before,
        records.basis,
        records.opening_totals,
        plant.permit.limits,
    )
    return *stated, records.points, records.materials, plant.own_chemicals


def _amounts(plant: Plant) -> dict[Month, list[object]]:
    months: dict[Month, list[object]] = defaultdict(list)
    for line in plant.records.usage:
        months[line.month].append(line)
    for event in plant.records.ssm:
        months[event.month].append(event)
    return months


def _was_open(before: Plant, after: Plant, month: Month) -> bool:
    ended = last_ended_month()
    if month > ended or before.ledger.is_missing(month) or before.records.complete.get(month) is False:
        return True
    if any(month < later <= ended for later in before.ledger.months_with_usage):
        return False
    was, now = before.ledger.total(month), after.ledger.total(month)
    if before.worst.usual.is_whole(month):
        return False
    is_added_to = all(now.pounds(hap) >= was.pounds(hap) for hap in (*was.haps, VOC))
    return is_added_to and not after.ledger.is_missing(month)


@dataclass(frozen=True)
class _Total:
    """One 12-month total, before and after, with its check on each side where a limit covers it."""

    name: str
    tons: tuple[Decimal, Decimal]
    checks: tuple[Check | None, Check | None]

    @property
    def differs(self) -> bool:
        was, now = self.checks
        # A limit that takes over from a later month corrects nothing; one that is rewritten in place does.
        is_corrected = bool(
            was and now and was.limit.from_month == now.limit.from_month and was.limit.rule != now.limit.rule
        )
        return is_corrected or self.tons[0] != self.tons[1]

    @property
    def rank(self) -> tuple[bool, bool, Decimal]:
        was, now = (bool(check and check.is_broken) for check in self.checks)
        percent = max((check.percent for check in self.checks if check), default=Decimal(-1))
        return was != now, self.differs, percent

    def sides(self, was: Status, now: Status) -> list[Side]:
        marks = [*self.tons, *(check.limit.tons for check in self.checks if check)]
        shown = [figure(tons, 2, apart_from=marks) for tons in self.tons]
        decimals = max(len(text.partition(".")[2]) for text in shown)
        return [
            Side(status, figure(tons, decimals, apart_from=marks), check.limit.rule if check else "")
            for status, tons, check in zip((was, now), self.tons, self.checks, strict=True)
        ]


def _move(was: Standing, now: Standing) -> Move | None:
    month = was.month
    drops_out = month < now.plant.records.first_month
    totals = list(_totals(was, was if drops_out else now))
    differs = any(each.differs for each in totals) or _pounds(was.month_total) != _pounds(now.month_total)
    if not (
        drops_out or was.status is not now.status or (differs and not was.plant.ledger.is_missing(month))
    ):
        return None
    total = max(totals, key=lambda each: each.rank)
    before, after = total.sides(was.status, now.status)
    return Move(month, total.name, before, None if drops_out else after)


def _pounds(tally: Tally) -> dict[Hap | None, Decimal]:
    return {hap: pounds for hap in (*tally.haps, None, VOC) if (pounds := tally.pounds(hap))}


def _totals(was: Standing, now: Standing) -> Iterator[_Total]:
    def key(check: Check, of: Standing) -> tuple[Hap | None, Scope, object]:
        return check.hap, scope_in(now.plant, check.limit.scope, of.plant), check.limit.pollutant

    old, new = ({key(check, each): check for check in each.checks} for each in (was, now))
    for (hap, scope, pollutant), check in (old | new).items():
        tons = (
            was.plant.ledger.rolling(was.month, scope_in(was.plant, scope, now.plant)).tons(hap),
            now.plant.ledger.rolling(now.month, scope).tons(hap),
        )
        yield _Total(check.name, tons, (old.get((hap, scope, pollutant)), new.get((hap, scope, pollutant))))
    for hap in dict.fromkeys([*now.rolling.haps, *was.rolling.haps, None, VOC]):
        name = hap.name if hap else "Combined HAPs"
        yield _Total(name, (was.rolling.tons(hap), now.rolling.tons(hap)), (None, None))
