"""One limit in one month: its value, its doubts and its status, whatever kind of limit it is."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Context, Decimal
from functools import cached_property

from common.months import Month
from common.numbers import ONE, ZERO
from compliance.core.check import Check, Status
from compliance.core.doubts import Doubt, Topic, Worst
from compliance.core.lacking import earlier_amounts, earlier_months, operation_lacking, undated_lines
from compliance.core.limits import Limit, Pollutants
from compliance.core.measures import Measure
from compliance.core.periods import DIVIDED_BY
from compliance.core.plant import Plant
from compliance.core.readings import Meter
from emissions.core.gauges import PLAIN, Counts, Gauge
from emissions.core.ledger import Line
from emissions.core.rules.rater import Rater
from emissions.core.substances import Substance
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from materials.core.hap_list import Hap

# A quotient of two rounded totals must not pass for a hair above or below its limit.
_WITHOUT_NOISE = Context(prec=20)

DoubtsIn = Callable[[Worst, Sequence[Month]], list[Doubt]]


def gauge_for(limit: Limit, beside: Sequence[Limit]) -> Gauge:
    """`beside` are the limits in force with it."""
    measure = limit.measure
    if limit.test:
        return Gauge(lines=limit.lines, is_gross=True, rater=Rater(limit.test, limit.lines, limit.scope))
    lines = limit.lines.beside(x.lines for x in beside if _is_row_beside(x, limit))
    if measure is Measure.HOURS:
        return Gauge(Counts.HOURS)
    counts = Counts.CONTAINED if limit.pollutant else Counts.USED
    if measure in (Measure.EMISSIONS, Measure.EMISSION_RATE):
        counts = Counts.EMITTED
    substance = limit.pollutant if isinstance(limit.pollutant, Substance) else None
    return Gauge(counts, lines, substance, limit.unit.is_volume, is_gross=not measure.adds_up)


def _is_row_beside(other: Limit, limit: Limit) -> bool:
    """Only a limit that takes a class wherever this one would can take it off this one's hands."""
    if (other.measure, other.pollutant, other.period) != (limit.measure, limit.pollutant, limit.period):
        return False
    ours, theirs = limit.lines.methods, other.lines.methods
    is_by_same_method = not (ours and theirs) or bool(ours & theirs)
    return is_by_same_method and (not other.scope or bool(limit.scope and limit.scope <= other.scope))


