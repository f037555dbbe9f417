"""What an import would do: one plan for each way in which the file can meet the lines on record."""

import hashlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from common.faults import Fault, Refused
from common.months import Month, has_ended
from common.tables.cells import Grid
from common.tables.row import Findings, Row
from compliance.core.needs import needs_dates
from compliance.core.plant import Plant
from emissions.core.checks import faults_in
from emissions.core.records import Usage
from emissions.core.waste import waste_problems
from emissions.core.weighing import with_catalyst
from intake.core.answers import START_EARLIER, Answers
from intake.core.changes import ADDED, CHANGED, KEPT, NEW, REMOVED, SAME, Change, about_changes
from intake.core.lines import Key, by_key, key_of
from intake.core.log import Log
from intake.core.matching import matched, months_before
from intake.core.meeting import ADD, REPLACE, WAYS, Meeting, about_adding
from intake.core.methods import Inheritance
from plantfile.core.names import Names
from plantfile.core.usage.choices import Known
from plantfile.core.usage.lines import LineReader
from plantfile.core.usage.sheets import UsageTable, read_sheets

# Gives what earlier imports put into these lines.
Logs = Callable[[set[Key]], Mapping[Key, Log]]


@dataclass(frozen=True)
class Plan:
    before: Plant
    changes: list[Change]
    first_month: Month
    notes: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    days: Mapping[Key, set[date]] = field(default_factory=dict)  # of the rows that the file's lines will hold
    marks: Mapping[Month, bool | None] = field(
        default_factory=dict
    )  # as for Records.complete; None says nothing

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
        marks = {**records.complete, **self.marks}
        records = replace(
            records.starting(self.first_month),
            usage=with_catalyst(usage, records.materials),
            complete={month: mark for month, mark in marks.items() if mark is not None},
        )
        return replace(self.before, records=records)

    @cached_property
    def too_much_waste(self) -> list[Fault]:
        if not self.before.records.waste:
            return []
        records = self.after.records
        return [
            Fault(
                f"{waste.month.name}, waste of {waste.material} at {waste.point}",
                f"This would leave more waste than usage. {problem.cause}",
                "Lower or remove that shipment first: open the month, then Waste.",
            )
            for waste, problem in waste_problems(records.waste, records.usage, records.materials)
        ]

    @property
    def counts(self) -> dict[str, int]:
        counts = Counter(change.outcome for change in self.changes)
        return {
            outcome: counts[outcome]
            for outcome in (NEW, ADDED, CHANGED, SAME, KEPT, REMOVED)
            if counts[outcome]
        }

    @property
    def digest(self) -> str:
        """Of what was shown, so that confirming cannot do anything else."""
        ended = [change.key[0] for change in self.changes if has_ended(change.key[0])][-1:]
        return hashlib.sha256(repr((self.first_month, self.altered, ended)).encode()).hexdigest()[:32]


@dataclass(frozen=True)
class Offer:
    """The plans to choose from. Ways that come to the same lines are offered once."""

    plans: dict[str, Plan]
    proposed: str = ""

    def plan(self, way: str = "") -> Plan:
        """With no way given, the one proposed; failing that the file speaks for its lines."""
        return self.plans[way or self.proposed or REPLACE]

    @property
    def has_choice(self) -> bool:
        return len(self.plans) > 1

    @property
    def differing(self) -> list[tuple[Change, ...]]:
        """Each line for which the choice matters, under each plan."""
        lines = zip(*(plan.changes for plan in self.plans.values()), strict=True)
        return [each for each in lines if not all(each[0].ends_like(other) for other in each[1:])]

    @property
    def digest(self) -> str:
        return "-".join(plan.digest for plan in self.plans.values())


def read_table(
    plant: Plant, name: str, grids: Sequence[Grid], answers: Answers
) -> tuple[UsageTable, Findings]:
    findings, records = Findings(), plant.records
    return read_sheets(
        grids, Known(records.materials, records.points), findings, answers.choices, name
    ), findings


@dataclass(frozen=True)
class Reading:
    """A file's rows as usage, under the plant's names."""

    rows: dict[Key, list[tuple[Row, Usage]]]
    first_month: Month
    left_out: list[str]
    findings: Findings


def read_usage(plant: Plant, name: str, grids: Sequence[Grid], answers: Answers) -> Reading:
    records = plant.records
    table, findings = read_table(plant, name, grids, answers)
    rows, left_out = matched(table.rows, records, answers)
    earlier = months_before(rows, records.first_month) if answers.earlier == START_EARLIER else []
    first_month = min(earlier, default=records.first_month)
    points = Names("emission point", "emission_points", records.points)
    materials = Names("material", "materials", records.materials)
    read: dict[Key, list[tuple[Row, Usage]]] = {}
    reader = LineReader(first_month, points, materials, records.usage, methods=records.methods)
    for row, line in reader.read(rows):
        read.setdefault(key_of(line), []).append((row, line))
    if not read and not findings.faults:
        findings.faults.append(
            Fault(name, "No usage was found in it.", "Check the columns, and what is left out.")
        )
    if findings.faults:
        raise Refused(findings.faults)
    return Reading(read, first_month, left_out, findings)


def plan_for(plant: Plant, name: str, grids: Sequence[Grid], answers: Answers) -> Plan:
    return offer_for(plant, name, grids, answers).plan()


def offer_for(
    plant: Plant, name: str, grids: Sequence[Grid], answers: Answers, earlier: Logs | None = None
) -> Offer:
    reading, stored = read_usage(plant, name, grids, answers), by_key(plant.records.usage)
    logs = earlier(reading.rows.keys() & stored.keys()) if earlier else {}
    inheritance, by_day = Inheritance(plant.ledger, stored), needs_dates(plant.permit.limits)
    meetings = [
        Meeting(key, stored.get(key, ()), logs.get(key, Log()), inheritance.filled_in(key, read), by_day)
        for key, read in reading.rows.items()
    ]
    months = {month for month, *_ in reading.rows}
    lacking = [
        Change(key, REMOVED, lines, ()) if answers.whole_months else Change(key, KEPT, lines, lines)
        for key, lines in stored.items()
        if key[0] in months and key not in reading.rows
    ]
    ways = _distinct({way: [meeting.change(way) for meeting in meetings] for way in WAYS})
    notes, plans = [*reading.left_out, *dict.fromkeys(reading.findings.warnings), *inheritance.notes], {}
    for way, changes in ways.items():
        plans[way] = plan = Plan(
            plant,
            sorted(changes + lacking, key=lambda change: change.key[0]),
            reading.first_month,
            [*notes, *about_changes(changes)],
            [*inheritance.questions, *(about_adding(meetings) if way == ADD or len(ways) == 1 else [])],
            {meeting.key: meeting.days(way) for meeting in meetings},
        )
        if faults := list(faults_in(replace(plan.after.records, waste=()))):
            raise Refused(faults)
    # Replacing may leave too little for the waste where adding does not, so that is refused only once chosen.
    if all(each.too_much_waste for each in plans.values()):
        raise Refused(plans[REPLACE].too_much_waste)
    in_question = [each for each in meetings if not each.change(ADD).ends_like(each.change(REPLACE))]
    return Offer(plans, ADD if in_question and all(each.follows_on for each in in_question) else "")


def _distinct(ways: dict[str, list[Change]]) -> dict[str, list[Change]]:
    """Replacing always stays, as what a request that names no way may get."""
    kept = {REPLACE: ways[REPLACE]}
    for way, changes in ways.items():
        if not any(all(map(Change.ends_like, changes, other)) for other in kept.values()):
            kept[way] = changes
    return {way: kept[way] for way in ways if way in kept}
