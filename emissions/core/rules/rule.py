"""A rule's tables and tests, from its cited file in `emissions/rules`."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any

from common.numbers import ZERO
from common.words import squashed
from emissions.core.rules.content import OrganicHap
from emissions.core.rules.equations import Equations, read_equations
from materials.core.counting import OfRange
from materials.core.sds import Kind

SHIPPED = Path(__file__).parents[2] / "rules"


@dataclass(frozen=True)
class Row:
    """One cell of a table of limits."""

    operation: str
    method: str  # empty: any
    factor: Decimal
    content: Decimal | None

    @property
    def name(self) -> str:
        return f"{self.operation}, {self.method}" if self.method else self.operation


@dataclass(frozen=True)
class Pair:
    """A content that a resin may have by some methods, because the plant also applies it by another."""

    operation: str
    beside: str
    methods: tuple[str, ...]
    content: Decimal
    confirmed: bool


@dataclass(frozen=True, eq=False, repr=False)
class Rule:
    name: str
    title: str
    factor_name: str
    factor_unit: str
    factor_per: Decimal  # pounds of material, for which the factor is in pounds
    credits_filler: bool
    credits_control: bool
    new_plant_tons: Decimal | None
    white_percent: Decimal | None  # of titanium dioxide
    content: OrganicHap
    equations: Equations
    rows: tuple[Row, ...]
    pairs: tuple[Pair, ...]
    operations: Mapping[str, str]  # by class, with its kind
    methods: Mapping[str, str]  # by the ledger's
    columns: Mapping[str, str]
    exempt: Mapping[str, list[str]]
    outside: frozenset[str]
    own_outside: re.Pattern[str]

    def row(self, operation: str, method: str) -> Row | None:
        fits = ("", self.columns.get(method, method))
        return next((x for x in self.rows if x.operation == operation and x.method in fits), None)


class Figure(StrEnum):
    FACTOR = "factor"
    CONTENT = "content"
    SHARE = "share"


class Group(StrEnum):
    """What is averaged together."""

    ALL = "all"
    ROW = "row"
    PAIR = "pair"
    STREAM = "stream"
    MATERIAL = "material"


@dataclass(frozen=True)
class RuleTest:
    """For each group of lines: their figures against their limits, both weighted by what was used."""

    name: str  # what a limit's measure is written as. A stored format
    rule: Rule = field(repr=False)
    explanation: str = field(repr=False)
    figure: Figure = field(repr=False)
    group: Group = field(repr=False)
    unit: str = field(repr=False)
    comparison: str = field(repr=False)
    months: int = field(repr=False)
    is_total: bool = field(repr=False)  # the two sums are shown as they are, and not over the weight
    filled: bool | None = field(repr=False)  # only filled resins, or none of them
    # A test that names a kind is a cap on these classes of it, which holds beside any option.
    kind: Kind | None = field(repr=False)
    classes: tuple[str, ...] = field(repr=False)
    percent: Decimal = field(repr=False)

    @property
    def is_option(self) -> bool:
        """Whether it is one of the ways in which open molding may comply."""
        return self.kind is None

    @property
    def is_averaged(self) -> bool:
        return self.group not in (Group.STREAM, Group.MATERIAL)

    def concerns(self, kind: Kind) -> bool:
        if self.kind:
            return kind is self.kind
        if self.filled or self.group is Group.PAIR:
            return kind is Kind.RESIN
        return kind.has_methods or kind in (Kind.ADDITIVE, Kind.OTHER)  # which may thin a resin


@cache
def rule_tests() -> tuple[RuleTest, ...]:
    files = (tomllib.loads(x.read_text("utf-8"), parse_float=Decimal) for x in sorted(SHIPPED.glob("*.toml")))
    return tuple(_test(each, rule) for data in files for rule in [_rule(data)] for each in data["tests"])


def rule_test_named(name: str) -> RuleTest | None:
    return next((each for each in rule_tests() if squashed(each.name) == squashed(name)), None)


def _rule(data: Mapping[str, Any]) -> Rule:
    def by_member(table: Mapping[str, list[str]]) -> dict[str, str]:
        return {member: name for name, members in table.items() for member in members}

    content, per = data["content"], Decimal(data["factor_per"])
    return Rule(
        data["name"],
        data["title"],
        data["factor_name"],
        data["factor_unit"],
        per,
        data.get("credits_filler", False),
        data.get("credits_control", False),
        _number(data.get("new_plant_tons")),
        _number(data.get("white_percent")),
        OrganicHap(
            content["citation"],
            OfRange(content["range"]),
            Decimal(content["cut_off"]),
            Decimal(content["carcinogen_cut_off"]),
            frozenset(content["not_carcinogens"]),
            content.get("solvent_blends", False),
        ),
        read_equations(data["equations"], per),
        tuple(
            Row(x["operation"], x.get("method", ""), Decimal(x["factor"]), _number(x.get("content")))
            for x in data["rows"]
        ),
        tuple(Pair(**x | {"methods": tuple(x["methods"])}) for x in data.get("pairs", ())),
        by_member(data["operations"]),
        by_member(data["methods"]),
        data.get("columns", {}),
        data.get("exempt", {}),
        frozenset(data["outside"]["methods"]),
        re.compile(data["outside"]["own"], re.IGNORECASE),
    )


def _number(value: Decimal | int | None) -> Decimal | None:
    return None if value is None else Decimal(value)


def _test(data: Mapping[str, Any], rule: Rule) -> RuleTest:
    return RuleTest(
        data["name"],
        rule,
        data["explanation"],
        Figure(data["figure"]),
        Group(data["group"]),
        data["unit"],
        data.get("comparison", "at most"),
        data.get("months", 12),
        data.get("is_total", False),
        data.get("filled"),
        Kind(data["kind"]) if "kind" in data else None,
        tuple(data.get("classes", ())),
        Decimal(data.get("percent", ZERO)),
    )
