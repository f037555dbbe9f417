"""What a sheet's name and its titles say about the rows below them: the month, the year, the unit, the point."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from common.months import NAMES, is_day, month_in, month_number
from common.tables.cells import ShownWithoutDay, ShownWithoutYear
from common.units import UNITS
from common.words import nearest
from plantfile.core.usage.choices import Known

_ABOUT_THE_FILE = re.compile(
    r"\b(print|export|generat|updat|revis|rev\b|creat|prepar|sign|issu|permit|run date)", re.I
)
# Figures under such a title may be of more than the month that it names.
_OF_SEVERAL_MONTHS = re.compile(
    r"\b(ytd|to[- ]date|through|thru|since|rolling|cumulative|quarter|q[1-4]\b|(\d+|twelve)[- ]months?|year end)",
    re.I,
)
_ADDRESS = re.compile(
    r"\b\d+ ([\w.]+ ){1,3}(st|street|ave|avenue|rd|road|blvd|dr|drive|hwy|highway|lane)\b", re.I
)
_DATES = re.compile(r"\d+[-/.]\d+[-/.]\d+|[A-Za-z]{3,9}\.? \d\d?, ?\d{4}")
_MONTH_AND_YEAR = re.compile(
    r"(?<![A-Za-z\d])(?=([A-Za-z]{3,9}[-.,'’/_\s]*(?:\d{4}|\d\d)|\d{4}[-/_]\d\d|\d\d?[-/]\d{4})(?!\d))"
)


@dataclass(frozen=True)
class Context:
    month: str = ""  # as 2025-01, or a name alone
    year: int | None = None
    unit: str = ""
    point: str = ""

    def under(self, other: "Context") -> "Context":
        """With what a nearer title says laid over it."""
        return replace(self, **{name: value for name, value in vars(other).items() if value})


def context_in(cells: Sequence[str], known: Known) -> Context:
    """Of a title's cells. Where they name two months or two years, they say nothing."""
    if any(_ABOUT_THE_FILE.search(cell) for cell in cells if len(cell) < 30 or _DATES.search(cell)):
        return Context()
    is_labelled = any(re.match(r"month|period", cell, re.I) for cell in cells)
    months: set[str] = set()
    years: set[str] = set()
    units: set[str] = set()
    for cell in cells:
        if is_day(cell):
            is_month = isinstance(cell, ShownWithoutDay) or is_labelled or cell.endswith("-01")
            if is_month and not isinstance(cell, ShownWithoutYear):
                months.add(cell)
            continue
        text = _ADDRESS.sub(" ", _DATES.sub(" ", cell[:300]))
        dated = {str(month) for each in _MONTH_AND_YEAR.findall(text) if (month := month_in(each))}
        named = {word.title()[:3] for word in re.findall("[A-Za-z]+", text) if _is_month_word(word)}
        months |= dated if dated and len(named) < 2 else named
        if not re.search(r"\bFY|fiscal|\d{4}[-/–]\d\d", text, re.I):
            years |= set(re.findall(r"(?<![\d-])20\d\d(?!\d)", text))
        after = re.findall(r"(?:\(|\bin |\bunits?: ?|\buom: ?)([A-Za-z]+)", text, re.I)
        units |= {unit.name for word in after if (unit := UNITS.get(word))}
    if not is_labelled and any(_OF_SEVERAL_MONTHS.search(cell[:300]) for cell in cells):
        months.clear()
    points = {point for cell in cells if (point := known.point_in(cell))}
    return Context(_only(months), int(_only(years) or 0) or None, _only(units), _only(points))


def _only(found: set[str]) -> str:
    return next(iter(found)) if len(found) == 1 else ""


def hints_at_a_month(cells: Sequence[str]) -> bool:
    """A title like "Febuary 2025" must not leave its rows in January."""
    words = re.findall(r"\w+", " ".join(cells)[:300])
    return any(
        _is_month_word(word) or nearest(word, NAMES, 0.8) or re.fullmatch(r"20\d\d", word) for word in words
    )


def _is_month_word(word: str) -> bool:
    return bool(month_number(word)) and (len(word) == 3 or word.lower() == "sept" or word.title() in NAMES)
