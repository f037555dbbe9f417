"""One chemical's year: how much was used, whether that passes a threshold, and what was released."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from operator import attrgetter

from annual.core.tri import rule
from annual.core.tri.air import Release
from annual.core.tri.listing import Listing
from annual.core.tri.parts import Part
from common.months import Month
from common.numbers import HUNDRED, ZERO, figure, grouped, rounded


def total(pounds: Iterable[Decimal]) -> Decimal:
    """Kilograms and liters divide without end, and that noise must not put exactly 25,000 lb over."""
    return rounded(sum(pounds, ZERO), 15)


@dataclass(frozen=True)
class Activity:
    name: str
    pounds: Decimal
    threshold: Decimal
    at_pace: Decimal  # had every month been like the average of those that are entered and have ended

    @property
    def is_over(self) -> bool:
        return self.pounds > self.threshold

    @property
    def is_expected(self) -> bool:
        return self.at_pace > self.threshold

    @property
    def words(self) -> str:
        used, threshold = figure(self.pounds, 0, [self.threshold]), grouped(self.threshold)
        if self.is_over:
            return f"{used} lb {self.name}, over the threshold of {threshold} lb"
        pace = figure(self.at_pace, 0, [self.threshold])
        return f"{used} lb {self.name} on record, and {pace} lb at that pace, against {threshold} lb"


@dataclass(eq=False)
class Chemical:
    listing: Listing
    whole_months: frozenset[Month]  # entered, and ended
    months_run: int
    parts: list[Part] = field(default_factory=list)
    releases: list[Release] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.listing.name

    @cached_property
    def processed(self) -> Activity:
        return self._activity("processed", True, rule.PROCESSED.value)

    @cached_property
    def otherwise_used(self) -> Activity:
        return self._activity("otherwise used", False, rule.OTHERWISE_USED.value)

    def _activity(self, name: str, is_processed: bool, threshold: Decimal) -> Activity:
        parts = [each for each in self.parts if each.is_processed == is_processed]
        pounds = total(each.content_lb for each in parts)
        in_whole_months = sum(
            (
                used * each.percent / HUNDRED
                for each in parts
                for month, used in each.run.by_month.items()
                if month in self.whole_months
            ),
            ZERO,
        )
        pace = total([in_whole_months * self.months_run / max(len(self.whole_months), 1)])
        return Activity(name, pounds, self.listing.threshold_lb or threshold, max(pace, pounds))

    @property
    def activities(self) -> tuple[Activity, Activity]:
        """Each is tested by itself, and they are never added."""
        return self.processed, self.otherwise_used

    @property
    def is_over(self) -> bool:
        return any(each.is_over for each in self.activities)

    @property
    def is_expected(self) -> bool:
        """Also of one that is over already."""
        return any(each.is_expected for each in self.activities)

    @property
    def sentence(self) -> str:
        deciding = max(self.activities, key=lambda each: (each.is_over, each.at_pace / each.threshold))
        return f"{self.name}: {deciding.words}."

    @property
    def lacks_percent_in(self) -> list[str]:
        return list(dict.fromkeys(x.run.rate.material.name for x in self.parts if x.lacks_percent))

    @property
    def stack_lb(self) -> Decimal:
        return total(each.stack_lb for each in self.releases)

    @property
    def fugitive_lb(self) -> Decimal:
        return self.air_lb - self.stack_lb

    @property
    def air_lb(self) -> Decimal:
        return total(each.pounds for each in self.releases)

    @property
    def other_waste_lb(self) -> Decimal:
        """Only what the records show."""
        return total(each.other_waste_lb for each in self.parts)

    def basis(self, of_stack: bool) -> str | None:
        """Form R takes one code: that of most of the pounds."""
        pounds_of = attrgetter("stack_lb" if of_stack else "fugitive_lb")
        by_basis: dict[str, Decimal] = defaultdict(Decimal)
        for each in filter(pounds_of, self.releases):
            by_basis[each.basis] += pounds_of(each)
        return max(by_basis, key=lambda code: by_basis[code], default=None)
