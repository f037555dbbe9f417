"""A calendar year's emissions, by point and pollutant."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from annual.core.dust import DustLine, DustTotals
from annual.core.year import Year, estimate_warnings
from common.months import month_runs
from common.numbers import ZERO
from emissions.core.ledger import Line, ssm_tally
from emissions.core.records import Point, SsmEvent
from emissions.core.tally import Tally


@dataclass(frozen=True)
class Run:
    """The year's lines of one material, used one way at one point under one SDS. They share their factors."""

    lines: Sequence[Line]

    @property
    def first(self) -> Line:
        return self.lines[0]

    @property
    def throughput_lb(self) -> Decimal:
        return sum((line.throughput_lb for line in self.lines), ZERO)

    @property
    def waste_lb(self) -> Decimal:
        return sum((line.waste_lb for line in self.lines), ZERO)

    @cached_property
    def emitted(self) -> Tally:
        return Tally.of(line.emitted for line in self.lines)


@dataclass(frozen=True)
class PointYear:
    point: Point
    runs: Sequence[Run]
    events: Sequence[SsmEvent]

    @cached_property
    def from_usage(self) -> Tally:
        return Tally.of(run.emitted for run in self.runs)

    @cached_property
    def from_ssm(self) -> Tally:
        return Tally.of(map(ssm_tally, self.events))

    @cached_property
    def total(self) -> Tally:
        return self.from_usage + self.from_ssm


class Inventory:
    def __init__(self, year: Year) -> None:
        self.year = year
        alike: dict[tuple[object, ...], list[Line]] = {}
        for line in year.lines:
            key = (line.point.code, line.material.name, line.revision, line.process)
            alike.setdefault(key, []).append(line)
        runs, events = [Run(lines) for lines in alike.values()], year.events
        points = [
            PointYear(
                point,
                sorted(
                    (run for run in runs if run.first.point.code == code),
                    key=lambda run: run.first.material.name,
                ),
                [event for event in events if event.point == code],
            )
            for code, point in year.plant.records.points.items()
        ]
        self.points = [each for each in points if each.runs or each.events or not each.point.retired]
        self.from_usage = Tally.of(each.from_usage for each in points)
        self.from_ssm = Tally.of(each.from_ssm for each in points)
        self.dust = DustTotals(
            tuple(DustLine(source, source.activity.get(year.number)) for source in year.plant.dust_sources),
            f"activity entered for {year.number}",
        )

    @property
    def gaps(self) -> list[str]:
        gaps = self.year.gaps
        if carried := self.year.carried_months:
            gaps.append(
                f"Only opening totals are on record for {month_runs(carried)}. "
                "They name no emission point, and their VOC is estimated from their HAPs."
            )
        return gaps + self.dust.warnings

    @property
    def cautions(self) -> list[str]:
        return estimate_warnings(self.year.lines) + self.year.cautions
