"""Rows that are in a table but are not its data: totals, units under the header, and notes."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from common.tables.cells import Merged, Unreadable
from common.words import listed, squashed

_SUMS = r"(?:sub-? ?)?totals?|sums?|averages?|avg|ytd|year to date"
_PERIODS = r"grand|annual|yearly|monthly|month|year|running|rolling|overall|12[- ]?month|q[1-4]|quarter|\d{4}"
_ONLY_A_TOTAL = re.compile(
    rf"\W*(?:(?:{_PERIODS})\W*)*(?:{_SUMS})(?:\W+(?:{_PERIODS}|{_SUMS}))*\W*", re.IGNORECASE
)
_OF_SOMETHING = re.compile(rf"\b(?:{_SUMS})\b", re.IGNORECASE)
MOST_ROWS_NAMED = 8


def is_total(text: str) -> bool:
    """A label that can mean nothing else."""
    return len(text) < 40 and bool(_ONLY_A_TOTAL.fullmatch(text))


def total_of(text: str) -> str | None:
    """The rest of a label such as "Total resin", which might also be a product's name."""
    if not _OF_SOMETHING.search(text):
        return None
    return re.sub(r"^\W*(?:(?:for|of|all|grand)\b\W*)*|[\s:-]*$", "", _OF_SOMETHING.sub("", text), flags=re.I)


def filled(cells: Iterable[str]) -> list[str]:
    """What was typed in this row itself."""
    return [cell for cell in cells if cell and not isinstance(cell, Merged)]


def is_remark(cells: Sequence[str]) -> bool:
    """A note or a signature under the table: one cell, marked as a remark."""
    said = filled(cells)
    marks = r"```|[#*]|(notes?|source|prepared|printed|signed|reviewed|exported|generated|page \d)\b"
    return len(said) == 1 and not isinstance(said[0], Unreadable) and bool(re.match(marks, said[0], re.I))


def unit_in(cell: str) -> str:
    """Of a cell in a row of units: (lb) is lb, and a dash is nothing."""
    return re.sub(r"^[(\[]\s*(in )?|\s*[)\]]$", "", cell) if squashed(cell) or "%" in cell else ""


def is_split_number(cells: Sequence[str], width: int) -> bool:
    """1,528 without quotation marks in a CSV file is two cells, and pushes the rest to the right."""
    pairs = pairwise(cells)
    return len(cells) > width and any(re.fullmatch(r"\d{1,3},\d{3}(\.\d+)?", f"{a},{b}") for a, b in pairs)


def passed_over(table: str, numbers: Sequence[int], what: str) -> list[str]:
    """The warning that says so, if there are any."""
    if len(numbers) < 2:
        return [f"{table}: row {number} is {what} and was not read." for number in numbers]
    more = [f"{len(numbers) - MOST_ROWS_NAMED:,} more"] if len(numbers) > MOST_ROWS_NAMED else []
    return [f"{table}: rows {listed([*numbers[:MOST_ROWS_NAMED], *more])} are each {what} and were not read."]
