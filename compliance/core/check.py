"""One value against one limit."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from operator import attrgetter

from common.numbers import HUNDRED, ZERO, brief, decimals_for, figure, grouped
from common.renaming import formerly
from compliance.core.limits import Limit
from compliance.core.measures import PERCENT, TON, unit_words, with_unit
from materials.core.hap_list import Hap


class Status(StrEnum):
    EXCEEDED = "exceeded"
    INCOMPLETE = "incomplete"
    COMPLIES = "complies"


@formerly(tons="value", unplaced_tons="unplaced")
@dataclass(frozen=True)
class Check:
    """In the limit's unit.

    `hap` is `VOC` under a limit on VOC, a group of lines under a rule's test, and None for all HAPs together, usage
    or hours.
    """

    limit: Limit
    hap: Hap | None
    value: Decimal
    unplaced: Decimal  # what the open doubts could add to it
    has_gaps: bool
    warn_percent: Decimal
    unplaced_if: str = ""  # the questions of those doubts
    is_estimate: bool = False
    source: str = ""  # the material, day or point that sets the value, where one does
    raised_by: frozenset[str] = frozenset()  # the keys of those doubts
    may_fall: bool = False  # an average that still lacks the month itself, or a line that it cannot rate
    allowed: Decimal | None = None  # under a rule's test: the limits of its lines, weighted as its value is

    @property
    def amount(self) -> Decimal:
        return self.limit.amount if self.allowed is None else self.allowed

    @property
    def shown_amount(self) -> str:
        if self.allowed is None:
            return grouped(self.amount)
        return brief(self.amount, decimals_for(self.amount, self.decimals, [self.value]))

    @property
    def amount_words(self) -> str:
        return with_unit(self.shown_amount, self.limit.unit) if self.allowed else self.limit.amount_words

    @property
    def rule(self) -> str:
        return f"{self.limit.comparison} {self.amount_words}"

    def allows(self, value: Decimal) -> bool:
        """With nothing used, a rule's test has nothing on either side, and is kept."""
        return self.limit.comparison.allows(value, self.amount) or (self.allowed is not None and not value)

    @property
    def status(self) -> Status:
        if self.is_over:
            return Status.INCOMPLETE if self.may_fall else Status.EXCEEDED
        return Status.INCOMPLETE if self.has_gaps or self.could_break else Status.COMPLIES

    @property
    def is_over(self) -> bool:
        return not self.allows(self.value)

    @property
    def is_unknown(self) -> bool:
        """A day's or an hour's 0 may only mean that the record lacks the dates or hours."""
        return (
            self.limit.period.is_part_of_a_month and not self.value and bool(self.has_gaps or self.unplaced)
        )

    @property
    def is_unused(self) -> bool:
        """Of a cap or an average that no material on record has any content under."""
        return not (self.limit.measure.adds_up or self.value or self.unplaced or self.has_gaps)

    @property
    def worst(self) -> Decimal:
        return self.value + self.unplaced

    @property
    def could_break(self) -> bool:
        """The record keeps the limit, and the record with its doubts would not."""
        return not self.is_over and not self.allows(self.worst)

    @property
    def is_broken(self) -> bool:
        return self.status is Status.EXCEEDED

    @property
    def is_near(self) -> bool:
        """A content, a rate or a day sits just under its cap for years, so only what gets used up comes near."""
        return self.is_used_up and not self.is_broken and self.percent >= self.warn_percent

    @property
    def is_used_up(self) -> bool:
        """Whether what is under the limit is there to be used, as it is not under one on a day or a content."""
        return self.limit.measure.adds_up and not self.limit.period.is_part_of_a_month

    @property
    def tightness(self) -> tuple[bool, bool, Decimal]:
        """To order limits by: the broken, then those that get used up, each by its share of the limit."""
        return self.is_broken, self.is_broken or self.is_used_up, self.percent

    @property
    def percent(self) -> Decimal:
        if not self.amount:
            return HUNDRED if self.is_broken else ZERO
        return self.value * HUNDRED / self.amount

    @property
    def worst_percent(self) -> Decimal:
        if not self.amount:
            return HUNDRED if self.worst else self.percent
        return self.worst * HUNDRED / self.amount

    @property
    def room(self) -> Decimal:
        return self.amount - self.value

    @property
    def name(self) -> str:
        return self.limit.name_for(self.hap)

    @property
    def decimals(self) -> int:
        """Enough to tell a tenth of a percent of the limit, or so."""
        amount = self.amount
        return 2 if self.limit.unit == TON or amount < 20 else 1 if amount < 1000 else 0

    @property
    def unit(self) -> str:
        return unit_words(self.limit.unit)

    @property
    def gap_unit(self) -> str:
        return "points" if self.limit.unit == PERCENT else self.unit

    @property
    def shown_value(self) -> str:
        return figure(self.value, self.decimals, apart_from=[self.amount])

    @property
    def shown(self) -> str:
        return with_unit(self.shown_value, self.limit.unit)

    @property
    def shown_worst(self) -> str:
        return figure(self.worst, self.decimals, apart_from=[self.amount])

    @property
    def is_raised(self) -> bool:
        """Whether the doubts add enough to show."""
        return self.shown_worst != self.shown_value

    @property
    def shown_sure_gap(self) -> str:
        """The room that is left even at the worst."""
        return figure(self.amount - self.worst, len(self.shown_worst.partition(".")[2]))

    @property
    def shown_gap(self) -> str:
        """The room left or the excess, to as many decimals as the value."""
        return figure(abs(self.room), len(self.shown_value.partition(".")[2]))

    @property
    def span(self) -> str:
        """Over what time the value is, and what sets it."""
        return self.limit.period.span + f" ({self.source})" * bool(self.source)

    @property
    def sentence(self) -> str:
        if self.is_unused:
            return f"{self.name}: none used {self.span} (the limit is {self.rule})."
        if self.is_unknown:
            most = (
                ""
                if self.has_gaps
                else f" It may be as much as {with_unit(self.shown_worst, self.limit.unit)}."
            )
            return f"{self.name}: not known {self.span} (the limit is {self.rule}).{most}"
        if not self.is_over:
            standing = f"{self.shown_gap} {self.gap_unit} under"
        else:
            standing = f"{self.shown_gap} {self.gap_unit} over" if self.room else "which reaches"
        value = f"{'an estimated ' * self.is_estimate}{self.shown}"
        doubt = f" It may be as much as {self.shown_worst}." if self.is_raised and not self.is_broken else ""
        return f"{self.name}: {value} {self.span}, {standing} the limit ({self.rule}).{doubt}"

    # The names that these have had since every limit was in tons.
    tons = property(attrgetter("value"))
    unplaced_tons = property(attrgetter("unplaced"))
    worst_tons = property(attrgetter("worst"))
    room_tons = property(attrgetter("room"))
    shown_tons = property(attrgetter("shown_value"))
