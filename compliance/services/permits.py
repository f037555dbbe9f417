"""Setting up an installation, and correcting its permit and limits."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.db import transaction

from common.faults import Problem, quoted
from common.months import Month
from compliance import models
from compliance.core.limits import USUAL_TONS, Limit, check_new
from compliance.core.measures import TON, Measure
from compliance.core.periods import TWELVE_MONTHS
from compliance.core.plant import Permit, Plant
from compliance.services.duties import add_usual_duties
from compliance.services.loading import load_limits, load_plant
from compliance.services.spans import around
from documents.services import forget_unused_contents
from emissions.core.methods import Basis
from emissions.core.records import still_said
from emissions.core.retention import check_deletable, kept_until
from emissions.services.retention import months_relying_on
from installations.changes import assign, changing, replace_rows
from installations.models import Installation
from materials.services.loading import load_hap_list


@transaction.atomic
def add_installation(permit: Permit, first_month: Month, basis: Basis) -> Installation:
    """With the usual limits, for the next step of the set-up to confirm."""
    installation = write_permit(Installation(), permit, first_month, basis)
    with changing(installation):
        for pollutant, tons in USUAL_TONS.items():
            write_limit(models.Limit(installation=installation), Limit(pollutant, tons))
    return installation


def edit_installation(installation: Installation, permit: Permit, first_month: Month, basis: Basis) -> None:
    with changing(installation):
        write_permit(Installation.objects.get(pk=installation.pk), permit, first_month, basis)


def write_permit(row: Installation, permit: Permit, first_month: Month, basis: Basis) -> Installation:
    """Inside a transaction. The limits are written apart."""
    if other := Installation.objects.exclude(pk=row.pk).filter(code=permit.installation_id).first():
        raise Problem(
            f"{other.name} already has the ID {quoted(other.code)}.", "Give this one its own.", "code"
        )
    is_new = row.pk is None
    assign(
        row,
        name=permit.name,
        code=permit.installation_id,
        permit_number=permit.permit_number,
        first_month=first_month,
        ran_before=None if is_new else still_said(row.ran_before, row.first_month, first_month),
        factor_basis=basis.value,
        report_days=permit.report_days,
        report_to=permit.report_to,
        warn_percent=permit.warn_percent,
        alert_emails=permit.alert_emails,
        time_zone=permit.time_zone,
        employees=permit.employees,
    )
    if is_new:
        add_usual_duties(row)
    return row


def edit_settings(installation: Installation, **values: object) -> None:
    """Those that a `Permit` does not hold, such as when alerts go, or the credit for waste."""
    with changing(installation):
        assign(Installation.objects.get(pk=installation.pk), **values)


def can_delete(installation: Installation) -> bool:
    return kept_until(months_relying_on(installation)) is None


@transaction.atomic
def delete_installation(installation: Installation) -> None:
    check_deletable(
        installation.name, months_relying_on(installation), "Its records are what an inspector asks for."
    )
    installation.delete()
    forget_unused_contents()


def plant_to_try(installation: Installation, limits: Iterable[Limit]) -> Plant:
    """With the months that these limits would read at present."""
    is_long = any(limit.period.length > TWELVE_MONTHS.length for limit in limits)
    return load_plant(installation, None if is_long else around(None))


def save_limit(row: models.Limit, limit: Limit) -> None:
    installation = row.installation
    with changing(installation):
        stored = load_limits(installation, load_hap_list(installation))
        check_new(limit, (each for each in stored if each.pk != row.pk))
        write_limit(row, limit)
        forget_outside_points(installation, stored, [limit])


def follow_limit(row: models.Limit, stored: Limit, limit: Limit) -> None:
    """The stored one ends where the other, which covers something else, starts."""
    start = limit.from_month
    assert start
    with changing(row.installation):
        write_limit(row, replace(stored, to_month=min(stored.to_month or start, start - 1)))
        save_limit(models.Limit(installation=row.installation), limit)


def forget_outside_points(installation: Installation, were: Sequence[Limit], are: Iterable[Limit]) -> None:
    """That no limit covers a point was said of the limits there were. Adding a point to one of those is no new one."""

    def is_new(limit: Limit) -> bool:
        alike = (x for x in were if x.scope and x.scope <= limit.scope)
        return bool(limit.scope) and not any(
            replace(x, scope=limit.scope).subject == limit.subject for x in alike
        )

    if any(map(is_new, are)):
        for point in installation.points.filter(outside_limits=True):
            assign(point, outside_limits=False)


def write_limit(row: models.Limit, limit: Limit) -> None:
    """Inside `changing`."""
    lines, installation = limit.lines, row.installation
    assign(
        row,
        pollutant="" if limit.test else str(limit.pollutant or ""),
        tons=limit.amount,
        comparison=limit.comparison.value,
        from_month=limit.from_month,
        measure="" if limit.measure is Measure.EMISSIONS else limit.measure_name,
        unit="" if limit.unit == TON else limit.unit.name,
        period="" if limit.period == TWELVE_MONTHS else limit.period.name,
        sorts="; ".join(sorted(lines.sorts)),
        methods="; ".join(sorted(lines.methods)),
        to_month=limit.to_month,
        name=limit.label,
        citation=limit.citation,
    )
    wanted = [{"point_id": point.pk} for point in installation.points.filter(code__in=limit.scope)]
    replace_rows(row.scope.all(), wanted, ("point_id",), lambda: models.LimitPoint(limit=row))
    named = [{"material_id": each.pk} for each in installation.materials.filter(name__in=lines.names)]
    if len(wanted) < len(limit.scope) or len(named) < len(lines.names):
        raise Problem(
            "A point or material that it names was renamed or deleted a moment ago.", "Choose it again."
        )
    replace_rows(row.named.all(), named, ("material_id",), lambda: models.LimitMaterial(limit=row))


def delete_limit(row: models.Limit) -> None:
    with changing(row.installation):
        row.delete()
