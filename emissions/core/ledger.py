"""The one path from usage lines to month totals and rolling totals."""

from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO
from common.units import LB_PER_TON
from emissions.core.checks import check_density, method_for
from emissions.core.factors import Factor, Process, factors_for
from emissions.core.records import OpeningTotal, Point, Records, SsmEvent, Usage
from emissions.core.tally import Tally as Tally
from emissions.core.voc import VOC, VocFactor
from emissions.core.weighing import neat_pounds
from materials.core.hap_list import Hap
from materials.core.sds import Material, Revision

WINDOW_MONTHS = 12


@dataclass(frozen=True)
class Line:
    """A usage line, worked out."""

    usage: Usage
    point: Point
    material: Material
    revision: Revision
    process: Process
    factors: tuple[Factor, ...]
    throughput_lb: Decimal
    emitted: Tally
    voc: VocFactor

    @property
    def gallons(self) -> Decimal | None:
        density = self.revision.lb_per_gal
        return None if density is None else self.throughput_lb / density

    def lb_per_lb(self, hap: Hap | None) -> Decimal:
        """The factor of one HAP, of `VOC`, or of all HAPs combined."""
        if hap == VOC:
            return self.voc.lb_per_lb
        if hap is None:
            return sum((factor.combined_lb_per_lb for factor in self.factors), ZERO)
        return sum((factor.lb_per_lb for factor in self.factors if factor.hap == hap), ZERO)


def ssm_tally(event: SsmEvent) -> Tally:
    return Tally.released(event.identity.haps, event.pounds)


def opening_tally(total: OpeningTotal) -> Tally:
    """Its VOC is an estimate, since the month's other VOC was not carried."""
    return replace(Tally.released(total.identity.haps, total.tons * LB_PER_TON), voc_is_estimate=True)


def window(month: Month) -> list[Month]:
    return (month - (WINDOW_MONTHS - 1)).through(month)


Scope = frozenset[str]  # emission point codes; empty means the whole installation
WHOLE: Scope = frozenset()


class Ledger:
    """Works a month out when it is first asked for, so the cost follows the window and not the history."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self._usage: dict[Month, list[Usage]] = defaultdict(list)
        self._ssm: dict[Month, list[SsmEvent]] = defaultdict(list)
        self._opening: dict[Month, list[OpeningTotal]] = defaultdict(list)
        for line in records.usage:
            self._usage[line.month].append(line)
        for event in sorted(records.ssm, key=lambda event: event.date):
            self._ssm[event.month].append(event)
        for total in records.opening_totals:
            self._opening[total.month].append(total)
        self._factors: dict[tuple[object, ...], tuple[tuple[Factor, ...], VocFactor]] = {}
        self._lines: dict[Month, list[Line]] = {}
        self._totals: dict[tuple[Month, Scope], Tally] = {}

    @property
    def months_with_usage(self) -> list[Month]:
        return sorted(self._usage)

    def work_out(self, usage: Usage) -> Line:
        point, material = self.records.points[usage.point], self.records.materials[usage.material]
        check_density(material, usage.month, usage.unit)
        revision = material.revision_for(usage.month)
        method = method_for(material, point, usage.method)
        process = Process(method, usage.cure, point.control_percent, self.records.basis)
        key = (material.name, revision.effective, process)
        if key not in self._factors:
            found = factors_for(material.kind, revision, process)
            self._factors[key] = found, VocFactor(material.kind, revision, process, found)
        factors, voc = self._factors[key]
        pounds = neat_pounds(usage, revision)
        emitted = Tally(
            {factor.hap: pounds * factor.lb_per_lb for factor in factors},
            sum((pounds * factor.combined_lb_per_lb for factor in factors), ZERO),
            pounds * voc.lb_per_lb,
            bool(pounds) and voc.is_estimate,
        )
        return Line(usage, point, material, revision, process, factors, pounds, emitted, voc)

    def lines(self, month: Month) -> list[Line]:
        if month not in self._lines:
            self._lines[month] = [self.work_out(usage) for usage in self._usage.get(month, ())]
        return self._lines[month]

    def ssm(self, month: Month) -> list[SsmEvent]:
        return self._ssm.get(month, [])

    def opening_totals(self, month: Month) -> list[OpeningTotal]:
        return self._opening.get(month, [])

    def from_usage(self, month: Month, scope: Scope = WHOLE) -> Tally:
        return Tally.of(line.emitted for line in self.lines(month) if not scope or line.point.code in scope)

    def from_ssm(self, month: Month, scope: Scope = WHOLE) -> Tally:
        return Tally.of(ssm_tally(event) for event in self.ssm(month) if not scope or event.point in scope)

    def carried(self, month: Month) -> Tally:
        return Tally.of(map(opening_tally, self.opening_totals(month)))

    def takes_opening_totals(self, scope: Scope) -> bool:
        """Opening totals name no point, so they belong only to a scope that leaves none out."""
        return not scope or scope >= set(self.records.points)

    def total(self, month: Month, scope: Scope = WHOLE) -> Tally:
        if (month, scope) not in self._totals:
            parts = [self.from_usage(month, scope), self.from_ssm(month, scope)]
            if self.takes_opening_totals(scope):
                parts.append(self.carried(month))
            self._totals[month, scope] = Tally.of(parts)
        return self._totals[month, scope]

    def rolling(self, month: Month, scope: Scope = WHOLE) -> Tally:
        return Tally.of(self.total(each, scope) for each in window(month))

    def is_idle(self, month: Month) -> bool:
        return month in self._usage and not any(usage.quantity for usage in self._usage[month])

    def is_missing(self, month: Month) -> bool:
        """No entry where one is owed: from the first month on, or in a gap among the opening totals."""
        if month >= self.records.first_month:
            return month not in self._usage
        return month not in self._opening and any(earlier < month for earlier in self._opening)

    def missing_in_window(self, month: Month) -> list[Month]:
        return [each for each in window(month) if self.is_missing(each)]
