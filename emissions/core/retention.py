"""How long records must be kept: five years from the last rolling total that they are part of."""

from collections.abc import Iterable
from datetime import date

from common.faults import Problem
from common.months import Month, long_date, today
from emissions.core.ledger import WINDOW_MONTHS

RETENTION_MONTHS = 5 * 12


def kept_until(months: Iterable[Month]) -> date | None:
    """For something that these months rely on; None if it is free to go."""
    last = max(months, default=None)
    until = (last + (WINDOW_MONTHS - 1) + RETENTION_MONTHS).last_day if last else None
    return until if until and until >= today() else None


def reaching(months: Iterable[Month], longest_period: int) -> list[Month]:
    """Under a period longer than 12 months, also the later month whose own 12 end when the last of these leaves it."""
    months = sorted(months)
    return months + [
        last + (longest_period - WINDOW_MONTHS) for last in months[-1:] if longest_period > WINDOW_MONTHS
    ]


def check_deletable(what: str, months: Iterable[Month], remedy: str) -> None:
    if until := kept_until(months):
        raise Problem(f"{what} must be kept until {long_date(until)}, so it cannot be deleted.", remedy)
