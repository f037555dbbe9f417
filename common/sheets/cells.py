"""A sheet described once, to be drawn as a worksheet or as a web page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from common.numbers import brief, decimals_for, rounded


@dataclass(eq=False)
class Cell:
    value: str | Decimal = ""
    formula: "Formula | None" = None
    decimals: int | None = None  # None shows a number with the digits it has
    strong: bool = False
    tone: str = ""  # "good", "warn" or "bad"

    @property
    def is_number(self) -> bool:
        return isinstance(self.value, Decimal)

    @property
    def text(self) -> str:
        if isinstance(self.value, str):
            return self.value
        if self.decimals is None:
            return brief(self.value, 8)
        return f"{rounded(self.value, decimals_for(self.value, self.decimals)):,f}"


@dataclass(frozen=True)
class Span:
    """Neighbouring cells of one row or one column."""

    cells: Sequence[Cell]


class Formula:
    """`template` names its operands as `{0}`, `{1}`; they become addresses once the sheets are laid out."""

    def __init__(self, template: str, *operands: Cell | Span) -> None:
        self.template = template
        self.operands = operands


@dataclass(frozen=True)
class Column:
    heading: str
    width: int = 1  # in columns of the sheet's grid
    numeric: bool = False


@dataclass
class Block:
    title: str
    columns: Sequence[Column]
    rows: list[list[Cell]] = field(default_factory=list)
    caption: str = ""

    @property
    def has_headings(self) -> bool:
        return bool(self.rows) and any(column.heading for column in self.columns)

    def add(self, *cells: Cell | str) -> list[Cell]:
        row = [cell if isinstance(cell, Cell) else Cell(cell) for cell in cells]
        self.rows.append(row)
        return row

    def span(self, heading: str) -> Span:
        index = [column.heading for column in self.columns].index(heading)
        return Span([row[index] for row in self.rows])

    def laid_out(self) -> Iterator[list[tuple[Column, Cell]]]:
        for row in self.rows:
            yield list(zip(self.columns, row, strict=True))


@dataclass
class Sheet:
    name: str
    title: str
    blocks: list[Block]
    footer: str = ""

    @property
    def width(self) -> int:
        return max(sum(column.width for column in block.columns) for block in self.blocks)
