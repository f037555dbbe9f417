"""Where a plant stands in time: which month speaks for today, and which are owed."""

from common.months import Month, today
from compliance.core.plant import Plant
from compliance.core.status import Standing


def last_ended_month() -> Month:
    return Month.of(today()) - 1


def present_month(plant: Plant) -> Month:
    """The last month that ended, entered or not; the running month once it has usage or is over a limit."""
    running = Month.of(today())
    if plant.last_month_with_usage >= running or Standing(plant, running).broken:
        return running
    return last_ended_month()


def months_owed(plant: Plant) -> list[Month]:
    """Months that have ended with no entry, oldest first."""
    months = plant.records.first_month.through(last_ended_month())
    return [month for month in months if plant.ledger.is_missing(month)]
