"""Whether a month complies. Totals are compared unrounded, and nothing unknown counts as complying."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property

from common.months import Month, month_runs, today
from common.numbers import ZERO, figure
from common.words import listed
from compliance.core.check import Check, Status
from compliance.core.deadlines import report_due
from compliance.core.limits import Limit, Pollutants, in_force
from compliance.core.plant import Plant
from compliance.core.voc_doubts import estimated_materials, voc_doubts
from emissions.core.ledger import window
from emissions.core.plausibility import Questions
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from emissions.core.warnings import month_warnings, open_questions
from materials.core.hap_list import Hap


class Standing:
    """A plant at the end of one month."""

    def __init__(self, plant: Plant, month: Month) -> None:
        self.plant = plant
        self.month = month
        self.window = window(month)
        self.limits = in_force(plant.permit.limits, month)
        self.missing_months = plant.ledger.missing_in_window(month)

    @property
    def is_running(self) -> bool:
        return self.month == Month.of(today())

    @property
    def month_total(self) -> Tally:
        return self.plant.ledger.total(self.month)

    @cached_property
    def rolling(self) -> Tally:
        return self.plant.ledger.rolling(self.month)

    @cached_property
    def checks(self) -> list[Check]:
        return [check for limit in self.limits for check in self._checks_of(limit)]

    @property
    def tightest(self) -> list[Check]:
        """For each limit: every total that breaks it or is near it, or else the closest one."""
        closest = {check.limit: check for check in sorted(self.checks, key=lambda check: check.tons)}
        return [c for c in self.checks if c.is_broken or c.is_near or c is closest[c.limit]]

    @property
    def closest(self) -> Check | None:
        """The total that has used the largest share of its limit."""
        return max(self.checks, key=lambda check: check.percent, default=None)

    @property
    def broken(self) -> list[Check]:
        return [check for check in self.checks if check.is_broken]

    @property
    def near(self) -> list[Check]:
        return [check for check in self.checks if check.is_near]

    @property
    def limits_voc(self) -> bool:
        return any(limit.pollutant is Pollutants.VOC for limit in self.limits)

    @property
    def status(self) -> Status:
        if self.broken:
            return Status.EXCEEDED
        return Status.INCOMPLETE if self.doubts else Status.COMPLIES

    @property
    def report_due(self) -> date | None:
        return report_due(self.month, self.plant.permit.report_days) if self.broken else None

    @cached_property
    def open_questions(self) -> list[str]:
        return open_questions(self.plant.ledger, self.month)

    @cached_property
    def doubts(self) -> list[str]:
        """Every reason why the month cannot be said to comply."""
        doubts = []
        if not self.limits:
            doubts.append(f"No limit is on record for {self.month.name}, so compliance cannot be stated.")
        if self.missing_months:
            doubts.append(
                f"Nothing is entered for {month_runs(self.missing_months)}, so the totals may be too low."
            )
        doubts += self.open_questions
        doubts += [
            f"{check.name} would break its limit if {check.unplaced_if}."
            for check in self.checks
            if check.status is Status.INCOMPLETE and not check.has_gaps
        ]
        return doubts

    @property
    def cautions(self) -> list[str]:
        """What to look at in the records, though it does not change the status."""
        unfinished = [f"{self.month.name} has not ended."] if self.month >= Month.of(today()) else []
        estimates = self.voc_estimates if self.limits_voc else []
        return (
            unfinished
            + estimates
            + [each for each in month_warnings(self.plant.ledger, self.month) if each not in self.doubts]
        )

    @property
    def voc_estimates(self) -> list[str]:
        """Why the rolling VOC is an estimate, if it is."""
        ledger, reasons = self.plant.ledger, []
        if names := estimated_materials(ledger, self.window):
            reasons.append(f"VOC is estimated from the HAPs in {listed(names)}: no VOC content is on record.")
        if any(map(ledger.opening_totals, self.window)):
            reasons.append(
                "The opening totals hold only HAPs, so the VOC of their months is estimated from those."
            )
        return reasons

    @property
    def warnings(self) -> list[str]:
        return [*self.doubts, *(f"Near the limit. {check.sentence}" for check in self.near), *self.cautions]

    @property
    def questions(self) -> list[str]:
        """For whoever enters the month. They are not for the agency, so no form prints them."""
        return Questions(self.plant.ledger, self.month).all

    def shown_tons(self, hap: Hap | None, decimals: int = 2) -> str:
        """A rolling total, never rounded onto a limit."""
        return figure(self.rolling.tons(hap), decimals, apart_from=[limit.tons for limit in self.limits])

    def check_like(self, other: Check) -> Check | None:
        """The same total in this month, against the limit then in force."""
        limit = next((limit for limit in self.limits if limit.subject == other.limit.subject), None)
        return next(self._checks_of(limit, [other.hap])) if limit else None

    def _checks_of(self, limit: Limit, haps: Sequence[Hap | None] = ()) -> Iterator[Check]:
        ledger = self.plant.ledger
        rolling = ledger.rolling(self.month, limit.scope) if limit.scope else self.rolling
        unplaced = Tally.of(
            () if ledger.takes_opening_totals(limit.scope) else map(ledger.carried, self.window)
        )
        has_gaps, warn_percent = (
            bool(self.missing_months or self.open_questions),
            self.plant.permit.warn_percent,
        )
        for hap in haps or limit.totals_among((rolling + unplaced).haps):
            more = [(unplaced.tons(hap), "the opening totals, which name no emission point, belong there")]
            if hap == VOC:
                more += [(each.tons, each.condition) for each in voc_doubts(ledger, self.month, limit.scope)]
            yield Check(
                limit,
                hap,
                rolling.tons(hap),
                sum((tons for tons, _ in more), ZERO),
                has_gaps,
                warn_percent,
                ", and if ".join(condition for tons, condition in more if tons),
                is_estimate=hap == VOC and rolling.voc_is_estimate,
            )
