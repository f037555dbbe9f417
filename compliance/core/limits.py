"""A permit's limits: on what, how much, from when and where."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum

from common.faults import Problem, in_field, quoted
from common.months import Month
from common.numbers import grouped
from common.words import Vocabulary, did_you_mean, listed, squashed
from emissions.core.ledger import WHOLE, Scope
from emissions.core.voc import VOC
from materials.core.hap_list import Hap, HapList
from materials.core.recognition import recognise


class Comparison(StrEnum):
    LESS_THAN = "less than"
    AT_MOST = "at most"

    def allows(self, tons: Decimal, limit: Decimal) -> bool:
        return tons < limit if self is Comparison.LESS_THAN else tons <= limit


class Pollutants(StrEnum):
    EACH = "each HAP"
    COMBINED = "combined HAP"
    VOC = "VOC"


# Spelt out before the lookup, which ignores signs and so could not tell `<` from a blank.
_SIGNS = {"<": "less than", "<=": "at most", "≤": "at most"}
_COMPARISONS = Vocabulary(
    "comparison", {each.value: each for each in Comparison}, {"at most": "not to exceed"}
)
_POLLUTANTS = {squashed(each) + ending: each for each in Pollutants for ending in ("", "s")}

USUAL_TONS = {Pollutants.EACH: Decimal(10), Pollutants.COMBINED: Decimal(25)}


@dataclass(frozen=True)
class Limit:
    """Tons in any 12 consecutive months."""

    pollutant: Pollutants | Hap
    tons: Decimal
    comparison: Comparison = Comparison.LESS_THAN
    from_month: Month | None = None
    scope: Scope = WHOLE
    pk: int | None = field(default=None, compare=False)

    @property
    def subject(self) -> tuple[Pollutants | Hap, Scope]:
        """A later limit on the same subject replaces this one."""
        return self.pollutant, self.scope

    @property
    def where(self) -> str:
        return f" at {listed(sorted(self.scope))}" if self.scope else ""

    @property
    def name(self) -> str:
        words = {"each HAP": "Each HAP", "combined HAP": "Combined HAPs"}
        return words.get(str(self.pollutant), str(self.pollutant)) + self.where

    def totals_among(self, emitted: Sequence[Hap]) -> Sequence[Hap | None]:
        """The totals that must each keep under this limit. None is the combined total."""
        if isinstance(self.pollutant, Hap):
            return [self.pollutant]
        if self.pollutant is Pollutants.EACH:
            return emitted
        return [VOC if self.pollutant is Pollutants.VOC else None]

    @property
    def rule(self) -> str:
        return f"{self.comparison} {grouped(self.tons)} ton{'' if self.tons == 1 else 's'}"


def parse_comparison(text: str) -> Comparison:
    return _COMPARISONS.parse(_SIGNS.get(text, text))


def parse_pollutant(hap_list: HapList, text: str) -> Pollutants | Hap:
    if pollutants := _POLLUTANTS.get(squashed(text)):
        return pollutants
    is_number = re.fullmatch(r"[\d\s-]+", text)
    with in_field("pollutant"):
        identity = recognise(hap_list, "", text) if is_number else recognise(hap_list, text, "")
        if identity.known and len(identity.haps) == 1:
            return identity.haps[0]
        question = did_you_mean(text, [*Pollutants, *map(str, hap_list.haps)])
        raise Problem(
            f"{quoted(text)} is not one listed HAP.",
            f'{question}Use "each HAP", "combined HAP", "VOC", or a HAP\'s name or CAS number.',
        )


def check_new(limit: Limit, others: Iterable[Limit]) -> None:
    if any((other.subject, other.from_month) == (limit.subject, limit.from_month) for other in others):
        raise Problem(
            f"There is already a limit on {quoted(limit.name)} from the same month.",
            "Keep one, or give the later one the month from which it applies.",
            "pollutant",
        )


def in_force(limits: Iterable[Limit], month: Month) -> list[Limit]:
    started = [limit for limit in limits if limit.from_month is None or limit.from_month <= month]
    started.sort(key=lambda limit: limit.from_month or Month(0, 1))
    return list({limit.subject: limit for limit in started}.values())
