"""Usage from a count of stock: what was there, plus what came, less what is left."""

from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any

from common.faults import Problem
from common.numbers import ONE, grouped
from common.units import Unit
from common.words import Vocabulary

_CONTAINERS = ("drum", "pail", "tote", "can", "jug", "case", "tank")
CONTAINERS = Vocabulary(
    "container", {name: name for name in _CONTAINERS}, {name: f"{name}s" for name in _CONTAINERS}
)


@dataclass(frozen=True)
class StockCount:
    """In containers that each hold `container_size` of the line's unit; with no container, in the unit itself."""

    opening_stock: Decimal
    purchases: Decimal
    closing_stock: Decimal
    container: str = ""
    container_size: Decimal | None = None

    def __post_init__(self) -> None:
        if self.container and not self.container_size:
            cause = f"The size of a {self.container} is not given."
            raise Problem(cause, "Say how much a full one holds, in the line's unit.", "container_size")
        if self.container_size is not None and not self.container:
            raise Problem(
                "There is a size but no container.", "Say what was counted, or clear the size.", "container"
            )
        if self.closing_stock > (there := self.opening_stock + self.purchases):
            raise Problem(
                f"The closing stock, {grouped(self.closing_stock)}, is more than the {grouped(there)} that "
                "were in stock or bought, so the usage would be negative.",
                "Check the counts, and look for a delivery that is left out.",
                "closing_stock",
            )

    @property
    def size(self) -> Decimal:
        return self.container_size or ONE

    @property
    def used(self) -> Decimal:
        """In the line's unit."""
        return (self.opening_stock + self.purchases - self.closing_stock) * self.size

    def working(self, unit: Unit) -> str:
        counts = f"{grouped(self.opening_stock)} + {grouped(self.purchases)} − {grouped(self.closing_stock)}"
        return (
            f"({counts}) {self.container}s of {grouped(self.size)} {unit}"
            if self.container
            else f"{counts} {unit}"
        )


STOCK_FIELDS = tuple(each.name for each in fields(StockCount))
COUNTS = STOCK_FIELDS[:3]


def stock_values(stock: StockCount | None) -> dict[str, Any]:
    """By field, as the database, the plant file and the month page all name them."""
    return dict(vars(stock)) if stock else dict.fromkeys(STOCK_FIELDS) | {"container": ""}
