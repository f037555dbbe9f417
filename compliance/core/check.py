"""One rolling total against one limit."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from common.numbers import HUNDRED, ZERO, figure
from compliance.core.limits import Limit
from materials.core.hap_list import Hap


class Status(StrEnum):
    EXCEEDED = "exceeded"
    INCOMPLETE = "incomplete"
    COMPLIES = "complies"


@dataclass(frozen=True)
class Check:
    """`hap` is None for the combined total, and `VOC` under a limit on VOC."""

    limit: Limit
    hap: Hap | None
    tons: Decimal
    unplaced_tons: Decimal  # what the open doubts could add to the total
    has_gaps: bool
    warn_percent: Decimal
    unplaced_if: str = ""  # the questions of those doubts
    is_estimate: bool = False

    @property
    def status(self) -> Status:
        if not self.limit.comparison.allows(self.tons, self.limit.tons):
            return Status.EXCEEDED
        return Status.INCOMPLETE if self.has_gaps or self.could_break else Status.COMPLIES

    @property
    def worst_tons(self) -> Decimal:
        return self.tons + self.unplaced_tons

    @property
    def could_break(self) -> bool:
        """The record keeps the limit, and the record with its doubts would not."""
        allows = self.limit.comparison.allows
        return allows(self.tons, self.limit.tons) and not allows(self.worst_tons, self.limit.tons)

    @property
    def is_broken(self) -> bool:
        return self.status is Status.EXCEEDED

    @property
    def is_near(self) -> bool:
        return not self.is_broken and self.percent >= self.warn_percent

    @property
    def percent(self) -> Decimal:
        if not self.limit.tons:
            return HUNDRED if self.is_broken else ZERO
        return self.tons * HUNDRED / self.limit.tons

    @property
    def worst_percent(self) -> Decimal:
        if not self.limit.tons:
            return HUNDRED if self.worst_tons else self.percent
        return self.worst_tons * HUNDRED / self.limit.tons

    @property
    def room_tons(self) -> Decimal:
        return self.limit.tons - self.tons

    @property
    def name(self) -> str:
        return (self.hap.name if self.hap else "Combined HAPs") + self.limit.where

    @property
    def shown_tons(self) -> str:
        return figure(self.tons, 2, apart_from=[self.limit.tons])

    @property
    def shown_worst(self) -> str:
        return figure(self.worst_tons, 2, apart_from=[self.limit.tons])

    @property
    def is_raised(self) -> bool:
        """Whether the doubts add enough to show."""
        return self.shown_worst != self.shown_tons

    @property
    def shown_sure_gap(self) -> str:
        """The room that is left even at the worst."""
        return figure(self.limit.tons - self.worst_tons, len(self.shown_worst.partition(".")[2]))

    @property
    def shown_gap(self) -> str:
        """The room left or the excess, to as many decimals as the total."""
        return figure(abs(self.room_tons), len(self.shown_tons.partition(".")[2]))

    @property
    def sentence(self) -> str:
        if not self.is_broken:
            standing = f"{self.shown_gap} tons under"
        else:
            standing = f"{self.shown_gap} tons over" if self.room_tons else "which reaches"
        tons = f"{'an estimated ' * self.is_estimate}{self.shown_tons} tons"
        doubt = f" It may be as much as {self.shown_worst}." if self.is_raised and not self.is_broken else ""
        return f"{self.name}: {tons} in 12 months, {standing} the limit ({self.limit.rule}).{doubt}"
