"""What was read from a sheet. Nothing in it counts until a person confirms it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Generic, TypeVar

from common.units import Unit
from materials.core.hap_list import Hap
from materials.core.sds import Kind

T = TypeVar("T")

SOURCE_LENGTH = 300


@dataclass(frozen=True)
class Found(Generic[T]):
    """A value with the text that it came from. An uncertain one has the text, a warning and no value."""

    value: T | None = None
    source: str = ""
    warning: str = ""


@dataclass(frozen=True)
class Density:
    amount: Decimal
    unit: Unit

    @property
    def lb_per_gal(self) -> Decimal:
        return self.unit.convert(self.amount)


@dataclass(frozen=True)
class Row:
    name: str
    cas: str
    printed: str
    percent: Decimal | None  # the top of the range, by weight
    haps: tuple[Hap, ...]
    source: str
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Draft:
    product: Found[str] = Found()
    supplier: Found[str] = Found()
    revised: Found[date] = Found()
    density: Found[Density] = Found()
    voc_percent: Found[Decimal] = Found()
    rows: tuple[Row, ...] = ()
    notes: tuple[str, ...] = ()  # warnings about the sheet as a whole
    section: str = ""  # the composition section's text
    kind: Kind | None = None  # only a suggestion
    is_scan: bool = False

    @property
    def warnings(self) -> list[str]:
        facts = (self.product, self.supplier, self.revised, self.density, self.voc_percent)
        of_rows = (warning for row in self.rows for warning in row.warnings)
        return list(dict.fromkeys([*self.notes, *of_rows, *(fact.warning for fact in facts if fact.warning)]))


def excerpt(*texts: str) -> str:
    text = "\n".join(texts)
    return text if len(text) <= SOURCE_LENGTH else f"{text[:SOURCE_LENGTH]}…"
