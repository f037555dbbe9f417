"""What a scenario is measured against: recorded months as they were used, and later ones as forecast."""

from functools import cached_property

from common.faults import Problem
from common.months import Month
from compliance.core.status import Standing
from emissions.core.ledger import Line, window
from emissions.core.records import Usage
from planning.core.forecast import Forecast


def usual_start(forecast: Forecast) -> Month:
    """The months ahead; with no forecast, the last year on record."""
    if forecast.expected:
        return forecast.start
    recorded = forecast.recorded
    return max(recorded.records.first_month, window(recorded.last_month_with_usage)[0])


class Baseline:
    """The plant with nothing changed, from `start` to the end of the forecast."""

    def __init__(self, forecast: Forecast, start: Month) -> None:
        self.forecast, self.start, self.plant = forecast, start, forecast.plant
        first = self.plant.records.first_month
        last = max(self.plant.ledger.months_with_usage, default=None)
        if start < first:
            raise Problem(
                f"{start.name} is before the installation's first month.",
                f"Choose {first.name} or later.",
                "from_month",
            )
        if last is None or start > last:
            earlier = f"Choose {last.name} or earlier." if last else ""
            raise Problem(
                f"There is neither usage nor a forecast for {start.name}.",
                f"{earlier} {forecast.stops_because}".strip(),
                "from_month",
            )
        self.months = start.through(last)

    @cached_property
    def standings(self) -> list[Standing]:
        return [Standing(self.plant, month) for month in self.months]

    @cached_property
    def lines(self) -> list[Line]:
        return [line for month in self.months for line in self.plant.ledger.lines(month)]

    @cached_property
    def over(self) -> list[Month]:
        return [standing.month for standing in self.standings if standing.broken]

    def is_estimate(self, month: Month) -> bool:
        return month in self.forecast.months

    def is_percent(self, usage: Usage) -> bool:
        """Entered as a percent of the resin, or estimated from lines that were."""
        is_estimated = (
            self.is_estimate(usage.month) and (usage.point, usage.material) in self.forecast.mix.percents
        )
        return is_estimated or usage.percent_of_resin is not None

    @property
    def span(self) -> str:
        first, last = self.months[0], self.months[-1]
        return first.name if first == last else f"{first.name} to {last.name}"
