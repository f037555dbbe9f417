"""Something that the record cannot vouch for."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO, figure
from emissions.core.ledger import Scope
from emissions.core.rates import Rate
from emissions.core.tally import Tally
from emissions.core.topics import Topic
from emissions.core.voc import VOC

NOTHING = Tally({}, ZERO)


@dataclass(frozen=True)
class Doubt:
    topic: Topic
    about: tuple[str, ...]  # the point, material or SDS, which the answer goes to
    question: str
    months: tuple[Month, ...]
    # What it could add to the totals of the whole plant, and of each set of points that a limit names.
    # The worst cases of a month's doubts add up to their worst case together. None of it enters a total.
    worst: Mapping[Scope, Tally]
    is_unbounded: bool = False
    rates: tuple[Rate, ...] = field(default=(), compare=False)  # that it may bring in, for a cap on content
    bears_on: str = ""  # a limit's name, where `worst` is in that limit's terms and not in pounds emitted

    @property
    def key(self) -> str:
        """The same for as long as it is open, whichever of its months are looked at."""
        return hashlib.sha256(repr((self.topic.value, self.about)).encode()).hexdigest()[:16]

    @property
    def digest(self) -> str:
        """Sent back with an answer, to prove that it is to the question as the person saw it."""
        return hashlib.sha256(repr((self.question, self.months, self.at_worst)).encode()).hexdigest()[:16]

    @property
    def worst_case_lb(self) -> Decimal | None:
        """Of all HAPs together, or of VOC for a doubt about VOC alone."""
        pollutant = VOC if self.topic.is_about_voc else None
        if self.is_unbounded or self.bears_on:
            return None
        return max(each.pounds(pollutant) for each in self.worst.values())

    @property
    def at_worst(self) -> str:
        if self.bears_on:
            return f"It bears on the limit “{self.bears_on}”."
        if (pounds := self.worst_case_lb) is None:
            return "Its worst case is not known."
        if not pounds:
            return "At worst it adds no HAP."
        return f"At worst it adds {figure(pounds, 0)} lb of {'VOC' if self.topic.is_about_voc else 'HAPs'}."

    def under(self, scope: Scope) -> Tally:
        return self.worst.get(scope, NOTHING)


@dataclass(frozen=True)
class Reach:
    """The points that may count under each limit: its own, and any that are outside every limit unexplained."""

    scopes: frozenset[Scope]
    outside: Scope
    widened: frozenset[Scope]  # those that may have left a point out

    def of(self, scope: Scope) -> Scope:
        return scope | self.outside if scope in self.widened else scope

    def spread(self, parts: Iterable[tuple[str, Tally]]) -> dict[Scope, Tally]:
        """From pounds at points to pounds under limits."""
        parts = list(parts)
        return {
            scope: Tally.of(tally for point, tally in parts if not scope or point in self.of(scope))
            for scope in self.scopes
        }
