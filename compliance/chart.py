"""The geometry of a chart of a limit's values. Across is in percent, so its text never shrinks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise, starmap

from common.months import Month
from common.numbers import brief
from compliance.core.check import Check, Status
from compliance.core.plant import Plant
from compliance.core.status import Standing

MONTHS_SHOWN = 24
TOP, BASELINE, HEIGHT = 14, 196, 226  # pixels


@dataclass(frozen=True)
class Bar:
    month: Month
    check: Check
    left: float
    width: float
    top: float
    limit_top: float
    label: str

    @property
    def height(self) -> float:
        return round(BASELINE - self.top, 2)

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def middle(self) -> float:
        return self.left + self.width / 2

    @property
    def inner_width(self) -> float:
        return self.width * 0.72

    @property
    def inner_left(self) -> float:
        return self.middle - self.inner_width / 2

    @property
    def is_unused(self) -> bool:
        """A rule's test has no amount in a month with nothing under it."""
        return self.check.allowed == 0 and not self.check.value

    @property
    def tone(self) -> str:
        return "near" if self.check.is_near and self.check.status is Status.COMPLIES else self.check.status


@dataclass(frozen=True)
class Chart:
    check: Check
    bars: list[Bar]
    ticks: list[tuple[str, float]]
    history: Sequence[Standing]
    estimates: list[Bar]  # drawn as dots, so that none can pass for a month on record
    baseline = BASELINE
    height = HEIGHT

    def with_estimates(self, ahead: Sequence[Standing]) -> "Chart":
        return chart_of(self.check, self.history, ahead)

    @property
    def rule(self) -> str:
        checks = [bar.check for bar in (*self.bars, *self.estimates) if bar.check.allowed]
        if len({each.rule for each in checks}) > 1:
            return "each month's own, weighted by what was used"
        return (checks[0] if checks else self.check).rule

    @property
    def places(self) -> list[Bar]:
        """One for each month, to hang the limit and the month's name on."""
        by_month = {bar.month: bar for bar in (*self.estimates, *self.bars)}
        return [by_month[month] for month in sorted(by_month)]

    @property
    def limit_strokes(self) -> list[tuple[float, float, float, float]]:
        """From x, y to x, y: a level for each month, and a riser where the next month's differs."""
        places = self.places
        strokes = [
            (bar.left, bar.limit_top, 100 if bar is places[-1] else bar.right, bar.limit_top)
            for bar in places
            if not bar.is_unused
        ]
        return strokes + [
            (after.left, one.limit_top, after.left, after.limit_top)
            for one, after in pairwise(bar for bar in places if not bar.is_unused)
            if after.month == one.month + 1 and one.limit_top != after.limit_top
        ]

    @property
    def estimate_steps(self) -> list[tuple[Bar, Bar]]:
        return list(pairwise(self.estimates))

    @property
    def estimates_width(self) -> float:
        return self.estimates[-1].right - self.estimates[0].left


def charts(plant: Plant, standing: Standing, last: Month, checks: Sequence[Check] = ()) -> list[Chart]:
    """One for each of the `checks`, or of the foremost, over the two years up to `last` or around the month."""
    last = min(max(last, standing.month), standing.month + (MONTHS_SHOWN - 1))
    first = max(plant.records.first_month, last - (MONTHS_SHOWN - 1))
    history = [Standing(plant, month) for month in first.through(last)]
    checks = checks or standing.foremost[: None if standing.has_only_rolling_totals else 2]
    return [chart_of(check, history) for check in checks]


def _like(standing: Standing, check: Check) -> Check | None:
    """In the chart's unit, since the limit that was in force then may have had another."""
    like, unit = standing.check_like(check), check.limit.unit
    if like is None or like.limit.unit == unit:
        return like
    if like.limit.unit.is_volume != unit.is_volume:
        return None
    value, unplaced, amount = (
        like.limit.unit.convert(x) * unit.over / unit.times for x in (like.value, like.unplaced, like.amount)
    )
    return replace(like, limit=replace(like.limit, amount=amount, unit=unit), value=value, unplaced=unplaced)


def chart_of(check: Check, history: Sequence[Standing], ahead: Sequence[Standing] = ()) -> Chart:
    months = [each.month for each in (*history, *ahead)]
    first, count = min(months), max(months).since(min(months)) + 1
    recorded, estimated = (
        [(each.month, like) for each in standings if (like := _like(each, check))]
        for standings in (history, ahead)
    )
    highest = max(max(each.value, each.amount) for _, each in (*recorded, *estimated)) or Decimal(1)
    step = next(
        step
        for power in range(-30, 40)
        for n in (1, 2, 5)
        if (step := Decimal(n).scaleb(power)) * 6 > highest
    )

    def top(value: Decimal) -> float:
        return round(BASELINE - float(value / highest) * (BASELINE - TOP) / 1.06, 2)

    width = 100 / max(count, 12)
    every = 3 if count <= 12 else 6 if count <= MONTHS_SHOWN else 9

    def bar(month: Month, each: Check) -> Bar:
        index = month.since(first)
        label = month.short_name if index % every == 0 else ""
        return Bar(month, each, index * width, width, top(each.value), top(each.amount), label)

    ticks = [(brief(step * n), top(step * n)) for n in range(int(highest / step) + 1)]
    return Chart(check, list(starmap(bar, recorded)), ticks, history, list(starmap(bar, estimated)))
