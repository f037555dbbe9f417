"""An installation's stored records as the calculation's own, in the same number of queries whatever their size."""

from collections import defaultdict

from django.db.models import prefetch_related_objects

from common.faults import refusing_at
from common.units import UNITS
from common.words import Vocabulary
from emissions import models
from emissions.core.answers import Asked
from emissions.core.methods import AnyMethod, Basis, FactorUnit, OwnFactor, OwnMethod, methods_with
from emissions.core.own_factors import parse_factor_pollutant
from emissions.core.records import (
    SPRAY_RECORDS,
    DesignRate,
    Elsewhere,
    OpeningTotal,
    Operation,
    Point,
    Records,
    Refit,
    SsmEvent,
    Waste,
)
from emissions.core.weighing import with_catalyst
from emissions.services.usage_rows import UsageRows, usage_rows
from installations.models import Installation
from materials.core.hap_list import HapList
from materials.core.recognition import Identity, require_hap
from materials.core.sds import Kind
from materials.services.loading import load_hap_list, load_materials

# For loading many installations at once.
RELATED = (
    "points__refits", "ssm", "opening_totals", "design_rates", "month_marks", "answers", "factors", "operation",
    "waste",
)  # fmt: skip


def load_records(installation: Installation, hap_list: HapList, usage: UsageRows | None = None) -> Records:
    usage = usage or usage_rows([installation])[installation.pk]
    own = load_own_methods(installation, hap_list)
    methods = methods_with(own)
    prefetch_related_objects(rows := list(installation.points.all()), "refits")
    points = {row.pk: load_point(row, methods) for row in rows}
    materials = load_materials(installation, hap_list)
    codes = {pk: point.code for pk, point in points.items()}
    names = {material.pk: name for name, material in materials.items()}
    units = {name: UNITS.parse(name) for name in UNITS.words}

    def hap_of(row: models.SsmEvent | models.OpeningTotal) -> Identity:
        with refusing_at(f"The {row}"):
            return require_hap(hap_list, row.chemical, row.cas)

    return Records(
        installation.first_month,
        {point.code: point for point in points.values()},
        materials,
        with_catalyst(usage.lines(codes, names, methods), materials),
        tuple(
            SsmEvent(
                row.date,
                codes[row.point_id],
                row.chemical,
                row.cas,
                hap_of(row),
                row.pounds,
                row.kind,
                row.description,
                row.pk,
            )
            for row in installation.ssm.all()
        ),
        tuple(
            OpeningTotal(row.month, row.chemical, row.cas, hap_of(row), row.tons)
            for row in installation.opening_totals.all()
        ),
        tuple(
            DesignRate(codes[row.point_id], Kind(row.kind), row.rate, units[row.unit])
            for row in installation.design_rates.all()
        ),
        Basis(installation.factor_basis),
        Elsewhere(
            usage.other_months,
            frozenset(name for pk, name in names.items() if pk in usage.materials_ever_used),
        ),
        installation.ran_before,
        {row.month: row.complete for row in installation.month_marks.all()},
        {(Asked(row.question), row.about): row.answer for row in installation.answers.all()},
        own_methods=own,
        operation=tuple(
            Operation(x.month, codes[x.point_id], x.days, x.hours) for x in installation.operation.all()
        ),
        waste=tuple(
            Waste(
                x.month,
                codes[x.point_id],
                names[x.material_id],
                x.quantity,
                units[x.unit],
                x.percent,
                x.manifest,
                x.pk,
            )
            for x in installation.waste.all()
        ),
        waste_credit=installation.waste_credit,
    )


def load_own_methods(installation: Installation, hap_list: HapList) -> tuple[OwnMethod, ...]:
    factors = defaultdict(list)
    for row in installation.factors.all():
        with refusing_at(f"The {row}"):
            pollutant = parse_factor_pollutant(hap_list, row.pollutant)
        factors[row.method].append(OwnFactor(pollutant, row.factor, FactorUnit(row.unit), row.source, row.pk))
    return tuple(OwnMethod(name, each) for name, each in factors.items())


def load_methods(installation: Installation) -> Vocabulary[AnyMethod]:
    """The published ones and the plant's own."""
    return methods_with(load_own_methods(installation, load_hap_list(installation)))


def load_point(row: models.EmissionPoint, methods: Vocabulary[AnyMethod] | None = None) -> Point:
    methods = methods or load_methods(row.installation)
    with refusing_at(row.code):
        method = methods.parse(row.method)
        refits = tuple(
            Refit(x.effective, methods.parse(x.method), x.control_percent) for x in row.refits.all()
        )
    on_record = frozenset(name for name in SPRAY_RECORDS if getattr(row, name))
    return Point(
        row.code,
        row.description,
        method,
        row.stack,
        row.control_percent,
        on_record,
        row.retired,
        row.pk,
        row.outside_limits,
        row.effective,
        refits,
        row.stack_percent,
    )
