"""What the plant usually uses, and which month it is filling now."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from common.months import Month, today
from common.numbers import ONE, ZERO
from compliance.core.plant import Plant
from emissions.core.checks import check_ingredients
from emissions.core.days import days_of, undated
from emissions.core.ledger import WINDOW_MONTHS, Ledger, Line
from emissions.core.records import Days, Usage

MIX_MONTHS = 3


def open_month(plant: Plant) -> Month:
    """The month after the last one entered, however long ago that was; or the running month, once begun."""
    if not plant.ledger.months_with_usage:
        return plant.records.first_month
    return min(plant.last_month_with_usage + 1, max(Month.of(today()), plant.last_month_with_usage))


def blank_line(usage: Usage, month: Month) -> Usage:
    """What is used, where and how, with no amount. Lines that differ in nothing else give equal blanks."""
    return replace(
        usage, month=month, quantity=ZERO, note="", pk=None, stock=None, percent_of_resin=None, days=()
    )


def with_days(usage: Usage, days: Days, without_date: Decimal = ZERO) -> Usage:
    """The quantity is their sum, so that no crumb of a division is left over with no date."""
    return replace(usage, quantity=sum((each for _, each in days), ZERO) + without_date, days=days)


def scaled(usage: Usage, times: Decimal, over: Decimal = ONE) -> Usage:
    """Each of its days too."""
    days = days_of((day, quantity * times / over) for day, quantity in usage.days)
    return with_days(usage, days, undated(usage) * times / over)


def work_out(ledger: Ledger, usage: Usage) -> Line:
    """A line that is on no record, and so has met none of the checks that a saved line has."""
    check_ingredients(ledger.records.materials[usage.material], usage.month, usage.quantity)
    return ledger.work_out(usage)


@dataclass(frozen=True)
class Mix:
    """An average of the latest months in which the plant ran, passing over any that is unfinished."""

    ledger: Ledger
    months: tuple[Month, ...]

    @classmethod
    def before(cls, ledger: Ledger, month: Month) -> "Mix":
        year = (month - WINDOW_MONTHS).through(month - 1)
        worked = [each for each in year if not (ledger.is_missing(each) or each < ledger.records.first_month)]
        worked = [each for each in worked if not ledger.is_idle(each)]
        finished = [each for each in worked if ledger.records.complete.get(each) is not False]
        return cls(ledger, tuple((finished or worked)[-MIX_MONTHS:]))

    @cached_property
    def lines(self) -> list[Line]:
        return [line for month in self.months for line in self.ledger.lines(month) if line.usage.quantity]

    @cached_property
    def _sums(self) -> dict[Usage, Decimal]:
        sums: dict[Usage, Decimal] = {}
        for line in self.lines:
            blank = blank_line(line.usage, self.months[0])
            sums[blank] = sums.get(blank, ZERO) + line.usage.quantity
        return sums

    def usage(self, month: Month, times: Decimal = ONE) -> list[Usage]:
        return [
            replace(blank, month=month, quantity=quantity * times / len(self.months))
            for blank, quantity in self._sums.items()
        ]

    @cached_property
    def percents(self) -> set[tuple[str, str]]:
        """The point and material of what is entered as a percent of the resin."""
        return {(x.usage.point, x.usage.material) for x in self.lines if x.usage.percent_of_resin}

    @cached_property
    def has_resin(self) -> bool:
        return any(line.material.kind.has_methods for line in self.lines)

    @property
    def measure(self) -> str:
        return "resin and gelcoat" if self.has_resin else "all materials"

    def production(self, lines: Iterable[Line]) -> Decimal:
        """How busy a month is, in pounds of `measure`."""
        counted = (line for line in lines if line.material.kind.has_methods or not self.has_resin)
        return sum((line.throughput_lb for line in counted), ZERO)

    @cached_property
    def usual_production(self) -> Decimal:
        return self.production(self.lines) / len(self.months) if self.months else ZERO

    def usage_for(self, month: Month, production: Decimal) -> list[Usage]:
        return self.usage(month, production / self.usual_production)
