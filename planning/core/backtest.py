"""How far off the forecast would have been, had it been made in each of the plant's past months."""

from dataclasses import dataclass
from decimal import Decimal

from common.faults import Problem
from common.months import Month
from common.numbers import ZERO, rounded
from common.units import LB_PER_TON
from emissions.core.ledger import Ledger
from planning.core.mix import Mix, work_out
from planning.core.season import YEAR, Season
from planning.core.totals import Total

MONTHS_TRIED = 24
MONTHS_AHEAD = (1, 3, 6, 12)
NOISE_DECIMALS = 12  # an average divides without end, and its last digit is no error of the forecast


@dataclass(frozen=True)
class Trial:
    """Tons over the months from `start`. Their difference is also the error of the rolling total at their end."""

    start: Month
    ahead: int
    forecast_tons: Decimal
    actual_tons: Decimal

    @property
    def error_tons(self) -> Decimal:
        return rounded(self.forecast_tons - self.actual_tons, NOISE_DECIMALS)


@dataclass(frozen=True)
class Accuracy:
    ahead: int
    trials: list[Trial]

    @property
    def usual_miss(self) -> Decimal:
        return sum((abs(each.error_tons) for each in self.trials), ZERO) / len(self.trials)

    @property
    def most_too_low(self) -> Decimal:
        return max(ZERO, *(-each.error_tons for each in self.trials))

    @property
    def most_too_high(self) -> Decimal:
        return max(ZERO, *(each.error_tons for each in self.trials))


def backtest(ledger: Ledger, before: Month, total: Total) -> list[Accuracy]:
    starts = (before - MONTHS_TRIED).through(before - 1)
    trials = [trial for start in starts for trial in _trials(ledger, start, before, total)]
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
