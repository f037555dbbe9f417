"""What an import would do. The file speaks for each material at each point in each month that it names."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from common.faults import Fault, Refused
from common.months import Month
from common.numbers import plain
from common.tables.cells import Grid
from common.tables.row import Findings, Row
from common.words import counted
from compliance.core.plant import Plant
from emissions.core.checks import faults_in
from emissions.core.records import Usage
from emissions.core.weighing import with_catalyst
from intake.core.answers import START_EARLIER, Answers
from intake.core.matching import matched, months_before
from plantfile.core.names import Names
from plantfile.core.usage.choices import Known
from plantfile.core.usage.lines import LineReader, added_up
from plantfile.core.usage.sheets import UsageTable, read_sheets

NEW, CHANGED, SAME, KEPT, REMOVED = "new", "changed", "the same", "kept", "removed"
Key = tuple[Month, str, str]


@dataclass(frozen=True)
class Change:
    """Of one material at one point in one month."""

    key: Key
    outcome: str
    before: tuple[Usage, ...]
    after: tuple[Usage, ...]

    @property
    def alters(self) -> bool:
        return self.outcome not in (SAME, KEPT)


@dataclass(frozen=True)
class Plan:
    before: Plant
    changes: list[Change]
    first_month: Month
    notes: list[str] = field(default_factory=list)

    @cached_property
    def altered(self) -> list[Change]:
        return [change for change in self.changes if change.alters]

    @cached_property
    def months(self) -> dict[Month, list[Usage]]:
        """Each altered month's lines afterwards: the stored ones in their order, then the new."""
        stored = by_key(self.before.records.usage) | {change.key: change.after for change in self.altered}
        months: dict[Month, list[Usage]] = {
            month: [] for month in sorted({each.key[0] for each in self.altered})
        }
        for (month, *_), lines in stored.items():
            if month in months:
                months[month] += lines
        return months

    @cached_property
    def after(self) -> Plant:
        records = self.before.records
        usage = [line for line in records.usage if line.month not in self.months]
        usage += [line for lines in self.months.values() for line in lines]
        records = replace(
            records, first_month=self.first_month, usage=with_catalyst(usage, records.materials)
        )
        return replace(self.before, records=records)

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(change.outcome for change in self.changes)
        return {
            outcome: counts[outcome] for outcome in (NEW, CHANGED, SAME, KEPT, REMOVED) if counts[outcome]
        }

    @property
    def digest(self) -> str:
        """Of what was shown, so that confirming cannot do anything else."""
        return hashlib.sha256(repr((self.first_month, self.altered)).encode()).hexdigest()[:32]


def read_table(
    plant: Plant, name: str, grids: Sequence[Grid], answers: Answers
) -> tuple[UsageTable, Findings]:
    findings, records = Findings(), plant.records
    return read_sheets(
        grids, Known(records.materials, records.points), findings, answers.choices, name
    ), findings


def plan_for(plant: Plant, name: str, grids: Sequence[Grid], answers: Answers) -> Plan:
    records = plant.records
    table, findings = read_table(plant, name, grids, answers)
    rows, left_out = matched(table.rows, records, answers)
    earlier = months_before(rows, records.first_month) if answers.earlier == START_EARLIER else []
    first_month = min(earlier, default=records.first_month)
    points = Names("emission point", "emission_points", records.points)
    materials = Names("material", "materials", records.materials)
    read = LineReader(first_month, points, materials, records.usage).read(rows)
    if not read and not findings.faults:
        findings.faults.append(
            Fault(name, "No usage was found in it.", "Check the columns, and what is left out.")
        )
    if findings.faults:
        raise Refused(findings.faults)
    stored = by_key(records.usage)
    in_file = by_key(added_up([(row, _as_before(row, line, stored)) for row, line in read]))
    changes = [_change(key, stored.get(key, ()), lines) for key, lines in in_file.items()]
    months = {month for month, *_ in in_file}
    changes += [
        Change(key, REMOVED, lines, ()) if answers.whole_months else Change(key, KEPT, lines, lines)
        for key, lines in stored.items()
        if key[0] in months and key not in in_file
    ]
    changes.sort(key=lambda change: change.key[0])
    plan = Plan(
        plant,
        changes,
        first_month,
        [*left_out, *findings.warnings, *_about_methods(changes), *_about_counts(changes)],
    )
    if faults := list(faults_in(plan.after.records)):
        raise Refused(faults)
    return plan


def by_key(lines: Iterable[Usage]) -> dict[Key, tuple[Usage, ...]]:
    grouped: dict[Key, list[Usage]] = {}
    for line in lines:
        grouped.setdefault((line.month, line.point, line.material), []).append(line)
    return {key: tuple(each) for key, each in grouped.items()}


def _as_before(row: Row, line: Usage, stored: dict[Key, tuple[Usage, ...]]) -> Usage:
    """What the file has no column for stays as it is on record."""
    lines = stored.get((line.month, line.point, line.material), ())
    for column in ("method", "cure", "note") if lines else ():
        if column not in row.cells and len(values := {getattr(each, column) for each in lines}) == 1:
            line = replace(line, **{column: values.pop()})
    return line


def _change(key: Key, before: tuple[Usage, ...], after: tuple[Usage, ...]) -> Change:
    if not before:
        return Change(key, NEW, (), after)
    is_same = _totals(before) == _totals(after) and not _is_recounted(before, after)
    return Change(key, SAME, before, before) if is_same else Change(key, CHANGED, before, after)


def _is_recounted(before: Iterable[Usage], after: Iterable[Usage]) -> bool:
    """Other counts can come to the same usage, but the closing stock opens the next month."""
    was, now = (Counter(line.stock for line in lines if line.stock) for lines in (before, after))
    return bool(now) and was != now


def _totals(lines: Iterable[Usage]) -> dict[object, str]:
    totals: dict[object, Decimal] = {}
    for line in lines:
        quantity, unit = line.entered
        totals[unit, line.method, line.cure] = totals.get((unit, line.method, line.cure), 0) + quantity
    return {how: plain(total) for how, total in totals.items()}


def _about_counts(changes: Sequence[Change]) -> list[str]:
    number = sum(each.outcome == CHANGED and _totals(each.before) == _totals(each.after) for each in changes)
    return (
        [f"On {counted(number, 'line')} only the stock count changes, and not the usage."] if number else []
    )


def _about_methods(changes: Sequence[Change]) -> list[str]:
    def ways(lines: Iterable[Usage]) -> set[object]:
        return {(line.method, line.cure) for line in lines}

    number = sum(each.outcome == CHANGED and ways(each.before) != ways(each.after) for each in changes)
    return (
        [f"The method or the cure changes on {counted(number, 'line')}. See the changed lines."]
        if number
        else []
    )
