"""Dust from each source at some activity, where any part may be unknown."""

from dataclasses import dataclass
from decimal import Decimal

from common.numbers import ZERO
from common.units import LB_PER_TON
from common.words import listed
from compliance.core.dust import Dust, DustSource


@dataclass(frozen=True)
class DustLine:
    source: DustSource
    activity: Decimal | None

    def tons(self, size: Dust) -> Decimal | None:
        pounds = self.source.pounds(size, self.activity)
        return None if pounds is None else pounds / LB_PER_TON


@dataclass(frozen=True)
class DustTotals:
    lines: tuple[DustLine, ...]
    activity_name: str

    def known_tons(self, size: Dust) -> Decimal:
        return sum((line.tons(size) or ZERO for line in self.lines), ZERO)

    def tons(self, size: Dust) -> Decimal | None:
        """None unless there is a source and every source's part is known."""
        is_known = self.lines and all(line.tons(size) is not None for line in self.lines)
        return self.known_tons(size) if is_known else None

    @property
    def warnings(self) -> list[str]:
        if not self.lines:
            return ["No dust source is on record, so dust is not worked out."]
        warnings = []
        for line in self.lines:
            if line.activity is None:
                warnings.append(f"{line.source.name} has no {self.activity_name}, so its dust is not known.")
            elif sizes := listed(size for size in Dust if line.tons(size) is None):
                warnings.append(f"{line.source.name} has no factor for {sizes}, so that is not known.")
        return warnings
