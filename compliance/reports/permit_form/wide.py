"""Rows of months or days, which may be too long for the page."""

from collections.abc import Sequence

from common.sheets.cells import Block, Cell, Column, Span

WIDTH = 30
MOST_ACROSS = 12


def in_twelves(
    corner: str, headings: Sequence[str], rows: Sequence[tuple[str, Sequence[Cell]]]
) -> tuple[list[Block], list[list[Span]]]:
    """The blocks that hold them, and each row's part in each block."""
    blocks = []
    spans: list[list[Span]] = [[] for _ in rows]
    for start in range(0, len(headings) if rows else 0, MOST_ACROSS):
        part = slice(start, start + MOST_ACROSS)
        columns = [Column(heading, 2, numeric=True) for heading in headings[part]]
        blocks.append(block := Block("", [Column(corner, WIDTH - 2 * len(columns)), *columns]))
        for (label, cells), own in zip(rows, spans, strict=True):
            own.append(Span(block.add(label, *cells[part])[1:]))
    return blocks, spans