class Condition:
    def __init__(
        self,
        plant: Plant,
        limit: Limit,
        month: Month,
        gauge: Gauge,
        missing: Sequence[Month],
        doubts_in: DoubtsIn,
    ) -> None:
        self.plant, self.limit, self.month, self.gauge = plant, limit, month, gauge
        self.months = limit.period.months(month)
        self.missing_months = [each for each in missing if each >= self.months[0]]
        self._doubts_in, self._counted = doubts_in, plant.through(gauge)
        weighing = Gauge(Counts.USED, gauge.lines, is_gross=True, rater=gauge.rater)
        self.weighing = weighing if limit.measure.is_average else gauge
        self._doubted = self._counted
        self._weighed = plant.through(self.weighing)
        self.meter = Meter(limit, self.months, self._counted.ledger, self._weighed.ledger)

    @property
    def gauges(self) -> tuple[Gauge, ...]:
        """Those through which it looks for doubts."""
        return self._doubted.gauge, self.weighing

    def weight(self, hap: Hap | None) -> Decimal:
        """The pounds of material that an average is over."""
        return self.meter.weighed.over(self.months, self.limit.scope).pounds()

    def lines(self, month: Month) -> list[Line]:
        """Those under the limit. A line's `emitted` is what the limit counts in it: pounds, or gallons."""
        ledger, meter = self.meter.counted, self.meter
        rated = zip(ledger.lines(month), ledger.amounts(month), strict=True)
        return [line for line, (_, rate) in rated if meter.is_at(rate) and self.gauge.takes(rate)]

    @cached_property
    def earlier(self) -> dict[Month, Decimal]:
        """What someone gave for the months before the first, in the limit's unit."""
        is_asked = self.gauge != PLAIN and self.limit.measure.adds_up
        return earlier_amounts(self.limit, self.months, self.plant.records) if is_asked else {}

    def in_unit(self, figure: Decimal) -> Decimal:
        """From pounds, gallons, hours, or pounds per pound or gallon."""
        unit, limit = self.limit.unit, self.limit
        is_exact = limit.measure.adds_up and unit.over == ONE and limit.period not in DIVIDED_BY
        value = figure * unit.over / unit.times
        return value if is_exact else _WITHOUT_NOISE.plus(value)

    @cached_property
    def _doubts(self) -> list[Doubt]:
        found = [*self._doubts_in(self._doubted, self.months), *earlier_months(self.meter, self._doubted)]
        if self.gauge != PLAIN:
            found = [
                replace(x, bears_on=self.limit.name, is_unbounded=x.is_unbounded or self._may_dilute(x))
                for x in found
            ]
        return found + [replace(each, bears_on=self.limit.name) for each in self._lacking(found)]

    def _lacking(self, found: Sequence[Doubt]) -> list[Doubt]:
        return [*undated_lines(self.meter), *operation_lacking(self.meter, self.plant.worst)]

    def _may_dilute(self, doubt: Doubt) -> bool:
        """Worst cases only add. A weight that is too high flatters an average, and a density that is, the gallons."""
        is_of_density = doubt.topic in (Topic.DENSITY, Topic.MIX_DENSITY)
        if not (is_of_density or doubt.topic is Topic.UNIT):
            return False
        material = self.plant.records.materials[doubt.about[0 if is_of_density else 1]]
        is_at_stake = self.limit.measure.is_average or (is_of_density and self.limit.unit.is_volume)
        return is_at_stake and self.gauge.lines.has(material)

    @cached_property
    def _weights(self) -> list[Doubt]:
        if not (self.limit.measure.is_average and self._doubts):
            return []
        return [*self._doubts_in(self._weighed, self.months), *earlier_months(self.meter, self._weighed)]

    @property
    def doubts(self) -> list[Doubt]:
        """Dates are asked for only where the month might not keep the limit without them."""
        needs_dates = any(x.topic is Topic.UNDATED for x in self._doubts) and any(
            x.could_break for x in self.checks
        )
        return [each for each in self._doubts if needs_dates or each.topic is not Topic.UNDATED]

    @cached_property
    def checks(self) -> list[Check]:
        """One for each HAP under a limit on each, and else just one."""
        return [self.check_of(hap) for hap in self._figures(self._doubts)]

    @cached_property
    def checks_on_record(self) -> list[Check]:
        """A value is over or near its limit whatever the doubts, which are slower to find."""
        return [self._check(hap, (), ()) for hap in self._figures(())]

    def check_of(self, hap: Hap | None) -> Check:
        return self._check(hap, self._doubts, self._weights)

    @property
    def check(self) -> Check:
        """The highest, which speaks for the limit."""
        return max(self.checks, key=lambda check: check.value, default=None) or self.check_of(None)

    @property
    def worst(self) -> Decimal:
        return max(check.worst for check in self.checks or [self.check])

    @property
    def status(self) -> Status:
        return min((check.status for check in self.checks or [self.check]), key=list(Status).index)

    def _figures(self, doubts: Sequence[Doubt]) -> Sequence[Hap | None]:
        if self.limit.pollutant is not Pollutants.EACH:
            return self.limit.totals_among(())
        worst = Tally.of(doubt.under(self.limit.scope) for doubt in doubts)
        return list(dict.fromkeys([*self.meter.total.haps, *worst.haps]))

    def _check(self, hap: Hap | None, doubts: Sequence[Doubt], weights: Sequence[Doubt]) -> Check:
        reading = self.meter.read(hap, doubts, weights)
        value, unbounded = self.in_unit(reading.value), [each for each in doubts if each.is_unbounded]
        return Check(
            self.limit,
            hap,
            value + sum(self.earlier.values(), ZERO),
            self.in_unit(reading.worst) - value,
            bool(self.missing_months or unbounded),
            self.plant.permit.warn_percent,
            " ".join(doubt.question for doubt in reading.raised_by),
            hap == VOC and self.meter.total.voc_is_estimate,
            reading.source,
            frozenset(doubt.key for doubt in reading.raised_by),
            self.limit.measure.is_average and self.month in self.missing_months,
        )
