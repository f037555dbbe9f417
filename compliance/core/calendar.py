"""Where a plant stands in time: which month speaks for today, and which are owed."""

from common.faults import Problem
from common.months import Month, today
from compliance.core.doubts import Doubt, Topic, doubts_in
from compliance.core.lacking import joined
from compliance.core.limits import Pollutants
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.core.ledger import window

MOST_MONTHS_AT_ONCE = 240


def last_ended_month() -> Month:
    return Month.of(today()) - 1


def present_month(plant: Plant) -> Month:
    """The last month that ended, entered or not; the running month once it has usage or is over a limit."""
    running = Month.of(today())
    if plant.last_month_with_usage >= running or Standing(plant, running).broken:
        return running
    return last_ended_month()


def is_on_record(plant: Plant, month: Month) -> bool:
    """Whether the month can hold an entry: from the first month to the one now running."""
    return plant.records.first_month <= month <= Month.of(today())


def months_owed(plant: Plant) -> list[Month]:
    """Months that have ended with no entry, oldest first."""
    months = plant.records.first_month.through(last_ended_month())
    return [month for month in months if plant.ledger.is_missing(month)]


def check_range(plant: Plant, first: Month, last: Month) -> None:
    """Of months to report on."""
    if last < first:
        raise Problem(f"{last.name} is before {first.name}.", "Give the earlier month first.")
    if first < plant.records.first_month:
        start = plant.records.first_month.name
        raise Problem(f"{first.name} is before the installation's first month.", f"Choose {start} or later.")
    if last.since(first) >= MOST_MONTHS_AT_ONCE:
        raise Problem(f"One workbook holds at most {MOST_MONTHS_AT_ONCE} months.", "Choose a shorter range.")


def doubts_on_record(plant: Plant) -> list[Doubt]:
    """Of every month, each doubt once. That the running month has not ended is no question."""
    limits, last = plant.permit.limits, max(Month.of(today()), plant.last_month_with_usage)
    months = window(plant.records.first_month)[0].through(last)
    found = doubts_in(
        plant.worst, months, with_voc=any(limit.pollutant is Pollutants.VOC for limit in limits)
    )
    if all(limit.is_on_rolling_total and not limit.scope for limit in limits):
        return [doubt for doubt in found if doubt.topic is not Topic.RUNNING]
    # The rest depend on the limits in force, so they come from each month's standing.
    asked = [
        x for month in reversed(plant.records.first_month.through(last)) for x in Standing(plant, month).asked
    ]
    keys = {doubt.key for doubt in asked}
    doubts = {doubt.key: doubt for doubt in found if doubt.key in keys}
    for doubt in asked:
        doubts[doubt.key] = joined(doubts[doubt.key], doubt) if doubt.key in doubts else doubt
    return list(doubts.values())
