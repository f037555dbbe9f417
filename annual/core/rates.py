"""One design rate, run for a whole year on each material that it could use."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from annual.core.pollutants import COBALT_METAL, Pollutant, cobalt_compounds, tons_of
from common.faults import Fault, Problem, Refused, quoted
from common.months import Month
from common.numbers import ONE, ZERO, figure
from common.units import LB_PER_TON, POUND
from common.words import listed
from emissions.core.checks import check_ingredients, method_for
from emissions.core.ledger import Ledger, Line
from emissions.core.methods import Method
from emissions.core.records import DesignRate, Usage
from emissions.core.voc import VOC

HOURS_A_YEAR = Decimal(8760)


@dataclass(frozen=True)
class RateYear:
    rate: DesignRate
    candidates: Sequence[Line]
    by_other_methods: Sequence[Line]  # the same materials, by methods that the point's lines have used
    is_by_own_method: bool

    @property
    def pollutants(self) -> list[Pollutant]:
        haps = dict.fromkeys(hap for line in self.candidates for hap in line.emitted.haps)
        metal = [COBALT_METAL] if any(map(cobalt_compounds, self.candidates)) else []
        return [*haps, *metal, *([None] if haps else []), VOC]

    def worst(self, pollutant: Pollutant) -> Line:
        return max(self.candidates, key=lambda line: tons_of(line, pollutant))

    def tons(self, pollutant: Pollutant) -> Decimal:
        return tons_of(self.worst(pollutant), pollutant)

    def most_tons(self, pollutant: Pollutant) -> Decimal:
        """Allowing for the other methods, and for what an estimate of VOC leaves out."""
        return max(
            tons_of(line, pollutant)
            + (line.throughput_lb * line.voc.left_out_lb_per_lb / LB_PER_TON if pollutant == VOC else ZERO)
            for line in (*self.candidates, *self.by_other_methods)
        )

    @property
    def warnings(self) -> Iterator[str]:
        rate, worst = self.rate, self.worst(None)
        if not self.is_by_own_method:
            yield (
                f"{place_of(rate)}: the point's method, {worst.point.method}, does not fit a {rate.kind}, "
                f"so {worst.process.method} is taken from its usage lines."
            )
        other = max(self.by_other_methods, key=lambda line: line.emitted.combined, default=worst)
        if other.emitted.combined > worst.emitted.combined:
            yield (
                f"{place_of(rate)} is worked out by the point's method, {worst.process.method}. Its lines also use "
                f"{other.process.method}, which at this rate would give {figure(other.emitted.tons(), 2)} tons of "
                f"HAPs instead of {figure(worst.emitted.tons(), 2)}."
            )


def place_of(rate: DesignRate) -> str:
    return f"The design rate of {rate.kind} at {rate.point}"


def run_for_a_year(ledger: Ledger, rate: DesignRate, month: Month, recent: Sequence[Line]) -> RateYear:
    """With the SDSs in force in `month`. Refused if any material cannot be worked out, as it may be the worst."""
    point, place = ledger.records.points[rate.point].at(month), place_of(rate)
    materials = [
        each for each in ledger.records.materials.values() if each.kind is rate.kind and not each.retired
    ]
    if not materials:
        cause = f"No material in use is of the kind {quoted(rate.kind)}."
        raise Refused([Fault(place, cause, "Add the material, or remove the rate.")])
    here = (line for line in recent if line.point.code == point.code and line.material.kind is rate.kind)
    # A line that followed a method which the point has since given up says nothing of today.
    used = list(
        dict.fromkeys(x.process.method for x in here if x.usage.method or x.point.method == point.method)
    )
    try:
        own = [method_for(materials[0], point, None)]
    except Problem:
        own = []
    methods = own or used
    if not methods:
        fitting = listed((each for each in Method if each.fits(rate.kind)), "or")
        cause = f"The point's method, {quoted(point.method)}, does not fit a {rate.kind}."
        raise Refused([Fault(place, cause, f"Put the rate at a point whose method is {fitting}.")])

    lines, faults = [], []
    for material in materials:
        usage = Usage(month, point.code, material.name, rate.rate * HOURS_A_YEAR, rate.unit)
        try:
            check_ingredients(material, month, ONE)
            lines += [
                _work_out(ledger, replace(usage, method=each)) for each in dict.fromkeys([*methods, *used])
            ]
        except Problem as problem:
            faults.append(problem.at(place))
    if faults:
        raise Refused(faults)
    return RateYear(
        rate,
        [line for line in lines if line.process.method in methods],
        [line for line in lines if line.process.method not in methods],
        is_by_own_method=bool(own),
    )


def _work_out(ledger: Ledger, usage: Usage) -> Line:
    """A material that emits nothing needs no density; it then stands as 0 lb."""
    unweighed = ledger.work_out(replace(usage, quantity=ZERO, unit=POUND))
    emits = unweighed.factors or unweighed.voc.percent or unweighed.voc.own or unweighed.voc.left_out
    return (
        ledger.work_out(usage)
        if emits or unweighed.revision.lb_per_gal or not usage.unit.is_volume
        else unweighed
    )
