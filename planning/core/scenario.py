"""Current beside proposed: the same months, with and without a scenario's changes."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property

from common.months import Month, month_runs
from common.numbers import ZERO
from compliance.core.caps import is_cap
from compliance.core.check import Check
from compliance.core.status import Standing
from emissions.core.ledger import Line
from materials.core.hap_list import Hap
from planning.core.baseline import Baseline
from planning.core.changes import Change
from planning.core.proposal import Proposal
from planning.core.totals import Total, by_closeness, doubts_about, every_one_over, most_pressing
from planning.core.turns import Turn, turn_name, turns

_NOISE = Decimal("1e-15")  # of the same sum, divided up in two ways


def margin_gained(now: Check | None, then: Check | None) -> Decimal:
    """Lines that leave a test altogether gain what they were over by, and lose nothing."""
    if now and then:
        return then.room - now.room
    return min(then.room if then else ZERO, ZERO) - min(now.room if now else ZERO, ZERO)


class Comparison:
    """Raises Refused, naming the change, if one cannot be worked out."""

    def __init__(self, current: Baseline, changes: Sequence[Change]) -> None:
        self.current, self.changes = current, changes
        proposal = Proposal(current, changes)
        self.plant, self.about_blends = proposal.plant, proposal.about_blends

    @cached_property
    def standings(self) -> list[Standing]:
        return [Standing(self.plant, month) for month in self.current.months]

    @cached_property
    def over(self) -> list[Month]:
        return [standing.month for standing in self.standings if standing.broken]

    @cached_property
    def doubts(self) -> list[str]:
        return doubts_about(self.standings)

    @cached_property
    def pressing(self) -> Check | None:
        """Of the figures that the changes move: one put over, else one cured, else the one that presses hardest."""
        order = {turn.name: turn.order for turn in self.turns}
        was = every_one_over(self.current.standings)
        new = [x for x in every_one_over(self.standings) if order[turn_name(x)] == 0]
        over = [*new, *sorted(was, key=lambda check: order[turn_name(check)])]
        figures = [*over, *by_closeness(self.current.standings)]
        moved = (x for x in figures if order.get(turn_name(x), 2) < 2 or self.saved(Total.of(x)))
        # Of a test's several groups, the one that moved is preferred.
        first = next(moved, None)
        alike = (x for x in over if first and turn_name(x) == turn_name(first) and self.saved(Total.of(x)))
        return next(alike, first) or next(iter(figures), None)

    @cached_property
    def turns(self) -> list[Turn]:
        return turns(self.current.standings, self.standings)

    @property
    def limit_by_limit(self) -> list[Turn]:
        """Where the verdict, which is of all limits together, would hide something."""
        if not self.over:
            return []
        first, *others = self.turns
        is_plain = not (others or first.cured or (first.broken and first.was_over))
        return [] if is_plain and self.total.name in first.figures else self.turns

    @property
    def total(self) -> Total:
        return Total.of(self.pressing)

    def amounts(self, total: Total) -> tuple[Decimal, Decimal]:
        """Current and proposed, in the total's unit: of all the months, or of the highest if they do not add up."""
        return total.over(self.current.plant, self.current.months), total.over(
            self.plant, self.current.months
        )

    def saved(self, total: Total) -> Decimal:
        """Under a rule's test, the margin gained in the last month, when most of the change is in it."""
        if total.goes_by_margin:
            saved = margin_gained(*self.beside(total, self.last_month(total)))
        else:
            current, proposed = self.amounts(total)
            saved = current - proposed
        return saved if abs(saved) > _NOISE else ZERO

    def last_month(self, total: Total) -> Month:
        """In which the limit is in force and has that figure."""
        plants, months = (self.current.plant, self.plant), self.current.months
        in_force = (x.month for x in reversed(self.current.standings) if total.limit in x.limits)
        return next((x for x in in_force if any(total.hap in total.checks(p, x) for p in plants)), months[-1])

    def beside(self, total: Total, month: Month) -> tuple[Check | None, Check | None]:
        """Current and proposed. A change may put a group's lines in another, so the figure follows its lines."""
        plants = self.current.plant, self.plant
        pairs = zip(*(total.groups(each, month) for each in plants), strict=True)
        linked = {group for pair in pairs if total.hap in pair for group in pair}

        def of(checks: dict[Hap | None, Check]) -> Check | None:
            others = (check for group, check in checks.items() if group in linked)
            return checks.get(total.hap) or min(others, key=lambda check: check.room, default=None)

        return of(total.checks(plants[0], month)), of(total.checks(plants[1], month))

    # The names that these have had since every limit was in tons.
    tons, saved_tons = amounts, saved

    @cached_property
    def caps_broken(self) -> list[Check]:
        """The caps on content that the changes would break, each at its highest."""
        found = []
        for now, then in zip(self.current.standings, self.standings, strict=True):
            for check in (each for each in then.broken if is_cap(each.limit)):
                was = next((x for x in now.broken if (x.limit, x.hap) == (check.limit, check.hap)), None)
                if check.limit.test:
                    was, _ = self.beside(Total.of(check), now.month)
                if not (was and was.is_broken) or check.room < was.room:
                    found.append(check)
        return list({x.limit: x for x in sorted(found, key=lambda check: -check.room)}.values())

    def changed_lines(self) -> list[tuple[Line, Line]]:
        proposed = (line for month in self.current.months for line in self.plant.ledger.lines(month))
        pairs = zip(self.current.lines, proposed, strict=True)
        return [(now, then) for now, then in pairs if (now.usage, now.point) != (then.usage, then.point)]

    @property
    def headline(self) -> str:
        total, saved = self.total, self.saved(self.total)
        if not saved:
            return f"{self.total.name}: no difference"
        if total.goes_by_margin:
            more = "more" if saved > 0 else "less"
            return f"{total.name}: {total.gap(abs(saved))} {more} margin in {self.last_month(total).name}"
        if total.like.is_used_up:
            return f"{total.name}: {total.gap(abs(saved))} {'saved' if saved > 0 else 'more'}"
        return (
            f"{total.name}: {total.gap(abs(saved))} {'lower' if saved > 0 else 'higher'} in its highest month"
        )

    @property
    def tone(self) -> str:
        return "exceeded" if self.over else "incomplete" if self.doubts else ""

    @property
    def margin(self) -> str:
        check = most_pressing(self.standings)
        if not check or self.over or self.doubts:
            return ""
        return f"At its closest, {check.name} would be {check.shown_gap} {check.gap_unit} under its limit."

    @property
    def verdict(self) -> str:
        was_over = self.current.over
        if self.over:
            is_new = not set(self.over) & set(was_over)
            return (
                f"{'It would put the plant' if is_new else 'Still'} over a limit in {month_runs(self.over)}."
            )
        if self.doubts:
            return "Whether the limits would be kept is not known."
        if was_over:
            return f"The exceedance goes away: {month_runs(was_over)} would be within every limit."
        return "None of these months is over a limit, with the change or without it."
