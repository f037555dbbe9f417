"""The one path from usage lines to month totals and rolling totals."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import groupby
from operator import attrgetter

from common.months import Month
from common.numbers import ZERO
from common.units import LB_PER_TON
from emissions.core.answers import YES, Asked, points_named
from emissions.core.factors import Factor, Process
from emissions.core.rates import Rate, rate_of
from emissions.core.records import OpeningTotal, Point, Records, SsmEvent, Usage, Waste
from emissions.core.tally import Tally
from emissions.core.voc import VOC, VocFactor
from emissions.core.waste import waste_shares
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
    emitted: Tally  # without what left as waste
    voc: VocFactor
    waste_share: Decimal = ZERO

    @property
    def waste_lb(self) -> Decimal:
        return self.throughput_lb * self.waste_share

    @property
    def net_lb(self) -> Decimal:
        return self.throughput_lb - self.waste_lb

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


def _line(usage: Usage, rate: Rate, wasted: Decimal = ZERO) -> Line:
    pounds = neat_pounds(usage.quantity, usage.unit, rate.revision)
    emitted = Tally.used([(usage.quantity * (1 - wasted), rate)])
    return Line(
        usage,
        rate.point,
        rate.material,
        rate.revision,
        rate.process,
        rate.factors,
        pounds,
        emitted,
        rate.voc,
        wasted,
    )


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
        for month, lines in groupby(records.usage, attrgetter("month")):
            self._usage[month] += lines
        for event in sorted(records.ssm, key=lambda event: event.date):
            self._ssm[event.month].append(event)
        for total in records.opening_totals:
            self._opening[total.month].append(total)
        self._waste: dict[Month, list[Waste]] = defaultdict(list)
        for waste in records.waste if records.waste_credit else ():
            self._waste[waste.month].append(waste)
        self._entered = {*self._usage, *records.elsewhere.months}
        self._rates: dict[object, Rate] = {}
        self._amounts: dict[Month, list[tuple[Decimal, Rate]]] = {}
        self._lines: dict[Month, list[Line]] = {}
        self._totals: dict[tuple[int, Scope], Tally] = {}
        self._year_parts: dict[tuple[int, Scope, int], Tally] = {}

    @cached_property
    def months_with_usage(self) -> list[Month]:
        return sorted(self._entered, key=attrgetter("index"))

    def is_loaded(self, month: Month) -> bool:
        return month not in self.records.elsewhere.months

    def usage(self, month: Month) -> Sequence[Usage]:
        if not self.is_loaded(month):
            raise LookupError(f"The usage of {month} was not loaded, and must not be taken for none.")
        return self._usage.get(month, ())

    def _rated(self, lines: Iterable[Usage], month: Month) -> list[tuple[Decimal, Rate]]:
        rates, index, amounts = self._rates, month.index, []
        for usage in lines:
            # With the month, these settle a rate.
            rate = rates.get(key := (usage.point, usage.material, usage.unit.name, usage.method, usage.cure))
            if rate is None or index not in rate.months:
                rate = rates[key] = rate_of(self.records, usage)
            amounts.append((usage.quantity, rate))
        return amounts

    def amounts(self, month: Month) -> list[tuple[Decimal, Rate]]:
        """Each line's quantity and rate, which is all that a total needs."""
        if month not in self._amounts:
            self._amounts[month] = self._rated(self.usage(month), month)
        return self._amounts[month]

    def wasted(self, month: Month) -> list[Decimal]:
        """The part of each line that is credited as waste."""
        return waste_shares(self._waste.get(month, ()), self.usage(month), self.records.materials)

    def rate(self, usage: Usage) -> Rate:
        return self._rated([usage], usage.month)[0][1]

    def work_out(self, usage: Usage) -> Line:
        return _line(usage, self.rate(usage))

    def lines(self, month: Month) -> list[Line]:
        if month not in self._lines:
            rated = zip(self.usage(month), self.amounts(month), self.wasted(month), strict=True)
            self._lines[month] = [_line(usage, rate, wasted) for usage, (_, rate), wasted in rated]
        return self._lines[month]

    def ssm(self, month: Month) -> list[SsmEvent]:
        return self._ssm.get(month, [])

    def opening_totals(self, month: Month) -> list[OpeningTotal]:
        return self._opening.get(month, [])

    def from_usage(self, month: Month, scope: Scope = WHOLE) -> Tally:
        amounts = self.amounts(month)
        if self._waste and month in self._waste:
            shares = zip(amounts, self.wasted(month), strict=True)
            amounts = [(quantity * (1 - wasted), rate) for (quantity, rate), wasted in shares]
        return Tally.used([each for each in amounts if each[1].point.code in scope] if scope else amounts)

    def from_ssm(self, month: Month, scope: Scope = WHOLE) -> Tally:
        return Tally.of(ssm_tally(event) for event in self.ssm(month) if not scope or event.point in scope)

    def carried(self, month: Month) -> Tally:
        return Tally.of([*map(opening_tally, self.opening_totals(month)), self.other_opening_voc(month)])

    def other_opening_voc(self, month: Month) -> Tally:
        """Opening totals hold only HAPs. The rest of their months' VOC is on record once someone has given it."""
        tons = self.records.answers.get((Asked.OPENING_VOC, ""), 0) if month in self._opening else 0
        return Tally({}, ZERO, Decimal(tons) * LB_PER_TON)

    def takes_opening_totals(self, scope: Scope) -> bool:
        """Opening totals name no point, so they belong to a scope that leaves none out, or where someone says."""
        if not scope or scope >= set(self.records.points):
            return True
        return self.records.answers.get((Asked.OPENING_POINTS, points_named(scope))) == YES

    def total(self, month: Month, scope: Scope = WHOLE) -> Tally:
        if (total := self._totals.get((month.index, scope))) is None:
            total = self.from_usage(month, scope)
            if month in self._ssm:
                total += self.from_ssm(month, scope)
            if month in self._opening and self.takes_opening_totals(scope):
                total += self.carried(month)
            self._totals[month.index, scope] = total
        return total

    def rolling(self, month: Month, scope: Scope = WHOLE) -> Tally:
        """A window is the end of one year and the start of the next. Neighboring windows share those sums."""
        this_year = self._year_part(month, scope, -1)
        return this_year if month.number == 12 else self._year_part(month - 11, scope, +1) + this_year

    def over(self, months: Sequence[Month], scope: Scope = WHOLE) -> Tally:
        """Of any run of months."""
        if len(months) == WINDOW_MONTHS:
            return self.rolling(months[-1], scope)
        return Tally.of(self.total(month, scope) for month in months)

    def _year_part(self, month: Month, scope: Scope, step: int) -> Tally:
        """The month and those after it (+1) or before it (-1) in its year."""
        if (part := self._year_parts.get(key := (month.index, scope, step))) is None:
            part = self.total(month, scope)
            if 1 <= month.number + step <= 12:
                rest = self._year_part(month + step, scope, step)
                part = part + rest if step > 0 else rest + part
            self._year_parts[key] = part
        return part

    def is_idle(self, month: Month) -> bool:
        return month in self._entered and not any(usage.quantity for usage in self.usage(month))

    def is_missing(self, month: Month) -> bool:
        """No entry where one is owed: from the first month on, or in a gap among the opening totals."""
        if month >= self.records.first_month:
            return month not in self._entered
        return month not in self._opening and any(earlier < month for earlier in self._opening)

    def missing_in_window(self, month: Month) -> list[Month]:
        return [each for each in window(month) if self.is_missing(each)]
