"""A permit's limits: on what, how much, over what time, from when and where."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum

from common.faults import Problem, in_field, quoted
from common.months import Month
from common.numbers import ZERO
from common.renaming import formerly
from common.units import Unit
from common.words import Vocabulary, did_you_mean, listed, squashed
from compliance.core.measures import TON, Measure, amount_words, parse_unit
from compliance.core.periods import DAY, DIVIDED_BY, MONTH, TWELVE_MONTHS, Period, rolling_months
from emissions.core.ledger import WHOLE, Scope, window
from emissions.core.rules.rule import Figure, Group, RuleTest
from emissions.core.selection import EVERY_LINE, Selection
from emissions.core.substances import Substance, parse_chemical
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

NAME_A_POLLUTANT = 'Use "each HAP", "combined HAP", "VOC", or a chemical\'s name or CAS number.'
USUAL_TONS = {Pollutants.EACH: Decimal(10), Pollutants.COMBINED: Decimal(25)}


@formerly(tons="amount")
@dataclass(frozen=True)
class Limit:
    """A measure of some lines over a period, compared with an amount."""

    pollutant: Pollutants | Hap | None  # None for hours, and for the usage of whole materials
    amount: Decimal
    comparison: Comparison = Comparison.LESS_THAN
    from_month: Month | None = None
    scope: Scope = WHOLE
    pk: int | None = field(default=None, compare=False)
    measure: Measure = Measure.EMISSIONS
    unit: Unit = TON
    period: Period = TWELVE_MONTHS
    lines: Selection = EVERY_LINE
    to_month: Month | None = None
    label: str = ""  # the plant's own name for it
    citation: str = ""  # the permit's condition, or the rule
    test: RuleTest | None = None  # then the amount is 0, and each check has its own from the rule's tables

    @property
    def tons(self) -> Decimal:
        """The amount, by the name that it has had since every limit was in tons."""
        return self.amount

    @property
    def measure_name(self) -> str:
        """As it is stored and written."""
        return self.test.name if self.test else self.measure.value

    @property
    def is_tons_in_12_months(self) -> bool:
        return (self.measure, self.unit, self.period) == (Measure.EMISSIONS, TON, TWELVE_MONTHS)

    @property
    def is_on_rolling_total(self) -> bool:
        """Whether its value is a 12-month total of HAPs or VOC, which every plant's form has anyway."""
        return self.is_tons_in_12_months and not self.lines and not isinstance(self.pollutant, Substance)

    @property
    def goes_by_dates(self) -> bool:
        """A content is the same on any day."""
        return self.period == DAY and self.measure is not Measure.CONTENT

    @property
    def operation_figures(self) -> list[str]:
        """Those that it needs: "days", "hours", both or neither."""
        return list(filter(None, [DIVIDED_BY.get(self.period), "hours" * (self.measure is Measure.HOURS)]))

    @property
    def subject(self) -> tuple[object, ...]:
        """A later limit on the same subject replaces this one."""
        how = self.test or self.measure, self.period, self.lines
        return (
            self.pollutant,
            self.scope,
            *(() if how == (Measure.EMISSIONS, TWELVE_MONTHS, EVERY_LINE) else how),
        )

    @property
    def key(self) -> tuple[object, ...]:
        """No two limits share it. One by weight and one by volume may start together."""
        return self.subject, self.from_month, self.unit.is_volume

    def is_current(self, month: Month) -> bool:
        return (self.from_month or month) <= month <= (self.to_month or month)

    @property
    def where(self) -> str:
        return f" at {listed(sorted(self.scope))}" if self.scope else ""

    @property
    def pollutant_words(self) -> str:
        words = {"each HAP": "Each HAP", "combined HAP": "Combined HAPs"}
        return words.get(str(self.pollutant), str(self.pollutant or ""))

    def what(self, pollutant: str = "") -> str:
        """What is measured, without the period. `pollutant` stands in for `each HAP`."""
        group = f": {pollutant}" * bool(pollutant)
        pollutant, materials = pollutant or self.pollutant_words, listed(self.lines.materials)
        of = f" of {materials}" if materials else ""
        words = {
            Measure.EMISSIONS: pollutant + f" from {materials}" * bool(materials),
            Measure.USAGE: f"{pollutant} used" + f" in {materials}" * bool(materials)
            if pollutant
            else f"Usage{of or ' of all materials'}",
            Measure.CONTENT: f"{pollutant} content{of}",
            Measure.AVERAGE_CONTENT: f"{pollutant} average content{of}",
            Measure.EMISSION_RATE: f"{pollutant} emission rate{of}",
            Measure.HOURS: "Hours of operation",
        }[self.measure].replace("HAPs ", "HAP " if not self.measure.adds_up else "HAPs ", 1)
        how = f" ({listed(sorted(self.lines.methods), 'or')})" * bool(self.lines.methods) + self.where
        return f"{self.test.name}{of}{how}{group}" if self.test else words + how

    @property
    def has_several_figures(self) -> bool:
        """One for each HAP, or for each of a rule's groups of lines."""
        return self.test.group is not Group.ALL if self.test else self.pollutant is Pollutants.EACH

    def figure_name(self, hap: Hap | None) -> str:
        return hap.name if hap and self.has_several_figures else ""

    def name_for(self, hap: Hap | None) -> str:
        one = self.figure_name(hap)
        if self.label or self.test:
            return (self.label or self.what()) + f" ({one})" * bool(one)
        is_understood = self.period == (MONTH if self.measure is Measure.CONTENT else TWELVE_MONTHS)
        return self.what(one) + ("" if is_understood else f" {self.period.per}")

    @property
    def name(self) -> str:
        return self.name_for(None)

    def totals_among(self, emitted: Sequence[Hap]) -> Sequence[Hap | None]:
        """The figures that must each keep under this limit. None is the combined total, or the only figure."""
        if isinstance(self.pollutant, Hap):
            return [self.pollutant]
        if self.pollutant is Pollutants.EACH:
            return emitted
        return [VOC if self.pollutant is Pollutants.VOC else None]

    @property
    def amount_words(self) -> str:
        if not self.test:
            return amount_words(self.amount, self.unit)
        if not self.test.is_option:
            return amount_words(self.test.percent, self.unit)
        return "the rule's limit for each" if self.has_several_figures else "the weighted limit"

    @property
    def rule(self) -> str:
        return f"{self.comparison} {self.amount_words}"

    @property
    def sentence(self) -> str:
        """All of it, as a permit would say it."""
        is_always = (self.measure is Measure.CONTENT or bool(self.test)) and self.period == MONTH
        when = (
            f", averaged {self.period.per.replace('in any', 'over')}"
            if self.measure.is_average
            else f" {self.period.per}"
        )
        return f"{self.what()}: {self.rule}{'' if is_always else when}"


