"""An installation's stored records as the calculation's own, in the same number of queries whatever their size."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.db.models import QuerySet

from common.faults import refusing_at
from common.units import UNITS
from emissions import models
from emissions.core.methods import Basis, Cure, Method
from emissions.core.records import (
    PERCENT_OF_RESIN,
    SPRAY_RECORDS,
    DesignRate,
    OpeningTotal,
    Point,
    Records,
    SsmEvent,
    Usage,
)
from emissions.core.stock import STOCK_FIELDS, StockCount
from emissions.core.weighing import as_entered, parse_line_unit, with_catalyst
from installations.models import Installation
from materials.core.hap_list import HapList
from materials.core.recognition import Identity, require_hap
from materials.core.sds import Kind
from materials.services.loading import load_materials


def load_records(installation: Installation, hap_list: HapList) -> Records:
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
        with_catalyst(_usage(installation.usage.all(), codes, names), materials),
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
    )


def _usage(
    rows: QuerySet[models.UsageLine], codes: Mapping[int, str], names: Mapping[Any, str]
) -> Iterator[Usage]:
    units = {name: parse_line_unit(name) for name in (*UNITS.words, PERCENT_OF_RESIN.name)}
    methods, cures = {each.value: each for each in Method}, {each.value: each for each in Cure}
    columns = (
        "month",
        "point",
        "material",
        "quantity",
        "unit",
        "method",
        "cure",
        "note",
        "pk",
        *STOCK_FIELDS,
    )
    for month, point, material, quantity, unit, method, cure, note, pk, *count in rows.values_list(*columns):
        stock = None if count[0] is None else StockCount(*count)
        place = month, codes[point], names[material]
        yield as_entered(
            Usage(*place, quantity, units[unit], methods.get(method), cures[cure], note, pk, stock)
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
    )
