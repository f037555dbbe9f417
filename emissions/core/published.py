"""Published factors for closed processes, for a plant to start its own from."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path

from emissions.core.methods import FactorUnit, OwnFactor, OwnMethod
from materials.core.hap_list import STYRENE

TABLE = Path(__file__).parent.parent / "data" / "published-factors.csv"


@dataclass(frozen=True)
class Published:
    name: str
    percent: Decimal  # of the styrene
    printed: str  # the range that `percent` is the top of, if there is one
    source: str
    is_verified: bool

    @property
    def method(self) -> OwnMethod:
        """What is uncertain goes into the source, so that it shows wherever the figure does."""
        source = self.source + f", top of {self.printed}%" * bool(self.printed)
        source += "" if self.is_verified else ", unverified"
        return OwnMethod(self.name, [OwnFactor(STYRENE, self.percent, FactorUnit.PERCENT, source)])


@cache
def published_factors() -> dict[str, Published]:
    with TABLE.open(encoding="utf-8", newline="") as file:
        return {
            row["method"]: Published(
                row["method"],
                Decimal(row["percent"]),
                row["printed"],
                row["source"],
                row["verified"] == "yes",
            )
            for row in csv.DictReader(file)
        }
