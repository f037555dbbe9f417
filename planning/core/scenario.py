"""Current beside proposed: the same months, with and without a scenario's changes."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cached_property

from common.months import Month, month_runs
from common.numbers import ZERO
from compliance.core.check import Check
from compliance.core.measures import Measure
from compliance.core.status import Standing
from emissions.core.ledger import Line
from planning.core.baseline import Baseline
from planning.core.changes import Change
from planning.core.proposal import Proposal
from planning.core.totals import Total, doubts_about, most_pressing

_NOISE = Decimal("1e-15")  # of the same sum, divided up in two ways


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
        newly_over = self.over and not self.current.over
        return most_pressing(self.standings if newly_over else self.current.standings)

    @property
    def total(self) -> Total:
        return Total.of(self.pressing)

    def amounts(self, total: Total) -> tuple[Decimal, Decimal]:
        """Current and proposed, in the total's unit: of all the months, or of the highest if they do not add up."""
        return total.over(self.current.plant, self.current.months), total.over(
            self.plant, self.current.months
        )

    def saved(self, total: Total) -> Decimal:
        current, proposed = self.amounts(total)
        return current - proposed if abs(current - proposed) > _NOISE else ZERO

    # The names that these have had since every limit was in tons.
    tons, saved_tons = amounts, saved

    @cached_property
    def caps_broken(self) -> list[Check]:
        """The caps on content that the changes would break, each at its highest."""
        found = []
        for now, then in zip(self.current.standings, self.standings, strict=True):
            was = {(each.limit, each.hap): each.value for each in now.broken}
            caps = (each for each in then.broken if each.limit.measure is Measure.CONTENT)
            found += [each for each in caps if each.value > was.get((each.limit, each.hap), ZERO)]
        return list({x.limit: x for x in sorted(found, key=lambda check: check.value)}.values())

    def changed_lines(self) -> list[tuple[Line, Line]]:
        proposed = (line for month in self.current.months for line in self.plant.ledger.lines(month))
        pairs = zip(self.current.lines, proposed, strict=True)
        return [(now, then) for now, then in pairs if (now.usage, now.point) != (then.usage, then.point)]

    @property
    def headline(self) -> str:
        total, saved = self.total, self.saved(self.total)
        if not saved:
            return f"{self.total.name}: no difference"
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
