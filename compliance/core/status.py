"""Whether a month complies. Totals are compared unrounded, and nothing unknown counts as complying."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property

from common.months import Month, month_runs, today
from common.numbers import figure
from common.words import listed, spelt
from compliance.core.check import Check, Status
from compliance.core.condition import Condition
from compliance.core.deadlines import report_due
from compliance.core.doubts import Doubt, Topic, Worst, doubts_in
from compliance.core.lacking import is_within
from compliance.core.limit_checks import cautions, idle_limits
from compliance.core.limits import Limit, Pollutants, in_force, may_leave_out, months_read
from compliance.core.major_source import major_source_caution
from compliance.core.plant import Plant
from compliance.core.rule_condition import condition_for
from compliance.core.voc_doubts import estimated_materials
from emissions.core.gauges import PLAIN, Gauge
from emissions.core.ledger import window
from emissions.core.opening_checks import opening_questions
from emissions.core.plausibility import Questions
from emissions.core.tally import Tally
from emissions.core.warnings import month_warnings
from materials.core.hap_list import Hap

_OF_OPENING_TOTALS = (Topic.EARLIER_MONTHS, Topic.OPENING_POINTS, Topic.OPENING_VOC)


class Standing:
    """A plant at the end of one month."""

    being_filled: Month | None = (
        None  # for the room left: from here on, that a month is not whole is no doubt
    )

    def __init__(self, plant: Plant, month: Month, limits: Sequence[Limit] | None = None) -> None:
        """With `limits`, as if those were the permit's."""
        self.plant = plant
        self.month = month
        self.window = window(month)
        self.limits = in_force(plant.permit.limits if limits is None else limits, month)
        self.months = months_read(self.limits, month)
        self.missing_months = [each for each in self.months if plant.ledger.is_missing(each)]
        self._doubts: dict[tuple[Gauge, int], list[Doubt]] = {}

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
    def conditions(self) -> list[Condition]:
        """One for each limit in force."""
        return [
            condition_for(self.plant, limit, self.month, self.limits, self.missing_months, self._doubts_in)
            for limit in self.limits
        ]

    @cached_property
    def checks(self) -> list[Check]:
        return [check for condition in self.conditions for check in condition.checks]

    @property
    def _checks_on_record(self) -> list[Check]:
        return [check for condition in self.conditions for check in condition.checks_on_record]

    @property
    def _in_sight(self) -> list[Check]:
        """Not a federal test under which nothing is used."""
        return [x for x in self.checks if not x.limit.test or x.value or x.could_break]

    @property
    def tightest(self) -> list[Check]:
        """For each limit: every value that breaks it, could break it or is near it, or else the closest one."""
        checks = self._in_sight
        closest = {check.limit: check for check in sorted(checks, key=lambda x: (x.percent, x.value))}
        return [c for c in checks if c.is_broken or c.could_break or c.is_near or c is closest[c.limit]]

    @cached_property
    def _tightest_first(self) -> list[Check]:
        return sorted(
            self.tightest,
            key=lambda x: (x.is_broken, x.could_break, *x.tightness),
            reverse=True,
        )

    @property
    def foremost(self) -> list[Check]:
        """What a page shows unfolded: the two tightest, and any other that is or may be broken."""
        checks = self._tightest_first
        shown = max(2, sum(x.is_broken or x.could_break or x.is_near for x in checks))
        return checks if len(checks) <= shown + 1 else checks[:shown]

    @property
    def the_rest(self) -> list[Check]:
        return self._tightest_first[len(self.foremost) :]

    @property
    def has_only_rolling_totals(self) -> bool:
        return all(limit.is_on_rolling_total for limit in self.limits)

    @property
    def closest(self) -> Check | None:
        return max(self._in_sight, key=lambda check: check.tightness, default=None)

    @property
    def broken(self) -> list[Check]:
        return [check for check in self._checks_on_record if check.is_broken]

    @property
    def near(self) -> list[Check]:
        is_any = any(check.is_near for check in self._checks_on_record)
        return [check for check in self.checks if check.is_near] if is_any else []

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
    def open_doubts(self) -> list[Doubt]:
        """Of the 12 months, and of whatever else a limit reads. Each is listed once, however many it bears on."""
        of_totals = self._doubts_in(self.plant.worst, self.window)
        if self.limits and not any(
            x.gauge == PLAIN and len(x.months) >= len(self.window) for x in self.conditions
        ):
            of_totals = [each for each in of_totals if each.topic not in _OF_OPENING_TOTALS]
        found: dict[str, Doubt] = {}
        for doubt in (*of_totals, *(doubt for condition in self.conditions for doubt in condition.doubts)):
            listed_as = found.setdefault(doubt.key, doubt)
            if (doubt.is_unbounded, len(doubt.months)) > (listed_as.is_unbounded, len(listed_as.months)):
                found[doubt.key] = doubt
        return [x for x in found.values() if not any(is_within(x, other) for other in found.values())]

    def _doubts_in(self, worst: Worst, months: Sequence[Month]) -> list[Doubt]:
        if (key := (worst.gauge, len(months))) not in self._doubts:
            alike = (x for x in self.conditions if worst.gauge in x.gauges and len(x.months) == len(months))
            widened = [limit.scope for limit in self.limits if may_leave_out(limit, self.limits)]
            scopes = [each.limit.scope for each in alike]
            covered = [limit.scope for limit in self.limits if limit.is_on_rolling_total]
            self._doubts[key] = doubts_in(
                worst, months, scopes, self.limits_voc, self.being_filled, widened, covered
            )
        return self._doubts[key]

    @property
    def asked(self) -> list[Doubt]:
        """Those that a person can answer now, which the running month's is not."""
        return [doubt for doubt in self.open_doubts if doubt.topic is not Topic.RUNNING]

    @property
    def open_questions(self) -> list[str]:
        return [doubt.question for doubt in self.open_doubts]

    @property
    def gaps(self) -> list[str]:
        """What keeps the month from complying, however small its totals."""
        gaps = []
        if not self.limits:
            gaps.append(f"No limit is on record for {self.month.name}, so compliance cannot be stated.")
        if self.missing_months:
            gaps.append(
                f"Nothing is entered for {month_runs(self.missing_months)}, so the totals may be too low."
            )
        return gaps

    @cached_property
    def doubts(self) -> list[str]:
        """Every reason why the month cannot be said to comply. A doubt too small to break a limit is none."""
        at_risk = {key for check in self.checks if check.could_break for key in check.raised_by}
        return self.gaps + [
            doubt.question for doubt in self.open_doubts if doubt.is_unbounded or doubt.key in at_risk
        ]

    @property
    def doubts_in_short(self) -> list[str]:
        """The same reasons, for a page that is not the one to answer them on."""
        return self.gaps + [self.doubt_summary] * (len(self.doubts) > len(self.gaps))

    @property
    def doubt_summary(self) -> str:
        """The total that the doubts bring closest to its limit, on record and at the worst."""
        if not self.open_doubts:
            return ""
        asked = len(self.asked)
        waits = [f"{spelt(asked)} question{' is' if asked == 1 else 's are'} answered"] * bool(asked)
        waits += ["the month is finished"] * (asked < len(self.open_doubts))
        if any(doubt.is_unbounded for doubt in self.open_doubts):
            return f"The totals may be higher, by an unknown amount, until {listed(waits)}."
        check = max(
            (x for x in self.checks if x.is_raised or x.could_break),
            key=lambda x: x.worst_percent,
            default=None,
        )
        if not check:
            return ""
        return f"{check.name}: {check.shown} on record, up to {check.shown_worst} until {listed(waits)}."

    @property
    def may_be_major(self) -> str:
        """In words, with what to do. Empty for most plants."""
        return major_source_caution(self.rolling, self.limits)

    @property
    def has_federal_options(self) -> bool:
        return any(limit.test for limit in self.limits) or bool(self.may_be_major)

    @property
    def cautions(self) -> list[str]:
        """What to look at in the records, though it does not change the status."""
        asked = self.open_questions
        unfinished = [f"{self.month.name} has not ended."] if self.month >= Month.of(today()) else []
        estimates = self.voc_estimates if self.limits_voc else []
        found = unfinished + estimates + month_warnings(self.plant.ledger, self.month, with_doubts=False)
        found += cautions(
            self.plant.permit.limits, self.limits, self.month, self.plant.ledger.lines(self.month)
        )
        if blank := self._left_out_unasked:
            found.append(
                f"The 12-month totals of HAPs and VOC leave out {month_runs(blank)}. No limit needs those."
            )
        found += idle_limits(self.limits, self.plant.records.materials.values())
        return [each for each in dict.fromkeys([self.may_be_major, *found]) if each and each not in asked]

    @property
    def _left_out_unasked(self) -> list[Month]:
        records = self.plant.records
        if (
            records.was_new
            or self.has_only_rolling_totals
            or any(x.topic is Topic.EARLIER_MONTHS for x in self.asked)
        ):
            return []
        return [x for x in self.window if x < records.first_month and not self.plant.ledger.opening_totals(x)]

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
        near = (f"Near the limit. {check.sentence}" for check in self.near)
        return [*self.gaps, *self.open_questions, *near, *self.cautions]

    @property
    def questions(self) -> list[str]:
        """Likely slips, for whoever enters the month. They are not for the agency, so no form prints them."""
        ledger = self.plant.ledger
        is_carried = any(map(ledger.opening_totals, self.window))
        opening = opening_questions(ledger, ledger.records.opening_totals) if is_carried else []
        return Questions(ledger, self.month).slips + opening

    def shown_tons(self, hap: Hap | None, decimals: int = 2) -> str:
        """A rolling total, never rounded onto a limit."""
        marks = [limit.amount for limit in self.limits if limit.is_tons_in_12_months]
        return figure(self.rolling.tons(hap), decimals, apart_from=marks)

    def condition_like(self, other: Limit) -> Condition | None:
        """Of the limit on the same subject that is in force in this month."""
        alike = [each for each in self.conditions if each.limit.subject == other.subject]
        return max(alike, key=lambda each: each.limit.unit.is_volume == other.unit.is_volume, default=None)

    def check_like(self, other: Check) -> Check | None:
        """The same figure in this month, against the limit then in force."""
        condition = self.condition_like(other.limit)
        return condition.check_of(other.hap) if condition else None
