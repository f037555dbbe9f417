"""What one unit of a material emits, at one point, by one method, under one SDS."""

from dataclasses import dataclass, replace
from decimal import Decimal

from common.numbers import ONE
from emissions.core.checks import check_density, method_for
from emissions.core.factors import Factor, Process, factors_for
from emissions.core.methods import Basis, OwnMethod
from emissions.core.records import Point, Records, Usage
from emissions.core.voc import VOC, VocFactor
from emissions.core.weighing import neat_pounds
from materials.core.hap_list import Hap
from materials.core.sds import Material, Revision


@dataclass(frozen=True, eq=False, slots=True)
class Rate:
    """A line is its quantity times this, and so is the line's part in every total."""

    point: Point
    material: Material
    revision: Revision
    process: Process
    factors: tuple[Factor, ...]
    voc: VocFactor
    months: range  # in which the SDS and the point's method apply, by Month.index
    # Pounds for each unit: of each HAP, of VOC, and under None what a compound in two groups would count twice.
    emits: tuple[tuple[Hap | None, Decimal], ...]
    pounds: Decimal = ONE  # of neat material in each unit


def rate_of(records: Records, usage: Usage) -> Rate:
    if isinstance(usage.method, OwnMethod):  # the factors on record count, not those that the line came with
        usage = replace(usage, method=records.methods.parse(usage.method))
    return rate_at(records.points[usage.point], records.materials[usage.material], records.basis, usage)


def rate_at(point: Point, material: Material, basis: Basis, usage: Usage) -> Rate:
    check_density(material, usage.month, usage.unit)
    revision, months = material.span_at(usage.month)
    point, unchanged = point.span_at(usage.month)
    months = range(max(months.start, unchanged.start), min(months.stop, unchanged.stop))
    process = Process(method_for(material, point, usage.method), usage.cure, point.control_percent, basis)
    factors = factors_for(material.kind, revision, process)
    voc = VocFactor(material.kind, revision, process, factors)
    pounds = neat_pounds(ONE, usage.unit, revision)
    emits: list[tuple[Hap | None, Decimal]] = [(VOC, pounds * voc.lb_per_lb)]
    for factor in factors:
        emits.append((factor.content.hap, pounds * factor.lb_per_lb))
        if factor.content.shared_percent:
            emits.append((None, pounds * (factor.lb_per_lb - factor.combined_lb_per_lb)))
    return Rate(point, material, revision, process, factors, voc, months, tuple(emits), pounds)
