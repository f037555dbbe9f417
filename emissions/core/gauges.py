"""What a limit counts in each line, where that is not simply the HAPs and VOC that every line emits.

A gauge puts its own figure in place of a rate's. A ledger read through it then totals gallons, acetone or hours by
the one path, and the doubts find their worst cases in those terms.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from common.months import Month
from common.numbers import HUNDRED, ONE, ZERO
from emissions.core.factors import own_curve
from emissions.core.ledger import WHOLE, Ledger, Scope
from emissions.core.rates import Rate
from emissions.core.records import Usage
from emissions.core.rules.rater import Rater
from emissions.core.selection import EVERY_LINE, Selection
from emissions.core.substances import Substance
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from materials.core.hap_list import Hap

_USED = Substance("Material", "")
_Parts = tuple[tuple[Hap | None, Decimal], ...]


class Counts(Enum):
    EMITTED = auto()
    CONTAINED = auto()
    USED = auto()
    HOURS = auto()
    ALLOWED = auto()  # by a rule's test
    EXCESS = auto()  # over that, or under it


@dataclass(frozen=True)
class Gauge:
    counts: Counts = Counts.EMITTED
    lines: Selection = EVERY_LINE
    substance: Substance | None = None  # in place of the HAPs and VOC
    by_volume: bool = False  # gallons used, or content per gallon
    is_gross: bool = False  # of the material as it was applied: no waste comes off, and no SSM event counts
    rater: Rater | None = None  # a rule's own figures, for each of its groups of lines

    def takes(self, rate: Rate) -> bool:
        if self.rater:
            return self.rater.rating(rate) is not None
        return self.lines.takes(rate.material, rate.process.method)

    def read(self, rate: Rate) -> Rate:
        return rate if self == PLAIN else replace(rate, emits=self._parts(rate) if self.takes(rate) else ())

    def _parts(self, rate: Rate) -> _Parts:
        sds = rate.revision
        if self.rater and (rating := self.rater.rating(rate)):
            per_pound = {
                Counts.EMITTED: rating.figure,
                Counts.ALLOWED: rating.allowed,
                Counts.EXCESS: rating.figure - rating.allowed,
                Counts.USED: ONE,
            }
            return ((rating.group, rate.pounds * rating.weight * per_pound[self.counts]),)
        if self.counts is Counts.HOURS:
            return ()
        if self.counts is Counts.USED:
            per = sds.lb_per_gal if self.by_volume else ONE
            return ((_USED, rate.pounds / per),) if per else ()  # with no density it is a doubt
        if self.substance:
            return ((self.substance, rate.pounds * self._share_of(self.substance, rate)),)
        if self.counts is Counts.EMITTED:
            return rate.emits
        percents: list[tuple[Hap | None, Decimal]] = [(VOC, rate.voc.percent)]
        percents += [part for x in sds.contents for part in ((x.hap, x.percent), (None, x.shared_percent))]
        return tuple((what, rate.pounds * percent / HUNDRED) for what, percent in percents)

    def _share_of(self, substance: Substance, rate: Rate) -> Decimal:
        share = (percent := substance.percent_in(rate.revision)) / HUNDRED
        if self.counts is Counts.CONTAINED:
            return share
        if own := rate.process.own_factor(substance, rate.material.kind, percent):
            share = own_curve(own).low.at(share)
        return share * (ONE - rate.process.control_percent / HUNDRED)


PLAIN = Gauge()


class Gauged(Ledger):
    """The ledger through a gauge. A line's `emitted` is what the gauge counts in it."""

    def __init__(self, whole: Ledger, gauge: Gauge) -> None:
        super().__init__(whole.records)
        self.whole, self.gauge = whole, gauge
        self._read: dict[Rate, Rate] = {}
        if gauge.is_gross:
            self._waste.clear()
        if gauge.is_gross or gauge.lines or gauge.substance or gauge.counts is not Counts.EMITTED:
            self._ssm.clear()
        self._hours: dict[Month, dict[str, Decimal]] = defaultdict(dict)
        for each in self.records.operation if gauge.counts is Counts.HOURS else ():
            self._hours[each.month][each.point] = each.hours or ZERO

    def _rated(self, lines: Iterable[Usage], month: Month) -> list[tuple[Decimal, Rate]]:
        amounts = self.whole._rated(lines, month)
        self._read |= {rate: self.gauge.read(rate) for _, rate in amounts if rate not in self._read}
        return [(quantity, self._read[rate]) for quantity, rate in amounts]

    def from_usage(self, month: Month, scope: Scope = WHOLE) -> Tally:
        """Hours are kept apart for each point, as HAPs are."""
        if self.gauge.counts is not Counts.HOURS:
            return super().from_usage(month, scope)
        hours = self._hours[month].items()
        return Tally(
            {Substance(code, "point"): each for code, each in hours if not scope or code in scope}, ZERO
        )

    def carried(self, month: Month) -> Tally:
        """Opening totals say nothing of materials or methods."""
        return Tally({}, ZERO)


def gauge_of(ledger: Ledger) -> Gauge:
    return ledger.gauge if isinstance(ledger, Gauged) else PLAIN
