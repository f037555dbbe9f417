"""The months that a page needs loaded, so that its cost follows them and not the plant's whole history."""

from collections.abc import Iterator, Sequence

from common.months import Month, today
from common.zones import today_in
from emissions.core.ledger import WINDOW_MONTHS, window
from emissions.services.usage_rows import Wanted, nearest_in_use
from installations.models import Installation

# A forecast and the room left look this far back from the last month entered.
_MONTHS_FOR_LOOKING_AHEAD = 18


def of_the_present(installation: Installation, entered: Sequence[Month]) -> Iterator[Month]:
    """For the banner: this month, the last, and each exceedance that still has to be reported."""
    running = Month.of(today_in(installation.time_zone))  # the overview loads several plants at once
    cases = [case.month for case in installation.cases.all() if not (case.sent_on or case.closed_on)]
    for month in (running, running - 1, *cases):
        yield from window(month)


def around(month: Month | None, months_each_way: int = 0) -> Wanted:
    """The present too, since every page has the banner. With no month, around the present."""

    def wanted(installation: Installation, entered: Sequence[Month]) -> Iterator[Month]:
        yield from of_the_present(installation, entered)
        middle = month or Month.of(today())
        # One window more than the months themselves: the questions about a month look at the 12 before it.
        yield from (middle - (months_each_way + WINDOW_MONTHS + 1)).through(middle + months_each_way + 1)
        for last in entered[-1:]:
            yield from (last - _MONTHS_FOR_LOOKING_AHEAD).through(last)

    return wanted


def for_entering(month: Month) -> Wanted:
    """Also the month whose lines it opens with, which a gap or an idle spell can put years away."""

    def wanted(installation: Installation, entered: Sequence[Month]) -> Iterator[Month]:
        yield from around(month)(installation, entered)
        yield from nearest_in_use(installation, month)

    return wanted
