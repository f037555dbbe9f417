"""The geometry of a chart of rolling totals against a limit. Across is in percent, so its text never shrinks."""

from dataclasses import dataclass
from decimal import Decimal

from common.months import Month
from common.numbers import brief
from compliance.core.plant import Plant
from compliance.core.status import Check, Standing, Status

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
    def tone(self) -> str:
        return "near" if self.check.is_near and self.check.status is Status.COMPLIES else self.check.status


@dataclass(frozen=True)
class Chart:
    check: Check
    bars: list[Bar]
    ticks: list[tuple[str, float]]
    baseline = BASELINE
    height = HEIGHT


def charts(plant: Plant, standing: Standing, last: Month) -> list[Chart]:
    """One for each of the month's tightest totals, over the two years up to `last` or around the month."""
    last = min(max(last, standing.month), standing.month + (MONTHS_SHOWN - 1))
    first = max(plant.records.first_month, last - (MONTHS_SHOWN - 1))
    history = [Standing(plant, month) for month in first.through(last)]
    return [_chart(check, history) for check in standing.tightest]


def _chart(check: Check, history: list[Standing]) -> Chart:
    series = [
        (index, past.month, like) for index, past in enumerate(history) if (like := past.check_like(check))
    ]
    highest = max(max(each.tons, each.limit.tons) for _, _, each in series) or Decimal(1)
    step = next(
        step
        for power in range(-30, 40)
        for n in (1, 2, 5)
        if (step := Decimal(n).scaleb(power)) * 6 > highest
    )

    def top(tons: Decimal) -> float:
        return round(BASELINE - float(tons / highest) * (BASELINE - TOP) / 1.06, 2)

    width = 100 / max(len(history), 12)
    every = 6 if len(history) > 12 else 3
    bars = [
        Bar(
            month,
            each,
            index * width,
            width,
            top(each.tons),
            top(each.limit.tons),
            month.short_name if index % every == 0 else "",
        )
        for index, month, each in series
    ]
    return Chart(check, bars, [(brief(step * n), top(step * n)) for n in range(int(highest / step) + 1)])
