"""Adding, correcting and removing emission points."""

from dataclasses import replace
from decimal import Decimal

from django.db.models import RestrictedError

from common.faults import Problem, quoted
from common.months import Month
from common.words import name_key
from emissions.core.records import SPRAY_RECORDS, Point, check_stack_percent
from emissions.models import EmissionPoint, Refit
from emissions.services.loading import load_point
from installations.changes import assign, changing, replace_rows


def save_point(row: EmissionPoint, point: Point) -> None:
    """What the point does not say of its dates and its stack share stays as stored."""
    with changing(row.installation):
        others = row.installation.points.exclude(pk=row.pk).values_list("code", flat=True)
        if name_key(point.code) in map(name_key, others):
            raise Problem(
                f"There is already a point {quoted(point.code)}.", "Give this one its own ID.", "code"
            )
        if row.pk:
            refits = point.refits or load_point(row).refits
            point = replace(point, effective=point.effective or row.effective, refits=refits)
        if point.stack_percent is None:
            point = replace(point, stack_percent=row.stack_percent)
        write_point(row, replace(point, outside_limits=point.outside_limits or row.outside_limits))


def set_stack_percent(row: EmissionPoint, percent: Decimal | None) -> None:
    """None: it is not known."""
    with changing(row.installation):
        assign(row, stack_percent=check_stack_percent(percent))


def write_point(row: EmissionPoint, point: Point) -> None:
    """Inside `changing`."""
    assign(
        row,
        code=point.code,
        description=point.description,
        method=point.method.value,
        stack=point.stack,
        control_percent=point.control_percent,
        retired=point.retired,
        outside_limits=point.outside_limits,
        effective=point.effective,
        stack_percent=point.stack_percent,
        **{name: name in point.spray_records for name in SPRAY_RECORDS},
    )
    wanted = [vars(each) | {"method": each.method.value} for each in point.refits]
    replace_rows(row.refits.all(), wanted, ("effective",), lambda: Refit(point=row))


def delete_refit(row: EmissionPoint, month: Month) -> None:
    with changing(row.installation):
        if not row.refits.filter(effective__range=(month.first_day, month.last_day)).delete()[0]:
            raise Problem(
                f"{row.code} has no change in {month.name}.", "It may have been removed a moment ago."
            )


def delete_point(row: EmissionPoint) -> None:
    with changing(row.installation):
        try:
            row.delete()
        except RestrictedError:
            cause = f"{row.code} is named in a month or a limit, so it cannot be deleted."
            raise Problem(cause, "Retire it instead.") from None
