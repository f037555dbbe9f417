"""How far off the forecast would have been, had it been made in each of the plant's past months."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from operator import attrgetter

from common.faults import Problem
from common.months import Month
from common.numbers import ZERO, rounded
from common.renaming import formerly
from common.units import LB_PER_TON
from compliance.core.plant import Plant
from emissions.core.ledger import Ledger
from planning.core.forecast import Forecast
from planning.core.mix import Mix, work_out
from planning.core.season import YEAR, Season
from planning.core.splicing import spliced
from planning.core.totals import Total

MONTHS_TRIED = 24
MONTHS_AHEAD = (1, 3, 6, 12)
NOISE_DECIMALS = 12  # an average divides without end, and its last digit is no error of the forecast


@formerly(forecast_tons="forecast", actual_tons="actual")
@dataclass(frozen=True)
class Trial:
    """In the limit's unit. Their difference is the error of its value, `ahead` months from `start`."""

    start: Month
    ahead: int
    forecast: Decimal
    actual: Decimal

    @property
    def error(self) -> Decimal:
        return rounded(self.forecast - self.actual, NOISE_DECIMALS)

    # The names that these have had since every limit was in tons.
    forecast_tons = property(attrgetter("forecast"))
    actual_tons = property(attrgetter("actual"))
    error_tons = property(attrgetter("error"))


@dataclass(frozen=True)
class Accuracy:
    ahead: int
    trials: list[Trial]

    @property
    def usual_miss(self) -> Decimal:
        return sum((abs(each.error) for each in self.trials), ZERO) / len(self.trials)

    @property
    def most_too_low(self) -> Decimal:
        return max(ZERO, *(-each.error for each in self.trials))

    @property
    def most_too_high(self) -> Decimal:
        return max(ZERO, *(each.error for each in self.trials))


def accuracy_of(forecast: Forecast) -> list[Accuracy]:
    """Under the limit that presses hardest."""
    plant, before, total = forecast.recorded, forecast.start, forecast.total
    if not forecast.expected:
        return []
    if not total.limit:
        return backtest(plant.ledger, before, total)
    return _tried(before, lambda start: _replayed(plant, start, before, total))


def backtest(ledger: Ledger, before: Month, total: Total) -> list[Accuracy]:
    """Of tons in 12 months, whose error is that of the months' sum and needs no whole forecast."""
    return _tried(before, lambda start: _trials(ledger, start, before, total))


def _tried(before: Month, trials_from: Callable[[Month], list[Trial]]) -> list[Accuracy]:
    trials = [trial for start in (before - MONTHS_TRIED).through(before - 1) for trial in trials_from(start)]
    by_reach = {ahead: [each for each in trials if each.ahead == ahead] for ahead in MONTHS_AHEAD}
    return [Accuracy(ahead, found) for ahead, found in by_reach.items() if found]


def _trials(ledger: Ledger, start: Month, before: Month, total: Total) -> list[Trial]:
    mix = Mix.before(ledger, start)
    season, forecast, actual, trials = Season(mix, start), ZERO, ZERO, []
    for ahead, month in enumerate(start.through(min(start + (YEAR - 1), before - 1)), 1):
        production = season.expected(month)
        if production is None or ledger.is_missing(month):
            break
        try:
            lines = [work_out(ledger, usage) for usage in mix.usage_for(month, production)]
        except Problem:
            break  # no forecast would have been made for that month either
        forecast += total.pounds(lines) / LB_PER_TON
        actual += total.month_tons(ledger, month)
        trials.append(Trial(start, ahead, forecast, actual))
    return trials


def _replayed(plant: Plant, start: Month, before: Month, total: Total) -> list[Trial]:
    """The forecast itself, from the records as they stood before `start`."""
    records, ledger = plant.records, plant.ledger
    if Season(Mix.before(ledger, start), start).lacks:
        return []
    earlier = {
        name: tuple(each for each in getattr(records, name) if each.month < start)
        for name in ("usage", "ssm", "operation", "waste")
    }
    forecast, trials = Forecast(spliced(plant, replace(records, **earlier), start)), []  # type: ignore[arg-type]
    for ahead, month in enumerate(forecast.months, 1):
        if month >= before or ledger.is_missing(month):
            break
        if ahead in MONTHS_AHEAD and all(total.is_known(each, month) for each in (forecast.plant, plant)):
            trials.append(Trial(start, ahead, *(total.pressure(x, month) for x in (forecast.plant, plant))))
    return trials
