"""Potential to emit: every design rate for 8,760 hours on its worst material, before and after the limits."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property

from annual.core.ceilings import Ceiling, ceiling, together, tons_a_year
from annual.core.dust import DustLine, DustTotals
from annual.core.pollutants import (
    COBALT_METAL,
    METAL_SHARES,
    Pollutant,
    cobalt_compounds,
    is_hap,
    metal_share,
    tons_of,
)
from annual.core.rates import HOURS_A_YEAR, RateYear, place_of, run_for_a_year
from annual.core.year import estimate_warnings
from common.faults import Fault, Refused
from common.months import Month, today
from common.numbers import ONE, ZERO
from common.words import listed
from compliance.core.limits import Pollutants, in_force
from compliance.core.plant import Plant
from compliance.core.thresholds import COBALT
from emissions.core.ledger import Line, window
from emissions.core.voc import VOC
from emissions.core.volatility import listed_name
from emissions.core.warnings import line_warnings
from materials.core.hap_list import MMA, STYRENE, Hap

NO_RATES = Fault(
    "Design rates",
    "None is on record for a point in use, so the potential of HAPs and VOC cannot be worked out.",
    "Add the most that each point can use in an hour (in a plant file, the design_rates table).",
)


class Potential:
    """By the SDSs, the points and the limits as they are today."""

    def __init__(self, plant: Plant) -> None:
        self.plant, self.month = plant, Month.of(today())
        limits = in_force(plant.permit.limits, self.month)
        self.limits = [each for each in limits if tons_a_year(each) is not None]
        self.unused_limits = [each for each in limits if each not in self.limits]
        records, ledger = plant.records, plant.ledger
        months = window(plant.last_month_with_usage)
        recent = [line for each in months for line in ledger.lines(each) if line.throughput_lb]
        in_use = [rate for rate in records.design_rates if not records.points[rate.point].retired]
        self.rates: list[RateYear] = []
        self.faults: list[Fault] = [] if in_use else [NO_RATES]
        for rate in in_use:
            try:
                self.rates.append(run_for_a_year(ledger, rate, self.month, recent))
            except Refused as refusal:
                self.faults += refusal.faults
        rated = {(rate.point, rate.kind) for rate in in_use}
        self._unrated = [
            line
            for line in recent
            if (line.point.code, line.material.kind) not in rated and not line.point.retired
        ]
        self._candidates = [line for rate in self.rates for line in rate.candidates]
        self.dust = DustTotals(
            tuple(
                DustLine(source, None if source.design_rate is None else source.design_rate * HOURS_A_YEAR)
                for source in plant.dust_sources
            ),
            "design rate",
        )

    @cached_property
    def haps(self) -> list[Hap]:
        """Largest first."""
        found = {hap for line in self._candidates for hap in line.emitted.by_hap}
        return sorted(found, key=lambda hap: (-self.before(hap).tons, hap.name))

    @property
    def pollutants(self) -> list[Pollutant]:
        return [*self.haps, None, VOC, *([COBALT_METAL] if COBALT in self.haps else [])]

    @property
    def voc_is_estimate(self) -> bool:
        return any(line.voc.is_estimate for line in self._candidates)

    @cached_property
    def doubtful_haps(self) -> set[Hap]:
        """Those that a misspelt ingredient may be."""
        return {
            each.identity.suspect
            for line in self._candidates
            for each in line.revision.ingredients
            if each.identity.suspect and (each.identity.is_in_question or _lacks_monomer(line))
        }

    @property
    def unrated_haps(self) -> list[Hap]:
        return sorted({hap for line in self._unrated for hap in line.emitted.by_hap} - {*self.haps})

    def before(self, pollutant: Pollutant, at_most: bool = False) -> Ceiling:
        """`at_most` adds all that the warnings say may be missing."""
        return ceiling(self._by_point(pollutant, at_most), [])

    def after(self, pollutant: Pollutant, at_most: bool = False) -> Ceiling:
        subjects: set[Pollutants | Hap] = {Pollutants.VOC} if pollutant == VOC else {Pollutants.COMBINED}
        share = ONE
        if pollutant == COBALT_METAL:
            subjects |= {Pollutants.EACH, COBALT}
            share = max(
                map(metal_share, [*self._candidates, *(self._unrated if at_most else ())]), default=ONE
            )
        elif pollutant and is_hap(pollutant):
            subjects |= {Pollutants.EACH, pollutant}
        limits = [limit for limit in self.limits if limit.pollutant in subjects]
        allowed = ceiling(self._by_point(pollutant, at_most), limits, share)
        if pollutant is not None:
            return allowed
        each = together(self.after(hap, at_most) for hap in (*self.haps, *self.unrated_haps))
        return allowed if each.is_reached and each.tons >= allowed.tons else min(allowed, each)

    def _by_point(self, pollutant: Pollutant, at_most: bool) -> dict[str, Decimal]:
        tons: dict[str, Decimal] = defaultdict(lambda: ZERO)
        for each in self.rates:
            tons[each.rate.point] += each.most_tons(pollutant) if at_most else each.tons(pollutant)
        for line in self._unrated if at_most else ():
            tons[line.point.code] += tons_of(line, pollutant)
        return tons

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(self._warnings()))

    def _warnings(self) -> Iterator[str]:
        records = self.plant.records
        for rate in self.rates:
            yield from rate.warnings
        unrated = {(line.point.code, line.material.kind) for line in self._unrated if _emits(line)}
        if unrated and records.design_rates:
            places = listed(f"{kind} at {point}" for point, kind in sorted(unrated))
            yield f"There is no design rate for {places}. Unless another rate covers it, the potential is too low."
        for place, times in Counter(map(place_of, records.design_rates)).items():
            if times > 1:
                yield f"{place} is given {times} times. All are counted."
        for each in records.design_rates:
            if records.points[each.point].retired:
                yield f"{place_of(each)} is left out, as the point is retired."
        yield from self.dust.warnings
        yield from estimate_warnings(self._candidates)
        for line in self._candidates:
            for compound in cobalt_compounds(line):
                if listed_name(compound) not in (*METAL_SHARES, "Cobalt"):
                    name = compound.chemical or compound.cas
                    yield f"The share of cobalt in {name} is not known, so all its weight counts as metal."
            yield from line_warnings(line)


def _emits(line: Line) -> bool:
    return bool(line.emitted.combined or line.emitted.voc or line.voc.left_out)


def _lacks_monomer(line: Line) -> bool:
    return line.material.kind.has_methods and not line.emitted.by_hap.keys() & {STYRENE, MMA}
