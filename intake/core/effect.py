"""What an import does to the rolling totals, month by month."""

from collections import Counter
from dataclasses import dataclass

from common.months import Month, today
from compliance.core.check import Check
from compliance.core.limits import months_read
from compliance.core.status import Standing
from emissions.core.plausibility import Questions
from emissions.core.warnings import line_warnings
from intake.core.plan import Plan


@dataclass(frozen=True)
class Effect:
    counts: dict[str, int]  # of lines, by outcome
    before: Standing | None  # None for a month that was before the first
    after: Standing

    @property
    def is_dropped(self) -> bool:
        """An undo can start the records later again."""
        return self.after.month < self.after.plant.records.first_month

    @property
    def check(self) -> Check | None:
        """The total that ends up closest to its limit."""
        return self.after.closest

    @property
    def shown_worst(self) -> str:
        """What the open doubts could bring that total to, where that is near its limit."""
        check = self.check
        is_telling = check and check.is_raised and check.worst_percent >= check.warn_percent
        return check.shown_worst if check and is_telling else ""

    @property
    def check_before(self) -> Check | None:
        return self.before.check_like(self.check) if self.before and self.check else None


def effects(plan: Plan) -> list[Effect]:
    """Newest first: the file's months, and the later ones on record whose totals they reach."""
    counts: dict[Month, Counter[str]] = {}
    for change in plan.changes:
        counts.setdefault(change.key[0], Counter())[change.outcome] += 1
    last = min(max(plant.last_month_with_usage for plant in (plan.before, plan.after)), Month.of(today()))
    reached = {
        month + step
        for month in {*plan.months, *plan.marks}
        for step in range(len(months_read(plan.before.permit.limits, month)))
        if month + step <= last
    }
    first = plan.before.records.first_month
    return [
        Effect(
            dict(counts.get(month, {})),
            Standing(plan.before, month) if month >= first else None,
            Standing(plan.after, month),
        )
        for month in sorted({*counts, *reached}, reverse=True)
    ]


def questions_about(plan: Plan) -> list[str]:
    """As the month page would ask them, newest first."""
    ledger, altered, found = plan.after.ledger, {change.key for change in plan.altered}, [*plan.questions]
    for month in reversed(plan.months):
        asked = Questions(ledger, month)
        lines = [line for line in asked.lines if (month, line.point.code, line.material.name) in altered]
        if ledger.is_idle(month):
            found.append(
                f"{month.name} has only zeros, so it counts as a month when the plant was idle. Was it?"
            )
        found += asked.about_the_month + asked.placed(lines)
        found += [warning for line in lines if line.usage.quantity for warning in line_warnings(line)]
    return list(dict.fromkeys(found))
