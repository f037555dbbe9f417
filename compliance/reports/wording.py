"""How the reports name a limit, its value and its months."""

from collections.abc import Iterable

from common.months import Month
from compliance.core.check import Check
from compliance.core.limits import Limit
from compliance.core.status import Standing
from compliance.core.streams import unsaid_by_citation


def is_usual(limit: Limit) -> bool:
    """Tons in 12 months with no name or citation of its own, of which a check's sentence says all."""
    return limit.is_on_rolling_total and not (limit.label or limit.citation)


def cited(limit: Limit) -> str:
    return limit.sentence + f" ({limit.citation})" * bool(limit.citation) + "."


def terms(limit: Limit) -> str:
    """What a check's sentence leaves unsaid."""
    return " ".join(filter(None, [limit.label and f"{limit.sentence}.", _citation(limit)]))


def caveats(standing: Standing, checks: Iterable[Check]) -> list[str]:
    """That these values rest on figures which were not confirmed, where their citations do not say so."""
    said = (
        unsaid_by_citation(each, x) for x in checks for each in standing.conditions if each.limit is x.limit
    )
    return list(dict.fromkeys(filter(None, said)))


def _citation(limit: Limit) -> str:
    return limit.citation and f"Citation: {limit.citation.rstrip('.')}."


def months_of(limit: Limit, month: Month) -> str:
    first = limit.period.months(month)[0]
    return month.name if first == month else f"{first.name} to {month.name}"


def every_limit(standing: Standing) -> list[Check]:
    """The tightest of each. A limit on each HAP has none where no HAP counts under it, and then stands at 0."""
    tightest, found = standing.tightest, []
    for condition in standing.conditions:
        own = [check for check in tightest if check.limit is condition.limit]
        found += own or ([] if is_usual(condition.limit) else [condition.check])
    return found
