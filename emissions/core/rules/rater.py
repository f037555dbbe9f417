"""One of a rule's tests, applied to a plant's lines: each line's group, weight, figure and limit."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from common.numbers import HUNDRED, ONE, ZERO, brief
from emissions.core.factors import Step
from emissions.core.ledger import WHOLE, Scope
from emissions.core.methods import Cure
from emissions.core.rates import Rate
from emissions.core.rules.content import Share
from emissions.core.rules.placing import (
    NOT_CONFIRMED,
    Exempt,
    Placed,
    class_question,
    content_step,
    place,
    total_of,
)
from emissions.core.rules.rule import Figure, Group, Pair, RuleTest
from emissions.core.selection import EVERY_LINE, Selection
from emissions.core.substances import Substance
from emissions.core.suspect_case import Suspicion
from emissions.core.topics import Topic

_Paired = tuple[str, str, Pair]  # a resin, one of its methods, and the content that it may have by that


def group_named(name: str) -> Substance:
    """A tally keeps each group's pounds apart, as it does each HAP's. Signed versions store the name."""
    return Substance(name, "group")


@dataclass(frozen=True)
class Rating:
    group: Substance
    weight: Decimal  # pounds in each pound of neat material: more than 1 where filler counts
    figure: Decimal  # in pounds for each pound of that weight
    allowed: Decimal  # the same
    placed: Placed | None = None  # under an option
    shares: tuple[Share, ...] = ()


@dataclass(frozen=True)
class Rater:
    test: RuleTest
    lines: Selection = EVERY_LINE
    scope: Scope = WHOLE
    paired: frozenset[_Paired] = frozenset()
    yields_to: tuple["Rater", ...] = ()  # the options that take some lines off this one's hands

    def reaches(self, rate: Rate) -> bool:
        """Whether the limit names it, or may once its class is known."""
        material, lines = rate.material, self.lines
        if not self.test.concerns(material.kind) or (self.scope and rate.point.code not in self.scope):
            return False
        return lines.takes(material, rate.process.method) or bool(lines.class_in_question(material))

    def rating(self, rate: Rate) -> Rating | None:
        return found if isinstance(found := self._look(rate), Rating) else None

    def question(self, rate: Rate) -> Suspicion | None:
        """Of a line that belongs under the test, or may, and cannot be rated."""
        return found if isinstance(found := self._look(rate), Suspicion) else None

    def steps(self, rating: Rating) -> list[Step]:
        if rating.placed and self.test.figure is Figure.FACTOR:
            return rating.placed.steps
        return [] if self.test.figure is Figure.SHARE else [content_step(self.test.rule, rating.shares)]

    def pairing(self, used: Iterable[Rate]) -> "Rater":
        """With the resins among these that are applied both ways that a pair names."""
        methods: dict[tuple[str, str], set[str]] = defaultdict(set)
        for rate in used if self.test.group is Group.PAIR else ():
            if self.reaches(rate) and isinstance(placed := place(self.test.rule, rate), Placed):
                methods[rate.material.name, placed.row.operation].add(placed.method)
        highest: dict[tuple[str, str], Pair] = {}
        for (name, operation), its in methods.items():
            for pair in sorted(self.test.rule.pairs, key=lambda pair: pair.content):
                if pair.operation == operation and pair.beside in its and (others := its & set(pair.methods)):
                    highest |= {(name, method): pair for method in (pair.beside, *others)}
        return replace(self, paired=frozenset((*key, pair) for key, pair in highest.items()))

    def _look(self, rate: Rate) -> Rating | Suspicion | None:
        test = self.test
        if not self.reaches(rate):
            return None
        if test.figure is Figure.SHARE:
            return self._share(rate)
        if not test.is_option:
            return self._cap(rate)
        placed = place(test.rule, rate)
        if isinstance(placed, Suspicion):
            return None if test.filled and not rate.material.filler_percent else placed
        if not isinstance(placed, Placed) or test.filled not in (None, bool(placed.filler_percent)):
            return None
        return None if any(each.rating(rate) for each in self.yields_to) else self._option(rate, placed)

    def _option(self, rate: Rate, placed: Placed) -> Rating | None:
        test, row = self.test, placed.row
        name = {Group.ALL: test.name, Group.ROW: row.name}.get(test.group) or _stream(rate, placed)
        if test.figure is Figure.FACTOR:
            per, weight = test.rule.factor_per, ONE / (ONE - placed.filler_percent / HUNDRED)
            return Rating(
                group_named(name), weight, placed.factor / per, row.factor / per, placed, placed.shares
            )
        allowed = row.content
        if test.group is Group.PAIR:
            key = rate.material.name, placed.method
            if not (pair := next((x[2] for x in self.paired if x[:2] == key), None)):
                return None
            name = f"{row.operation}, {placed.method}" + f", as for {pair.beside}" * (
                pair.beside != placed.method
            )
            name, allowed = name + f", limit {NOT_CONFIRMED}" * (not pair.confirmed), pair.content
        assert allowed is not None
        return Rating(
            group_named(name), ONE, placed.content / HUNDRED, allowed / HUNDRED, placed, placed.shares
        )

    def _share(self, rate: Rate) -> Rating | Suspicion:
        test, placed = self.test, place(self.test.rule, rate)
        if isinstance(placed, Suspicion) and placed.topic is Topic.CLASS:
            return placed
        is_exempt = isinstance(placed, Exempt) and placed.material_class in test.classes
        return Rating(group_named(test.name), ONE, Decimal(is_exempt), test.percent / HUNDRED)

    def _cap(self, rate: Rate) -> Rating | Suspicion | None:
        """Nobody is asked what a material is for while it would keep the cap anyway."""
        test, material = self.test, rate.material
        if material.material_class and material.material_class not in test.classes:
            return None
        shares = tuple(test.rule.content.shares(material, rate.revision))
        if not material.material_class and total_of(shares) > test.percent:
            return class_question(material, test.rule)
        return Rating(
            group_named(material.name), ONE, total_of(shares) / HUNDRED, test.percent / HUNDRED, None, shares
        )


def _stream(rate: Rate, placed: Placed) -> str:
    process = rate.process
    control = process.control_percent if placed.rule.credits_control else ZERO
    how = [
        placed.method,
        process.cure * (process.cure is not Cure.OPEN),
        f"{brief(control)}% control" * bool(control),
    ]
    return ", ".join([rate.material.name, *filter(None, how)])
