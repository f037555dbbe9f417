"""Joining a range or a CAS number that a narrow column broke over two lines."""

import re
from dataclasses import replace

from datasheets.core.lines import Cell, Line
from datasheets.core.tokens import CAS_NUMBER

# How the upper part ends, and how the lower part then begins.
_BREAKS = (
    (r"(?<![\w-])\d{2,7}-$", r"\d\d-\d(?![\d-])"),
    (r"(?<![\w-])\d{2,7}-\d\d-$", r"\d(?![\d.,-])"),
    (r"(?<![\w-])\d{2,7}(-\d\d)?$", r"(-\d\d)?-\d(?![\d.,%-])"),
    (r"(?<![\w-])[\d.,]*\d ?%? ?(-|to) ?([<≤]=?)?$|(?<!\S)[<>≤≥]=?$", r"([<≤]=? ?)?[\d.,]*\d( ?%)?(?![\w.,-])"),
    (r"(?<![\w-])[\d.,]*\d ?%?$", r"(-|to) ?([<≤]=? ?)?[\d.,]*\d( ?%)?(?![\w.,-])"),
    (r"(?<![\w-])[>≥]=? ?[\d.,]*\d ?%?$", r"[<≤]=? ?[\d.,]*\d( ?%)?(?![\w.,-])"),
    (r"(?<![\w-])[\d.,]*\d ?%?$", r"(-|to)$"),
)


def mended(lines: list[Line]) -> list[Line]:
    rows = [list(line.cells) for line in lines]
    for index, cells in enumerate(rows):
        for at in range(len(cells)):
            for row, below in enumerate(rows[index + 1 : index + (6 if lines[index].page else 3)], index + 1):
                if not 0 <= lines[row].y - lines[index].y < 24 or any(CAS_NUMBER.search(cell.text) for cell in below if CAS_NUMBER.search(lines[index].text)):
                    break
                is_next = not any(rows[index + 1]) or below is rows[index + 1]
                if below and not lines[index].page and not is_next and len(cells) == 1:
                    break
                _join(cells, at, below, is_next and not lines[index].page)
    return [replace(line, cells=tuple(cells)) for line, cells in zip(lines, rows, strict=True) if cells]


def _join(cells: list[Cell], at: int, below: list[Cell], may_flow: bool) -> None:
    """In text, what ends one line may go on at the start of the next; else it must stand right under."""
    upper = cells[at]
    for position, lower in enumerate(below):
        is_under = lower.left < upper.right and upper.left < lower.right and (len(cells) > 1 or not may_flow)
        if not is_under and not (may_flow and position == 0 and at == len(cells) - 1):
            continue
        for number, (ending, beginning) in enumerate(_BREAKS):
            start, end = re.match(beginning, lower.text, re.I), re.search(ending, upper.text[-30:], re.I)
            if not start or not end or (number < 3 and not CAS_NUMBER.fullmatch(end[0] + start[0])):
                continue
            if start[0] == "-" and len(cells) + len(below) > 2:
                continue
            cells[at] = replace(upper, text=upper.text + ("" if number < 3 else " ") + start[0])
            rest = lower.text[start.end() :].strip()
            below[position : position + 1] = [replace(lower, text=rest)] if rest else []
            return
