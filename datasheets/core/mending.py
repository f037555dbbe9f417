"""Joining a range or a CAS number that a narrow column broke over two lines."""

import re
from dataclasses import replace

from datasheets.core.lines import Cell, Line
from datasheets.core.tokens import CAS_NUMBER

CELL_POINTS = 24  # the lines of a broken cell are no further apart
MOST_COLUMNS = 20

# How the upper part ends, and how the lower part then begins.
_BREAKS = (
    (r"(?<![\w-])\d{2,7}-$", r"\d\d-\d(?![\d-])"),
    (r"(?<![\w-])\d{2,7}-\d\d-$", r"\d(?![\d.,-])"),
    (r"(?<![\w-])\d{2,7}(-\d\d)?$", r"(-\d\d)?-\d(?![\d.,%-])"),
    (
        r"(?<![\w-])[\d.,]*\d ?%? ?(-|~|to) ?([<≤]=?)?$|(?<!\S)[<>≤≥]=?$",
        r"([<≤]=? ?)?[\d.,]*\d( ?%)?(?![\w.,-])",
    ),
    (r"(?<![\w-])[\d.,]*\d ?%?$", r"(-|to) ?([<≤]=? ?)?[\d.,]*\d( ?%)?(?![\w.,-])"),
    (r"(?<![\w-])[>≥]=? ?[\d.,]*\d ?%?$", r"[<≤]=? ?[\d.,]*\d( ?%)?(?![\w.,-])"),
    (r"(?<![\w-])[\d.,]*\d ?%?$", r"(-|~|to)$"),
)


def mended(lines: list[Line]) -> list[Line]:
    rows = [list(line.cells) for line in lines]
    has_number = [bool(CAS_NUMBER.search(line.text)) for line in lines]
    for index, (line, cells) in enumerate(zip(lines, rows, strict=True)):
        for row in range(index + 1, min(index + (6 if line.page else 3), len(lines))):
            is_next = row == index + 1 or not rows[index + 1]
            is_another_row = has_number[index] and has_number[row]
            if is_another_row or not 0 <= lines[row].y - line.y < CELL_POINTS:
                break
            for at in range(min(len(cells), MOST_COLUMNS) if line.page or is_next or len(cells) > 1 else 0):
                _join(cells, at, rows[row], is_next and not line.page)
    return [replace(line, cells=tuple(cells)) for line, cells in zip(lines, rows, strict=True) if cells]


def _join(cells: list[Cell], at: int, below: list[Cell], may_flow: bool) -> None:
    """In text, what ends one line may go on at the start of the next; else it must stand right under."""
    upper = cells[at]
    for position, lower in enumerate(below[:MOST_COLUMNS]):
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