def limit_of(test: RuleTest) -> Limit:
    """On every line, from the first month."""
    measure = Measure.EMISSION_RATE if test.figure is Figure.FACTOR else Measure.AVERAGE_CONTENT
    unit, period = parse_unit(test.unit, measure), rolling_months(test.months)
    return Limit(
        Pollutants.COMBINED,
        ZERO,
        Comparison(test.comparison),
        measure=measure,
        unit=unit,
        period=period,
        test=test,
    )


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


def parse_limited(hap_list: HapList, text: str, ingredients: Iterable[str] | None = None) -> Pollutants | Hap:
    """Also an ingredient that is no HAP. One on no list must be among the `ingredients`, unless that is None."""
    with in_field("pollutant"):
        return _POLLUTANTS.get(squashed(text)) or parse_chemical(
            hap_list, text, ingredients, NAME_A_POLLUTANT
        )


def check_new(limit: Limit, others: Iterable[Limit]) -> None:
    if any(other.key == limit.key for other in others):
        raise Problem(
            f"There is already a limit on {quoted(replace(limit, label='').name)} from the same month.",
            "Keep one, or give the later one the month from which it applies.",
            "pollutant",
        )


def in_force(limits: Iterable[Limit], month: Month) -> list[Limit]:
    """Of each subject, the latest to have started. When that one ends, the one before it holds again."""
    current = sorted(
        (x for x in limits if x.is_current(month)), key=lambda limit: limit.from_month or Month(0, 1)
    )
    latest: dict[object, list[Limit]] = {}
    for limit in current:
        latest[limit.subject] = [
            *(x for x in latest.get(limit.subject, ()) if x.from_month == limit.from_month),
            limit,
        ]
    return [limit for each in latest.values() for limit in each]


def months_read(limits: Iterable[Limit], month: Month) -> list[Month]:
    """The month's 12, or more where a limit's period is longer."""
    return max([window(month), *(limit.period.months(month) for limit in limits)], key=len)


def may_leave_out(limit: Limit, beside: Iterable[Limit]) -> bool:
    """Whether a limit that names points may be meant for the whole plant: not if the whole plant has its own."""
    wider = [each for each in beside if not each.scope]
    if limit.measure is Measure.EMISSIONS:
        covering = [limit.pollutant, *([Pollutants.EACH] if type(limit.pollutant) is Hap else [])]
        wider = [each for each in wider if each.measure is Measure.EMISSIONS and each.pollutant in covering]
    return bool(limit.scope) and not (wider or limit.test)  # a rule asks by itself
