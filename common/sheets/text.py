"""A sheet for a terminal."""

import textwrap
from collections.abc import Iterator
from itertools import zip_longest

from common.sheets.cells import Block, Sheet

GRID_CHARACTERS = 4


def sheet_text(sheet: Sheet) -> str:
    lines = [sheet.title]
    for block in sheet.blocks:
        lines += ["", *([block.title] if block.title else [])]
        lines += textwrap.wrap(block.caption, sheet.width * GRID_CHARACTERS)
        lines += _table(block)
    return "\n".join(lines) + "\n"


def _table(block: Block) -> Iterator[str]:
    texts = [[column.heading for column in block.columns]] * block.has_headings
    texts += [[cell.text for cell in row] for row in block.rows]
    rows = [
        [
            textwrap.wrap(
                text, column.width * GRID_CHARACTERS, break_long_words=False, break_on_hyphens=False
            )
            for text, column in zip(row, block.columns, strict=True)
        ]
        for row in texts
    ]
    widths = [
        max((len(part) for row in rows for part in row[i]), default=0) for i in range(len(block.columns))
    ]
    for row in rows:
        for parts in zip_longest(*row, fillvalue=""):
            yield "  ".join(
                part.rjust(width) if column.numeric else part.ljust(width)
                for part, width, column in zip(parts, widths, block.columns, strict=True)
            ).rstrip()
