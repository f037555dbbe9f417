"""A federal subpart: what its options share, and how one of them takes its place among a plant's limits."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from common.faults import Refused
from common.months import Month
from common.tables.row import Findings
from compliance.core.limits import Limit, in_force
from compliance.core.rule_duties import RuleCheck, RuleReport, read_checks, read_reports
from emissions.core.ledger import WHOLE, Scope
from emissions.core.rules.rule import Rule
from emissions.core.selection import EVERY_LINE, Selection

SHIPPED = Path(__file__).parents[1] / "rule_sets" / "subparts"


@dataclass(frozen=True, eq=False)
class Subpart:
    rule: Rule
    title: str
    description: str
    reports: tuple[RuleReport, ...]
    checks: tuple[RuleCheck, ...]
    exemptions: Mapping[str, str]

    @property
    def name(self) -> str:
        return self.rule.name

    def options_among(self, limits: Iterable[Limit]) -> list[Limit]:
        return [x for x in limits if x.test and x.test.rule is self.rule and x.test.is_option]


@cache
def subpart_of(rule: Rule) -> Subpart:
    path, findings = SHIPPED / f"{rule.name.lower()}.toml", Findings()
    data = tomllib.loads(path.read_text("utf-8"))
    duties = read_reports(path.name, data, findings), read_checks(path.name, data, findings)
    if findings.faults:
        raise Refused(findings.faults)
    return Subpart(rule, data["title"], data["description"], *duties, data["exemptions"])


def subparts_among(limits: Iterable[Limit]) -> list[Subpart]:
    return list(dict.fromkeys(subpart_of(limit.test.rule) for limit in limits if limit.test))


def federal_limits(limits: Iterable[Limit], month: Month) -> list[Limit]:
    """Those in force in the month, as if they held in every month."""
    return [replace(x, from_month=None, to_month=None) for x in in_force(limits, month) if x.test]


@dataclass(frozen=True)
class Part:
    """Some of a plant's open molding. Naming nothing, it is all that the subpart covers there."""

    lines: Selection = EVERY_LINE
    scope: Scope = WHOLE

    def __bool__(self) -> bool:
        return bool(self.lines or self.scope)

    @classmethod
    def under(cls, options: Sequence[Limit]) -> "Part":
        """All that these cover, since a plant may have kept other work out of the subpart."""
        scopes, lines = [x.scope for x in options], {x.lines for x in options}
        return cls(
            lines.pop() if len(lines) == 1 else EVERY_LINE, WHOLE.union(*scopes) if all(scopes) else WHOLE
        )


ALL_OF_IT = Part()


def with_option(
    limits: Sequence[Limit], option: Sequence[Limit], start: Month | None = None, part: Part = ALL_OF_IT
) -> list[Limit]:
    """The plant's limits once the option takes over. With a `part`, the other options keep the rest.

    A limit that stays, or only ends, keeps its `pk`.
    """
    (subpart,) = subparts_among(option)
    former = [x for x in subpart.options_among(limits) if not part or Part(x.lines, x.scope) == part]
    part = part or Part.under([x for x in former if _reaches(x, start)])
    wanted = [
        replace(x, lines=part.lines, scope=part.scope) if x.test and x.test.is_option else x for x in option
    ]
    kept = []
    for limit in limits:
        has_begun = _has_begun(limit, start)
        if limit not in former:
            kept.append(limit)
        elif has_begun and _reaches(limit, start) and any(x.subject == limit.subject for x in wanted):
            kept.append(replace(limit, to_month=None))
        elif start and has_begun and limit.from_month != start:
            kept.append(replace(limit, to_month=min(limit.to_month or start, start - 1)))

    def is_held(limit: Limit) -> bool:
        """A cap that the plant has narrowed to some points or materials stays as it is."""
        is_cap = not subpart.options_among([limit])
        alike = (x for x in kept if x.subject == limit.subject or (is_cap and x.test is limit.test))
        return any(x.from_month == start or (_has_begun(x, start) and not x.to_month) for x in alike)

    return kept + [replace(limit, from_month=start) for limit in wanted if not is_held(limit)]


def _has_begun(limit: Limit, start: Month | None) -> bool:
    return not limit.from_month or bool(start and limit.from_month <= start)


def _reaches(limit: Limit, start: Month | None) -> bool:
    return not (start and limit.to_month) or limit.to_month >= start
