"""A period's report: each limit in each month, the deviations, and what the records cannot vouch for."""

from enum import StrEnum
from functools import cached_property

from common.faults import Problem
from common.months import Month, has_ended, long_date, month_runs
from compliance.core.calendar import MOST_MONTHS_AT_ONCE, check_range, is_on_record
from compliance.core.check import Status
from compliance.core.condition import Condition
from compliance.core.limits import Limit
from compliance.core.plant import Plant
from compliance.core.recurring import Term
from compliance.core.status import Standing
from emissions.core.records import SsmEvent, Waste
from periodic.core.deviations import Deviation, Kind, of_check, of_month
from periodic.core.rounds import Upkeep

USUAL_TITLE = "Compliance report"


class Outcome(StrEnum):
    """A month's statuses, and one more for a period whose only deviations are checks."""

    EXCEEDED = "exceeded"
    DEVIATED = "deviated"
    INCOMPLETE = "incomplete"
    COMPLIES = "complies"


def term_to_report(plant: Plant, first: Month, last: Month) -> Term:
    """A permit's period may begin before the records do, so only one that ends before them is refused."""
    start = plant.records.first_month
    check_range(plant, start if first < start <= last else first, last)
    if last.since(first) >= MOST_MONTHS_AT_ONCE:
        raise Problem(f"One report holds at most {MOST_MONTHS_AT_ONCE} months.", "Choose a shorter range.")
    return Term(first, last)


class Report:
    def __init__(self, plant: Plant, term: Term, title: str = USUAL_TITLE) -> None:
        self.plant, self.term, self.title = plant, term, title
        # A month before the first, or one still to come, has no standing.
        self.standings = {x: Standing(plant, x) for x in term.months if is_on_record(plant, x)}

    @cached_property
    def conditions(self) -> dict[Limit, list[Condition]]:
        """Each limit, with the months in which it was in force."""
        found: dict[Limit, list[Condition]] = {limit: [] for limit in self.plant.permit.limits}
        for standing in self.standings.values():
            for condition in standing.conditions:
                found.setdefault(condition.limit, []).append(condition)
        return {limit: months for limit, months in found.items() if months}

    @cached_property
    def upkeep(self) -> list[Upkeep]:
        every = (Upkeep(each, self.term, self.plant.ledger) for each in self.plant.logbook.practices)
        return [each for each in every if each.applies]

    @cached_property
    def deviations(self) -> list[Deviation]:
        found = [each for standing in self.standings.values() for each in of_month(standing)]
        found += [each for upkeep in self.upkeep for each in of_check(upkeep)]
        return sorted(found, key=lambda each: each.last)

    @property
    def ssm(self) -> list[SsmEvent]:
        return [event for month in self.term.months for event in self.plant.ledger.ssm(month)]

    @property
    def waste(self) -> list[Waste]:
        """The period's shipments that were taken off its usage."""
        records = self.plant.records
        credited = records.waste if records.waste_credit else ()
        return [each for month in self.term.months for each in credited if each.month == month]

    @cached_property
    def unchecked(self) -> str:
        """Both federal rules have work practices, so months under one with no check cannot be vouched for."""
        practices = [each.practice for each in self.upkeep if each.done or each.missed]
        months = [
            month
            for month, standing in self.standings.items()
            if any(limit.test for limit in standing.limits)
            and not any(Upkeep(each, Term(month, month), self.plant.ledger).applies for each in practices)
        ]
        return (
            f"No work-practice check is on record for {month_runs(months)}, so this report cannot say that the "
            "federal rule's work practices were kept."
            if months
            else ""
        )

    @cached_property
    def unvouched(self) -> list[str]:
        """Every reason why there may be a deviation that is not listed."""
        term, standings, reasons = self.term, self.standings.values(), []
        if not self.is_over:
            reasons.append(f"The period has not ended: it runs to {long_date(term.last.last_day)}.")
        if early := [month for month in term.months if month < self.plant.records.first_month]:
            start = self.plant.records.first_month.name
            reasons.append(
                f"The records begin in {start}, so there is no monthly record here for {month_runs(early)}."
            )
        if unlimited := [each.month for each in standings if not each.limits]:
            reasons.append(f"No limit is on record for {month_runs(unlimited)}.")
        if missing := sorted({month for each in standings for month in each.missing_months}):
            reasons.append(f"Nothing is entered for {month_runs(missing)}, so the values may be too low.")
        reasons += [doubt for each in standings for doubt in each.doubts if doubt not in each.gaps]
        reasons += [doubt for each in self.upkeep for doubt in each.doubts]
        reasons += filter(None, [self.unchecked])
        if unsure := [each.month for each in standings if each.status is Status.INCOMPLETE]:
            reasons.append(f"Compliance cannot be stated for {month_runs(unsure)}.")
        return list(dict.fromkeys(reasons))

    @property
    def status(self) -> Outcome:
        if any(each.kind is Kind.EXCEEDANCE for each in self.deviations):
            return Outcome.EXCEEDED
        if self.deviations:
            return Outcome.DEVIATED
        return Outcome.INCOMPLETE if self.unvouched else Outcome.COMPLIES

    @property
    def warnings(self) -> list[str]:
        """For whoever prepares it: a cause on record is no deviation by itself, and may have the wrong date."""
        logbook = self.plant.logbook
        given = [(month.first_day, "", "a month over a limit") for month in logbook.accounts]
        given += [(day, x.name, f"the check “{x.name}”") for x in logbook.practices for day in x.accounts]
        used = {(each.first, each.practice.name if each.practice else "") for each in self.deviations}
        return [
            f"The cause given for {what} on {long_date(day)} matches no deviation, and is not in the report."
            for day, name, what in given
            if self.term.holds(day) and (day, name) not in used
        ]

    @property
    def is_over(self) -> bool:
        return has_ended(self.term.last)
