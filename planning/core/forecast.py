"""The next 12 months, as the same plant with estimated usage added. None of it is ever stored."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from common.faults import Problem
from common.months import Month, month_runs
from common.numbers import ZERO
from compliance.core.check import Check
from compliance.core.periods import DAY
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.core.records import Operation, Usage
from planning.core.mix import Mix, blank_line, open_month, work_out
from planning.core.season import YEAR, Season
from planning.core.splicing import spliced
from planning.core.totals import Total, doubts_about, most_pressing
from planning.core.usual_days import UsualDays
from planning.core.usual_operation import UsualOperation

Plan = Mapping[Month, Decimal]  # pounds of production, in the mix's measure


@dataclass(frozen=True)
class Expected:
    month: Month
    production: Decimal
    is_planned: bool


def estimate_words(check: Check) -> str:
    """An estimated day has no date to name."""
    return f"about {check.shown} {check.limit.period.span if check.limit.period == DAY else check.span}"


class Forecast:
    def __init__(self, recorded: Plant, plan: Plan | None = None) -> None:
        self.recorded, self.plan = recorded, plan or {}
        self.start = open_month(recorded)
        self.year = self.start.through(self.start + (YEAR - 1))
        self.mix = Mix.before(recorded.ledger, self.start)
        self.season = Season(self.mix, self.start)
        self.expected: list[Expected] = []
        self.stops_because = ""  # why it covers fewer than 12 months
        self.days, self._usual_operation = UsualDays(recorded, self.mix), UsualOperation(self.mix)
        self._usage: list[Usage] = []
        self._operation: list[Operation] = []
        try:
            for month in self.year:
                self._extend(month)
        except Problem as problem:
            self.stops_because = str(problem)

    def _extend(self, month: Month) -> None:
        if not self.mix.usual_production:
            raise Problem(
                "There is too little history: no whole month of the last 12 has any usage.",
                "Enter a month, and then a production plan can be typed.",
            )
        production = self.plan.get(month, self.season.expected(month))
        if production is None:
            raise Problem(self.season.lacks, f"Until then, type a production plan from {month.name} on.")
        usage = list(self._still_to_come(month, self.mix.usage_for(month, production)))
        try:
            for each in usage:
                work_out(self.recorded.ledger, each)
        except Problem as problem:
            raise Problem(f"{month.name} cannot be worked out. {problem.cause}", problem.remedy) from None
        self.expected.append(Expected(month, production, month in self.plan))
        self._usage += usage
        busy = max(production, self.mix.production(self.recorded.ledger.lines(month)))
        self._operation += self._usual_operation.estimated(month, busy / self.mix.usual_production)

    def _still_to_come(self, month: Month, usage: list[Usage]) -> Iterator[Usage]:
        """What a running month already holds stays, and is part of its estimate."""
        held = self.recorded.ledger.lines(month)
        if not held:
            yield from map(self.days.as_usual, usage)
            return
        used: dict[tuple[str, str], Decimal] = {}
        for line in held:
            place = (line.point.code, line.material.name)
            used[place] = used.get(place, ZERO) + line.throughput_lb
        for each in usage:
            pounds, place = self.recorded.ledger.work_out(each).throughput_lb, (each.point, each.material)
            done = min(pounds, used.get(place, ZERO))
            used[place] = used.get(place, ZERO) - done
            if pounds > done:
                rest = replace(blank_line(each, month), quantity=each.quantity * (pounds - done) / pounds)
                yield self.days.as_usual(rest, each.quantity)

    @property
    def months(self) -> list[Month]:
        return [each.month for each in self.expected]

    @cached_property
    def plant(self) -> Plant:
        records = self.recorded.records
        estimated = self.start if self.expected else None
        operation = {(each.month, each.point): each for each in (*records.operation, *self._operation)}
        # No waste is added: a shipment is credited only once it has a manifest.
        records = replace(
            records,
            usage=(*records.usage, *self._usage),
            operation=tuple(operation.values()),
            estimated_from=estimated,
        )
        return spliced(self.recorded, records, self.start)

    @cached_property
    def standings(self) -> list[Standing]:
        return [Standing(self.plant, month) for month in self.months]

    @cached_property
    def first_over(self) -> Standing | None:
        return next((standing for standing in self.standings if standing.broken), None)

    @cached_property
    def pressing(self) -> Check | None:
        return most_pressing(self.standings)

    @property
    def total(self) -> Total:
        return Total.of(self.pressing)

    @cached_property
    def doubts(self) -> list[str]:
        """Why a month that the estimate keeps under its limits may still go over."""
        return doubts_about(self.standings)

    @property
    def tone(self) -> str:
        if self.first_over:
            return "exceeded"
        return "incomplete" if self.doubts or not self.expected else ""

    @property
    def headline(self) -> str:
        if not self.expected:
            return "No forecast yet"
        if self.first_over:
            return f"Expected over a limit in {self.first_over.month.name}"
        if self.doubts:
            return "The forecast cannot say whether the limits will be kept"
        return f"No month is expected over a limit through {self.months[-1].name}"

    @property
    def detail(self) -> str:
        if not (check := self.pressing):
            return ""
        reach = "would reach" if self.first_over else "would come closest, at"
        return f"{check.name} {reach} {estimate_words(check)}; the limit is {check.rule}."

    @property
    def cautions(self) -> list[str]:
        found = [self.stops_because, *self.doubts]
        if any(not each.is_planned for each in self.expected):
            found.append(self.season.caution)
        retired = {x.material.name for x in self.mix.lines if x.material.retired}
        retired |= {x.point.code for x in self.mix.lines if x.point.retired}
        found += [
            f"{name} is retired, but was used in {month_runs(self.mix.months)}, so it stands in for what follows it."
            for name in sorted(retired)
            if self.expected
        ]
        return [each for each in found if each]
