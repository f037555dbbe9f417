"""A Plant as a plant file, which reads back as the same Plant."""

from collections.abc import Iterator
from decimal import Decimal

from common.sheets.data import write_tables
from common.tables.layout import Layout
from compliance.core.limit_checks import matches_nothing
from compliance.core.limits import Limit
from compliance.core.plant import Plant
from compliance.core.thresholds import MISSOURI
from emissions.core.days import days_text, undated
from emissions.core.methods import Cure
from emissions.core.records import SPRAY_RECORDS, Records, Usage
from emissions.core.stock import stock_values
from plantfile.core import layouts
from plantfile.core.logbook import logbook_rows

Values = tuple[object, ...]  # in the order of a layout's columns
_YES_OR_NO = {True: "yes", False: "no", None: ""}


def plant_workbook(plant: Plant | None) -> bytes:
    """With no plant: the empty tables, as a template."""
    tables = plant_tables(plant) if plant else {}
    return write_tables({layout.name: (layout.columns, tables.get(layout, [])) for layout in layouts.ALL})


def plant_tables(plant: Plant) -> dict[Layout, list[list[str | Decimal]]]:
    tables: dict[Layout, list[list[str | Decimal]]] = {layout: [] for layout in layouts.ALL}
    for layout, values in (
        *_permit_rows(plant),
        *_material_rows(plant),
        *_amount_rows(plant),
        *_potential_rows(plant),
        *logbook_rows(plant.logbook),
    ):
        tables[layout].append([_cell(value) for _, value in zip(layout.columns, values, strict=True)])
    return tables


def _cell(value: object) -> str | Decimal:
    if value is None or isinstance(value, bool):
        return "yes" if value else ""
    return Decimal(value) if isinstance(value, Decimal | int) else str(value)


def installation_row(plant: Plant) -> Values:
    permit, records = plant.permit, plant.records
    return (
        permit.name, permit.installation_id, permit.permit_number, records.first_month, records.basis,
        permit.report_days, permit.alert_emails, permit.report_to, permit.warn_percent, permit.time_zone,
        _YES_OR_NO[records.ran_before], "yes" * records.waste_credit, "", permit.employees,
    )  # fmt: skip


def _permit_rows(plant: Plant) -> Iterator[tuple[Layout, Values]]:
    permit, records = plant.permit, plant.records
    yield layouts.INSTALLATION, installation_row(plant)
    for point, _ in (span for each in records.points.values() for span in each.spans):
        on_record = (name in point.spray_records for name in SPRAY_RECORDS)
        yield layouts.POINTS, (
            point.code, point.description, point.method, point.stack, point.control_percent or None, *on_record,
            point.retired, point.outside_limits, point.effective, point.stack_percent,
        )  # fmt: skip
    for method in records.own_methods:
        yield from (
            (layouts.FACTORS, (method, x.pollutant, x.factor, x.unit, x.source)) for x in method.factors
        )
    for limit in permit.limits:
        yield layouts.LIMITS, _limit_row(limit, records)
    for month in sorted({*plant.found_on, *plant.sent_on}):
        yield layouts.EXCEEDANCES, (month, plant.found_on.get(month), plant.sent_on.get(month))


def _limit_row(limit: Limit, records: Records) -> Values:
    """One in tons over 12 months is written as it always was."""
    is_tons, lines = limit.is_tons_in_12_months, limit.lines
    what: Values = (limit.pollutant, limit.amount if is_tons else None, limit.comparison)
    how: Values = (None,) * 4 if is_tons else (limit.amount, limit.unit, limit.measure, limit.period)
    if limit.test:  # the rule sets the rest
        what, how = (None,) * 3, (None, None, limit.test.name, None)
    return (
        *what, limit.from_month,
        "; ".join(sorted(limit.scope)), *how, lines.materials_text, "; ".join(sorted(lines.methods)), limit.to_month,
        limit.label, limit.citation, bool(matches_nothing(limit, records.materials.values())),
    )  # fmt: skip


def _material_rows(plant: Plant) -> Iterator[tuple[Layout, Values]]:
    for own in plant.own_chemicals:
        yield layouts.CHEMICALS, (own.chemical, own.cas, own.counts_as)
    for material in plant.records.materials.values():
        if blend := material.blend:
            yield layouts.BLENDS, (material.name, *vars(blend).values(), material.retired)
            continue
        for sds in material.revisions:
            yield layouts.MATERIALS, (
                material.name, material.kind, sds.effective, sds.density, sds.density_unit, sds.voc_percent,
                sds.vsr_factor, sds.manufacturer, material.retired, sds.confirmed, material.material_class,
                material.filler_percent,
            )  # fmt: skip
            for each in sds.ingredients:
                proof = each.certificate
                certified = (proof.percent, proof.document, proof.reason) if proof else (None, None, None)
                yield (
                    layouts.INGREDIENTS,
                    (material.name, each.chemical, each.cas, each.printed, sds.effective, *certified),
                )


def _amount_rows(plant: Plant) -> Iterator[tuple[Layout, Values]]:
    records = plant.records
    for line in records.usage:
        cure = None if line.cure is Cure.OPEN else line.cure
        place, stock = (line.month, line.point, line.material), stock_values(line.stock).values()
        yield layouts.USAGE, (*place, *line.entered, line.method, cure, line.note, *stock, *_dates(line))
    for event in records.ssm:
        yield (
            layouts.SSM,
            (event.date, event.point, event.chemical, event.cas, event.pounds, event.kind, event.description),
        )
    for run in records.operation:
        yield layouts.OPERATION, (run.month, run.point, run.days, run.hours)
    for waste in records.waste:
        yield (
            layouts.WASTE,
            (
                waste.month,
                waste.point,
                waste.material,
                waste.quantity,
                waste.unit,
                waste.percent,
                waste.manifest,
            ),
        )
    for total in records.opening_totals:
        yield layouts.OPENING_TOTALS, (total.month, total.chemical, total.cas, total.tons)
    for rate in records.design_rates:
        yield layouts.DESIGN_RATES, (rate.point, rate.kind, rate.rate, rate.unit)
    for sent in plant.sent_keys:
        line = sent.usage
        place = line.month, line.point, line.material
        yield (
            layouts.API_KEYS,
            (
                sent.key,
                *place,
                *line.entered,
                line.method,
                line.cure,
                line.note,
                sent.is_removed,
                _dates(line)[0],
            ),
        )
    for month, complete in sorted(records.complete.items()):
        yield layouts.MONTHS, (month, _YES_OR_NO[complete])
    for (question, about), answer in records.standing_answers.items():
        yield layouts.ANSWERS, (question, about, answer)


def _dates(line: Usage) -> Values:
    """A line is one row however many days it has, so that it reads back as the same line."""
    if len(line.days) == 1 and not undated(line):
        return line.month.first_day.replace(day=line.days[0][0]), None
    return None, days_text(line.days)


def _potential_rows(plant: Plant) -> Iterator[tuple[Layout, Values]]:
    for source in plant.dust_sources:
        yield layouts.DUST_SOURCES, tuple(getattr(source, column) for column in layouts.DUST_SOURCES.columns)
        for year, amount in sorted(source.activity.items()):
            yield layouts.DUST_ACTIVITY, (source.name, year, amount)
    for each in () if plant.thresholds == MISSOURI else plant.thresholds:
        yield layouts.THRESHOLDS, (each.name, each.pollutant, each.tons, each.as_metal)
