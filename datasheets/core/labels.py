"""Finding the value that goes with a label: after it, in the next cell, or on the line below."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from datasheets.core.draft import excerpt
from datasheets.core.lines import Line

LONGEST_LINE = 400


@dataclass(frozen=True)
class Labelled:
    label: str
    value: str  # with a tab between cells
    source: str
    row: int


def labelled(lines: list[Line], label: str) -> Iterator[Labelled]:
    pattern = re.compile(label, re.IGNORECASE)
    for row, line in enumerate(lines):
        for match in list(pattern.finditer(line.text))[:5]:
            value = line.text[match.end() :][:LONGEST_LINE].lstrip(" \t:=.-")
            shown = [line.text[max(match.start() - 60, 0) :].replace("\t", "   ")]
            for below in lines[row + 1 : row + 3]:
                if not value:
                    left = line.x(match.start())
                    cells = [cell.text for cell in below.cells if not line.page or cell.right > left]
                    value = "\t".join(cells)[:LONGEST_LINE].lstrip(" \t:")
                    shown.append(below.shown)
            yield Labelled(match[0], value, excerpt(*shown), row)
