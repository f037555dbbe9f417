"""Every month over a limit is an exceedance of its own, with its own report."""

from dataclasses import dataclass
from datetime import date

from common.months import Month, long_date, today
from compliance.core.deadlines import countdown, report_due
from compliance.core.limits import months_read
from compliance.core.plant import Plant
from compliance.core.status import Standing


@dataclass(frozen=True)
class Exceedance:
    standing: Standing

    @property
    def month(self) -> Month:
        return self.standing.month

    @property
    def is_running(self) -> bool:
        return self.standing.is_running

    @property
    def due(self) -> date:
        return report_due(self.month, self.standing.plant.permit.report_days)

    @property
    def countdown(self) -> str:
        return countdown(self.due)

    @property
    def sent_on(self) -> date | None:
        return self.standing.plant.sent_on.get(self.month)

    @property
    def later_reading(self) -> str:
        """A permit's "month in which a record shows an exceedance" can also mean the month it was found."""
        plant = self.standing.plant
        found_on = plant.found_on.get(self.month)
        if found_on is None or Month.of(found_on) <= self.month:
            return ""
        later = report_due(Month.of(found_on), plant.permit.report_days)
        return (
            f"The records here first showed this on {long_date(found_on)}. Counted from the end of that month, "
            f"the report would be due {long_date(later)}. Go by the earlier date unless the agency agrees."
        )


def exceedances(plant: Plant) -> list[Exceedance]:
    """Oldest first, through the present month: a window can be over before its last month is entered."""
    last = max(Month.of(today()), plant.last_month_with_usage)
    # Of a plant loaded in part, only the loaded windows: its open cases say which of the older ones to load.
    is_loaded, months = plant.ledger.is_loaded, plant.records.first_month.through(last)
    loaded = (x for x in months if is_loaded(x) and all(map(is_loaded, months_read(plant.permit.limits, x))))
    standings = (Standing(plant, month) for month in loaded)
    return [Exceedance(standing) for standing in standings if standing.broken]


def unreported(plant: Plant) -> list[Exceedance]:
    return [each for each in exceedances(plant) if not each.sent_on]
