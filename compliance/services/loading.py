"""A stored installation as a Plant, the same thing that a plant file becomes."""

from collections.abc import Iterable
from dataclasses import replace

from django.db.models import prefetch_related_objects

from common.faults import Refused, refusing_at
from common.web.database import consistent_read
from compliance import models
from compliance.core.dust import DustKind, DustSource
from compliance.core.limits import Comparison, Limit, limit_of, parse_limited
from compliance.core.measures import TON, Measure, parse_unit
from compliance.core.periods import TWELVE_MONTHS, parse_period
from compliance.core.plant import Permit, Plant
from compliance.core.thresholds import MISSOURI, Threshold, parse_threshold_pollutant
from compliance.services.logbook import load_logbook
from emissions.core.rules.rule import rule_test_named
from emissions.core.selection import Selection
from emissions.services.loading import RELATED, load_records
from emissions.services.usage_rows import UsageRows, Wanted, usage_rows
from installations.models import Installation
from materials.core.hap_list import HapList
from materials.core.own_chemicals import extended_list
from materials.services.loading import OF_A_MATERIAL, load_chemicals

_RELATED = (
    *RELATED,
    *(f"materials__{each}" for each in OF_A_MATERIAL),
    "chemicals", "cases", "thresholds", "limits__scope__point", "limits__named__material",
    "dust_sources__activity",
)  # fmt: skip


def load_plant(installation: Installation, wanted: Wanted | None = None) -> Plant:
    """With all its usage, or with the `wanted` months' alone. Asking such a plant for another month is an error."""
    plant = load_plants([installation], wanted)[installation.pk]
    if isinstance(plant, Refused):
        raise plant
    return plant


@consistent_read()
def load_plants(
    installations: Iterable[Installation], wanted: Wanted | None = None
) -> dict[int, Plant | Refused]:
    """In the same number of queries, however many there are."""
    # Read afresh, so that the callers' own objects are not left holding lists that go stale.
    rows = list(
        Installation.objects.filter(pk__in=[each.pk for each in installations]).prefetch_related(*_RELATED)
    )
    usage = usage_rows(rows, wanted)
    plants: dict[int, Plant | Refused] = {}
    for row in rows:
        try:
            plants[row.pk] = _plant(row, usage[row.pk])
        except Refused as refusal:
            plants[row.pk] = refusal
    return plants


def _plant(installation: Installation, usage: UsageRows) -> Plant:
    chemicals = load_chemicals(installation)
    hap_list = extended_list(chemicals)
    permit = Permit(
        installation.name,
        installation.code,
        installation.permit_number,
        load_limits(installation, hap_list),
        installation.report_days,
        installation.report_to,
        installation.warn_percent,
        installation.alert_emails,
        installation.time_zone,
        employees=installation.employees,
    )
    dates = list(installation.cases.all())
    return Plant(
        permit,
        load_records(installation, hap_list, usage),
        chemicals,
        {row.month: row.found_on for row in dates if row.found_on},
        {row.month: row.sent_on for row in dates if row.sent_on},
        dust_sources=tuple(map(load_dust_source, installation.dust_sources.all())),
        thresholds=load_thresholds(installation, hap_list),
        read_logbook=lambda: load_logbook(installation),
    )


def load_limits(installation: Installation, hap_list: HapList) -> tuple[Limit, ...]:
    prefetch_related_objects(rows := list(installation.limits.all()), "scope__point", "named__material")
    return tuple(_limit(row, hap_list) for row in rows)


def _limit(row: models.Limit, hap_list: HapList) -> Limit:
    test = rule_test_named(row.measure) if row.measure else None
    sorts, methods = (frozenset(filter(None, text.split("; "))) for text in (row.sorts, row.methods))
    return replace(
        limit_of(test) if test else _its_own(row, hap_list),
        from_month=row.from_month,
        to_month=row.to_month,
        scope=frozenset(each.point.code for each in row.scope.all()),
        lines=Selection(frozenset(each.material.name for each in row.named.all()), sorts, methods),
        pk=row.pk,
        label=row.name,
        citation=row.citation,
    )


def _its_own(row: models.Limit, hap_list: HapList) -> Limit:
    with refusing_at(f"The {row}"):
        pollutant = parse_limited(hap_list, row.pollutant) if row.pollutant else None
    measure = Measure(row.measure or Measure.EMISSIONS)
    unit = parse_unit(row.unit, measure) if row.unit else TON
    period = parse_period(row.period) if row.period else TWELVE_MONTHS
    return Limit(pollutant, row.tons, Comparison(row.comparison), measure=measure, unit=unit, period=period)


def load_dust_source(row: models.DustSource) -> DustSource:
    return DustSource(
        row.name,
        DustKind(row.kind),
        row.unit,
        row.pm,
        row.pm10,
        row.pm25,
        row.per,
        row.factor_source,
        row.design_rate,
        {each.year: each.amount for each in row.activity.all()},
        row.pk,
    )


def load_thresholds(installation: Installation, hap_list: HapList) -> tuple[Threshold, ...]:
    thresholds = []
    for row in installation.thresholds.all():
        with refusing_at(f"The threshold {row}"):
            pollutant = parse_threshold_pollutant(hap_list, row.pollutant)
            thresholds.append(Threshold(row.name, pollutant, row.tons, row.as_metal))
    return tuple(thresholds) or MISSOURI
