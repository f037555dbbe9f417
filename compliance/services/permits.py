"""Setting up an installation, and correcting its permit and limits."""

from datetime import date

from django.db import transaction

from common.faults import Problem, quoted
from common.months import Month
from compliance import models
from compliance.core.deadlines import check_sent_on
from compliance.core.limits import USUAL_TONS, Limit, check_new
from compliance.core.plant import Permit
from compliance.services.loading import load_limits
from emissions.core.methods import Basis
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
    return assign(
        row,
        name=permit.name,
        code=permit.installation_id,
        permit_number=permit.permit_number,
        first_month=first_month,
        factor_basis=basis.value,
        report_days=permit.report_days,
        report_to=permit.report_to,
        warn_percent=permit.warn_percent,
        alert_emails=permit.alert_emails,
    )


def can_delete(installation: Installation) -> bool:
    return installation.is_demo or not (installation.usage.exists() or installation.ssm.exists())


@transaction.atomic
def delete_installation(installation: Installation) -> None:
    if not can_delete(installation):
        raise Problem(
            f"{installation.name} has months on record, so it cannot be deleted.", "They must be kept."
        )
    installation.delete()


def save_limit(row: models.Limit, limit: Limit) -> None:
    installation = row.installation
    with changing(installation):
        check_new(
            limit,
            (each for each in load_limits(installation, load_hap_list(installation)) if each.pk != row.pk),
        )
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


def record_report(installation: Installation, month: Month, sent_on: date | None) -> None:
    """None takes back a date entered by mistake."""
    with changing(installation):
        row, _ = installation.exceedances.get_or_create(month=month)
        assign(row, sent_on=check_sent_on(month, sent_on) if sent_on else None)
