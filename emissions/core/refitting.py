"""Adding, correcting and removing the dated changes of a point's method and control."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from common.faults import Problem
from common.months import Month, long_date, today
from emissions.core.methods import AnyMethod
from emissions.core.records import Point, Refit


def refit_at(point: Point, month: Month) -> Refit | None:
    """The change that is in force. None while the point is as it began."""
    return next((each for each in reversed(point.refits) if Month.of(each.effective) <= month), None)


def without_refit(point: Point, refit: Refit) -> Point:
    return replace(point, refits=tuple(each for each in point.refits if each != refit))


def with_refit(point: Point, refit: Refit) -> Point:
    """A month has one method and one control, so it takes one change."""
    day, month = refit.effective, Month.of(refit.effective)
    if day > today():
        raise Problem(f"{long_date(day)} is in the future.", "Record it once it has happened.", "effective")
    if point.effective and month <= Month.of(point.effective):
        cause = f"The first method of {point.code} is dated {long_date(point.effective)}."
        raise Problem(cause, "Give a date in a later month, or correct that method.", "effective")
    if same := next((each for each in point.refits if Month.of(each.effective) == month), None):
        cause = f"{point.code} already has a change in that month, on {long_date(same.effective)}."
        raise Problem(cause, "Correct that one, or give a date in another month.", "effective")
    return replace(point, refits=tuple(sorted((*point.refits, refit), key=lambda each: each.effective)))


def changed_on(point: Point, day: date, method: AnyMethod, control_percent: Decimal) -> Point:
    """From how it is today. Dated before a later change, it would take that change's credit back with it."""
    month = Month.of(today())
    now, last = point.at(month), refit_at(point, month)
    if (method, control_percent) == (now.method, now.control_percent):
        cause = "The method and the add-on control are as they were."
        raise Problem(cause, "Choose what it changed to, or clear the date.", "effective")
    if last and Month.of(day) < Month.of(last.effective):
        cause = f"That is before the last change, on {long_date(last.effective)}."
        raise Problem(cause, "Give a later date, or use “Add an earlier change”.", "effective")
    return with_refit(point, Refit(day, method, control_percent))


def corrected(point: Point, month: Month, method: AnyMethod, control_percent: Decimal) -> Point:
    """For all the time between the changes on either side of the month."""
    if (wrong := refit_at(point, month)) is None:
        return replace(point, method=method, control_percent=control_percent)
    right = Refit(wrong.effective, method, control_percent)
    return replace(point, refits=tuple(right if each == wrong else each for each in point.refits))
