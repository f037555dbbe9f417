"""Pounds emitted: of each HAP, of all HAPs together, and of VOC."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Context, Decimal
from typing import Any

from common.numbers import ZERO
from common.units import LB_PER_TON
from emissions.core.rates import Rate
from emissions.core.voc import VOC
from emissions.core.volatility import is_volatile_organic
from materials.core.hap_list import Hap

# Kilograms and liters divide without end. Dropping the last four of Decimal's 28 digits from a total keeps
# that noise from turning exactly 10 tons into 9.999…, which would comply.
_WITHOUT_NOISE = Context(prec=24)


@dataclass(frozen=True, slots=True)
class Tally:
    """Pounds of each HAP, and of all together. A compound in two groups makes the latter less than the sum."""

    by_hap: Mapping[Hap, Decimal]
    combined: Decimal
    voc: Decimal = ZERO  # apart from the HAPs, though most of them are in it
    voc_is_estimate: bool = False

    @classmethod
    def of(cls, parts: Iterable["Tally"]) -> "Tally":
        return sum(parts, cls({}, ZERO))

    def __add__(self, other: "Tally") -> "Tally":
        by_hap = {**self.by_hap}
        for hap, pounds in other.by_hap.items():
            by_hap[hap] = by_hap[hap] + pounds if hap in by_hap else pounds
        is_estimate = self.voc_is_estimate or other.voc_is_estimate
        return Tally(by_hap, self.combined + other.combined, self.voc + other.voc, is_estimate)

    def times(self, number: Decimal) -> "Tally":
        by_hap = {hap: pounds * number for hap, pounds in self.by_hap.items()}
        return Tally(by_hap, self.combined * number, self.voc * number)

    def beyond(self, other: "Tally") -> "Tally":
        """By how much each figure is above the other's, where it is."""
        by_hap = {hap: pounds - other.by_hap.get(hap, ZERO) for hap, pounds in self.by_hap.items()}
        return Tally(
            {hap: pounds for hap, pounds in by_hap.items() if pounds > 0},
            max(self.combined - other.combined, ZERO),
            max(self.voc - other.voc, ZERO),
        )

    @classmethod
    def highest(cls, parts: Iterable["Tally"]) -> "Tally":
        """Each figure at its own highest."""
        most = cls({}, ZERO)
        for part in parts:
            most += part.beyond(most)
        return most

    @classmethod
    def used(cls, amounts: Iterable[tuple[Decimal, Rate]]) -> "Tally":
        """Of quantities, each at its rate."""
        pounds: dict[Any, Decimal] = {}
        is_estimate = False
        for quantity, rate in amounts:
            for what, each in rate.emits:
                pounds[what] = pounds[what] + quantity * each if what in pounds else quantity * each
            if not is_estimate and quantity:
                is_estimate = rate.voc.is_estimate
        voc, twice = pounds.pop(VOC, ZERO), pounds.pop(None, ZERO)
        return cls(pounds, sum(pounds.values(), ZERO) - twice, voc, is_estimate)

    @classmethod
    def released(cls, haps: Iterable[Hap], pounds: Decimal) -> "Tally":
        by_hap = dict.fromkeys(haps, pounds)
        return cls(by_hap, pounds, pounds if is_volatile_organic(by_hap) else ZERO)

    @property
    def haps(self) -> list[Hap]:
        """Largest first."""
        return sorted(self.by_hap, key=lambda hap: (-self.by_hap[hap], hap.name))

    def pounds(self, hap: Hap | None = None) -> Decimal:
        """Of one HAP, of `VOC`, or of all HAPs combined."""
        if hap == VOC:
            return _WITHOUT_NOISE.plus(self.voc)
        return _WITHOUT_NOISE.plus(self.by_hap.get(hap, ZERO) if hap else self.combined)

    def holds(self, hap: Hap) -> bool:
        return bool(self.voc or self.voc_is_estimate) if hap == VOC else hap in self.by_hap

    def tons(self, hap: Hap | None = None) -> Decimal:
        return self.pounds(hap) / LB_PER_TON
