"""How busy a coming month will be: the same month a year before, times the recent trend."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from common.months import Month, month_runs
from common.numbers import ONE, ZERO, figure
from common.words import counted
from planning.core.mix import Mix

YEAR = 12
TREND_MONTHS, FEWEST_TREND_MONTHS = 6, 3
# Set against a plant's first months, or a shutdown, an ordinary season would look like endless growth.
LEAST_TREND, MOST_TREND = Decimal("0.5"), Decimal(2)


@dataclass(frozen=True)
class Season:
    """Reads only the months before `start`."""

    mix: Mix
    start: Month

    def production(self, month: Month) -> Decimal | None:
        """None where nothing is entered."""
        ledger = self.mix.ledger
        if month < ledger.records.first_month or ledger.is_missing(month):
            return None
        return self.mix.production(ledger.lines(month))

    @cached_property
    def lacks(self) -> str:
        """Why the plant's own past cannot give a forecast; empty if it can."""
        ledger, year = self.mix.ledger, (self.start - YEAR).through(self.start - 1)
        if year[0] < ledger.records.first_month:
            months = counted(sum(self.production(month) is not None for month in year), "month")
            return (
                f"There is too little history: a forecast needs 12 whole months, and the plant has {months}."
            )
        if missing := [month for month in year if ledger.is_missing(month)]:
            return f"Nothing is entered for {month_runs(missing)}, and a forecast needs each of the last 12 months."
        return "" if self.mix.usual_production else "The plant was idle in each of the last 12 months."

    @cached_property
    def pairs(self) -> list[tuple[Month, Decimal, Decimal]]:
        """Each recent month with its production and that of a year before, where both are entered."""
        months = (self.start - TREND_MONTHS).through(self.start - 1)
        both = [(month, self.production(month), self.production(month - YEAR)) for month in months]
        return [(month, now, then) for month, now, then in both if now is not None and then is not None]

    @cached_property
    def growth(self) -> Decimal | None:
        before = sum((then for _, _, then in self.pairs), ZERO)
        if len(self.pairs) < FEWEST_TREND_MONTHS or not before:
            return None
        return sum((now for _, now, _ in self.pairs), ZERO) / before

    @property
    def trend(self) -> Decimal:
        return ONE if self.growth is None else min(max(self.growth, LEAST_TREND), MOST_TREND)

    @property
    def caution(self) -> str:
        if self.lacks or self.growth == self.trend:
            return ""
        if self.growth is None:
            return "There is too little history to measure a trend, so last year is repeated as it was."
        return (
            f"Production has lately been {figure(self.growth, 2)} times that of a year before, and the forecast "
            f"follows it only as far as {self.trend} times. A production plan would serve better."
        )

    def expected(self, month: Month) -> Decimal | None:
        last_year = None if self.lacks else self.production(month - YEAR)
        return None if last_year is None else last_year * self.trend
