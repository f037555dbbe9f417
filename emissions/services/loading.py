"""An installation's stored records as the calculation's own, in the same number of queries whatever their size."""

from common.faults import refusing_at
from common.units import UNITS
from emissions import models
from emissions.core.answers import Asked
from emissions.core.methods import Basis, Method
from emissions.core.records import (
    SPRAY_RECORDS,
    DesignRate,
    Elsewhere,
    OpeningTotal,
    Point,
    Records,
    SsmEvent,
)
from emissions.core.weighing import with_catalyst
from emissions.services.usage_rows import UsageRows, usage_rows
from installations.models import Installation
from materials.core.hap_list import HapList
from materials.core.recognition import Identity, require_hap
from materials.core.sds import Kind
from materials.services.loading import load_materials

# For loading many installations at once.
RELATED = ("points", "ssm", "opening_totals", "design_rates", "month_marks", "answers")


def load_records(installation: Installation, hap_list: HapList, usage: UsageRows | None = None) -> Records:
    usage = usage or usage_rows([installation])[installation.pk]
    points = {row.pk: load_point(row) for row in installation.points.all()}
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
        with_catalyst(usage.lines(codes, names), materials),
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
    )


def load_point(row: models.EmissionPoint) -> Point:
    on_record = frozenset(name for name in SPRAY_RECORDS if getattr(row, name))
    return Point(
        row.code,
        row.description,
        Method(row.method),
        row.stack,
        row.control_percent,
        on_record,
        row.retired,
        row.pk,
        row.outside_limits,
    )
