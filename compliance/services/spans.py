"""The months that a page needs loaded, so that its cost follows them and not the plant's whole history."""

from collections.abc import Iterator, Sequence

from common.months import Month, today
from common.zones import today_in
from compliance.core.periods import parse_period
from emissions.core.ledger import window
from emissions.core.usual import MONTHS_LOOKED_BACK
from emissions.services.usage_rows import Wanted, nearest_in_use
from installations.models import Installation


def _behind(
    installation: Installation, entered: Sequence[Month], first: Month, last: Month
) -> Sequence[Month]:
    """All that the standings of these months read. It covers the 18 months that a forecast looks back."""
    periods = (parse_period(row.period) for row in installation.limits.all() if row.period)
    start = min([window(first)[0], *(period.months(first)[0] for period in periods)])
    was_new = installation.ran_before is False and not any(x.tons for x in installation.opening_totals.all())
    if start < installation.first_month and not was_new:
        return entered  # months before the first are doubted at the highest month on record
    return (start - MONTHS_LOOKED_BACK).through(last + 1)


def of_the_present(installation: Installation, entered: Sequence[Month]) -> Iterator[Month]:
    """For the banner: this month, the last, and each exceedance that still has to be reported."""
    running = Month.of(today_in(installation.time_zone))  # the overview loads several plants at once
    cases = [case.month for case in installation.cases.all() if not (case.sent_on or case.closed_on)]
    for month in (running, running - 1, *cases):
        yield from _behind(installation, entered, month, month)


def around(month: Month | None, months_each_way: int = 0) -> Wanted:
    """The present too, since every page has the banner. With no month, around the present."""

    def wanted(installation: Installation, entered: Sequence[Month]) -> Iterator[Month]:
        yield from of_the_present(installation, entered)
        middle = month or Month.of(today())
        yield from _behind(installation, entered, middle - months_each_way, middle + months_each_way)
        for last in entered[-1:]:
            yield from _behind(installation, entered, last, last)

    return wanted


def for_entering(month: Month) -> Wanted:
    """Also the month whose lines it opens with, which a gap or an idle spell can put years away."""

    def wanted(installation: Installation, entered: Sequence[Month]) -> Iterator[Month]:
        yield from around(month)(installation, entered)
        yield from nearest_in_use(installation, month)

    return wanted
