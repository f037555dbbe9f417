"""Setting up an installation, and correcting its permit and limits."""

from django.db import transaction

from common.faults import Problem, quoted
from common.months import Month
from compliance import models
from compliance.core.limits import USUAL_TONS, Limit, check_new
from compliance.core.plant import Permit
from compliance.services.duties import add_usual_duties
from compliance.services.loading import load_limits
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
    )
    if is_new:
        add_usual_duties(row)
    return row


def edit_settings(installation: Installation, **values: object) -> None:
    """Those that are not the permit's: where alerts go, and when."""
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


def save_limit(row: models.Limit, limit: Limit) -> None:
    installation = row.installation
    with changing(installation):
        stored = load_limits(installation, load_hap_list(installation))
        check_new(limit, (each for each in stored if each.pk != row.pk))
        if limit.scope and not row.pk and limit.subject not in (each.subject for each in stored):
            for point in installation.points.filter(outside_limits=True):
                assign(point, outside_limits=False)  # that was said of other limits
        write_limit(row, limit)


def write_limit(row: models.Limit, limit: Limit) -> None:
    """Inside `changing`."""
    assign(
        row,
        pollutant=str(limit.pollutant),
        tons=limit.tons,
        comparison=limit.comparison.value,
        from_month=limit.from_month,
    )
    wanted = [{"point_id": point.pk} for point in row.installation.points.filter(code__in=limit.scope)]
    replace_rows(row.scope.all(), wanted, ("point_id",), lambda: models.LimitPoint(limit=row))


def delete_limit(row: models.Limit) -> None:
    with changing(row.installation):
        row.delete()
