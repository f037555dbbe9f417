"""A calendar year of a plant's records, and what it lacks."""

import re
from collections.abc import Iterable
from functools import cached_property

from common.faults import Problem, quoted
from common.months import Month, month_runs, today
from common.words import listed
from compliance.core.doubts import Topic, doubts_in
from compliance.core.plant import Plant
from emissions.core.ledger import Line, window
from emissions.core.records import SsmEvent
from emissions.core.tally import Tally
from emissions.core.warnings import month_warnings


def years_on_record(plant: Plant) -> range:
    first = min([plant.records.first_month, *(total.month for total in plant.records.opening_totals)])
    return range(first.year, max(today().year, plant.last_month_with_usage.year) + 1)


def usual_year(plant: Plant) -> int:
    """The year that is next to be filed: the last one that ended, if the plant has records of it."""
    return max(today().year - 1, plant.records.first_month.year)


def parse_year(plant: Plant, text: str) -> int:
    if not re.fullmatch(r"[0-9]{4}", text.strip()):
        raise Problem(f"{quoted(text)} is not a year.", "Write it like 2025.")
    years = years_on_record(plant)
    if int(text) not in years:
        choice = f"a year from {years[0]} to {years[-1]}" if len(years) > 1 else str(years[0])
        raise Problem(f"There are no records of {int(text)}.", f"Choose {choice}.")
    return int(text)


class Year:
    def __init__(self, plant: Plant, number: int) -> None:
        self.plant, self.ledger, self.number = plant, plant.ledger, number
        self.december = Month(number, 12)
        self.months = window(self.december)
        self.missing_months = self.ledger.missing_in_window(self.december)
        self.carried_months = [month for month in self.months if self.ledger.opening_totals(month)]

    @cached_property
    def lines(self) -> list[Line]:
        """Those on which something was used."""
        return [line for month in self.months for line in self.ledger.lines(month) if line.throughput_lb]

    @property
    def events(self) -> list[SsmEvent]:
        return [event for month in self.months for event in self.ledger.ssm(month)]

    @cached_property
    def total(self) -> Tally:
        return self.ledger.rolling(self.december)

    @property
    def carried(self) -> Tally:
        return Tally.of(map(self.ledger.carried, self.months))

    @property
    def months_before_records(self) -> list[Month]:
        accounted = {*self.missing_months, *self.carried_months}
        return [
            month
            for month in self.months
            if month < self.plant.records.first_month and month not in accounted
        ]

    @property
    def gaps(self) -> list[str]:
        """Why the year's figures may be too low."""
        gaps = []
        if self.missing_months:
            gaps.append(
                f"Nothing is entered for {month_runs(self.missing_months)}, so the totals are too low."
            )
        if self.december >= Month.of(today()):
            gaps.append(f"{self.number} has not ended.")
        if before := self.months_before_records:
            first = self.plant.records.first_month.name
            gaps.append(f"The records begin in {first}. Nothing is counted for {month_runs(before)}.")
        said = (Topic.RUNNING, Topic.EARLIER_MONTHS) if before else (Topic.RUNNING,)
        doubts = doubts_in(self.plant.worst, self.months)
        return gaps + [doubt.question for doubt in doubts if doubt.topic not in said]

    @property
    def cautions(self) -> list[str]:
        return month_warnings(self.ledger, self.december, with_doubts=False)


def estimate_warnings(lines: Iterable[Line]) -> list[str]:
    """About the lines whose VOC is an estimate."""
    estimated = [line for line in lines if line.voc.is_estimate]
    names = listed(sorted({line.material.name for line in estimated}))
    warnings = (
        [f"VOC is estimated from the HAPs in {names}: no VOC content is on record."] if estimated else []
    )
    for line in estimated:
        if left_out := listed(each.chemical or each.cas for each in line.voc.left_out):
            warnings.append(
                f"The estimate for {line.material.name} leaves out {left_out}, which may be VOC. "
                "Enter the VOC content from section 9 of its SDS."
            )
    return list(dict.fromkeys(warnings))
