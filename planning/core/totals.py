"""The total that a limit is on, apart from any one month."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from common.months import Month
from common.numbers import ZERO
from compliance.core.check import Check
from compliance.core.status import Standing
from emissions.core.ledger import WHOLE, Ledger, Line, Scope
from materials.core.hap_list import Hap


@dataclass(frozen=True)
class Total:
    name: str = "Combined HAPs"
    hap: Hap | None = None
    scope: Scope = WHOLE

    @classmethod
    def of(cls, check: Check | None) -> "Total":
        """With no limit to follow, it is all HAPs together."""
        return cls(check.name, check.hap, check.limit.scope) if check else cls()

    def pounds(self, lines: Iterable[Line]) -> Decimal:
        inside = (line for line in lines if not self.scope or line.point.code in self.scope)
        return sum((line.emitted.pounds(self.hap) for line in inside), ZERO)

    def month_tons(self, ledger: Ledger, month: Month) -> Decimal:
        return ledger.total(month, self.scope).tons(self.hap)

    def rolling_tons(self, standing: Standing) -> Decimal:
        return standing.plant.ledger.rolling(standing.month, self.scope).tons(self.hap)


def most_pressing(standings: Iterable[Standing]) -> Check | None:
    """The total that is first over a limit; if none is, the one that comes closest."""
    closest = []
    for standing in standings:
        if standing.broken:
            return max(standing.broken, key=lambda check: check.percent)
        closest += standing.tightest
    return max(closest, key=lambda check: check.percent, default=None)


def doubts_about(standings: Sequence[Standing]) -> list[str]:
    """Why months that keep their limits may still go over: every gap, and the first month that doubts put at risk."""
    first = next((each for each in standings if each.doubts != each.gaps), None)
    at_risk = [f"In {first.month.name}: {first.doubt_summary}"] if first else []
    return list(dict.fromkeys(gap for standing in standings for gap in standing.gaps)) + at_risk
