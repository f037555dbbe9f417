"""What a table should hold, and knowing its columns under the headings that people give them."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from common.faults import Problem, quoted
from common.tables.cells import Grid
from common.words import squashed

HEADER_WITHIN_ROWS = 50


@dataclass(frozen=True)
class Measure:
    """A column whose unit may stand in its heading or its cells. `unit_of` gives None for no unit of its kind."""

    unit_of: Callable[[str], object]
    unit_column: str = ""  # where the unit goes; without one, the column has one fixed unit
    stays_in_cell: bool = False  # for text that is kept as printed

    @classmethod
    def always(cls, *spellings: str) -> "Measure":
        return cls(lambda text: text.lower().strip(". ") in spellings or None)

    def agreed(self, *units: str) -> str:
        """The one unit that the heading, the cell and the unit column speak of."""
        said = [unit for unit in units if unit]
        if not self.unit_column and (strange := [unit for unit in said if not self.unit_of(unit)]):
            raise Problem(f"This column is not in {quoted(strange[0])}.", "Convert the figure.")
        if len(said) > 1 and len({self.unit_of(unit) or squashed(unit) for unit in said}) > 1:
            raise Problem(f"The unit is given as {quoted(said[0])} and {quoted(said[-1])}.", "Keep one.")
        return said[0] if said else ""


@dataclass(frozen=True)
class Layout:
    name: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ("note", "description")  # columns that change no result
    # By column: its other headings, separated by commas. Those after a bar count only if no better one is there.
    headings: Mapping[str, str] = field(default_factory=dict, compare=False)
    measures: Mapping[str, Measure] = field(default_factory=dict, compare=False)
    dates: tuple[str, ...] = ()
    # By required column: an optional one that will do in its place.
    instead: Mapping[str, str] = field(default_factory=dict, compare=False)

    def lacks(self, columns: Collection[str]) -> list[str]:
        return [
            each
            for each in self.required
            if each not in columns and self.instead.get(each, each) not in columns
        ]

    @property
    def columns(self) -> tuple[str, ...]:
        return self.required + self.optional

    @cached_property
    def _known(self) -> dict[str, tuple[str, int]]:
        known = {
            squashed(heading): (column, rank)
            for column, others in self.headings.items()
            for rank, group in enumerate(others.split("|"), 1)
            for heading in filter(squashed, group.split(","))
        }
        return known | {squashed(column): (column, 0) for column in self.columns}

    def recognise(self, headings: list[str]) -> list[tuple[str, str]]:
        """Each heading's column, or blank, and the unit that it names."""
        found = [self._recognise(heading) for heading in headings]
        best = {column: rank for column, rank, _ in sorted(found, key=lambda each: -each[1])}
        return [(column, unit) if rank == best[column] else ("", "") for column, rank, unit in found]

    def _recognise(self, heading: str) -> tuple[str, int, str]:
        if not heading or len(heading) > 80:
            return "", 0, ""
        if exact := self._known.get(squashed(heading)):
            return *exact, ""
        for name, unit in ways_to_split(heading):
            column, rank = self._known.get(squashed(name), ("", 0))
            if column in self.measures and (self.measures[column].unit_of(unit) or "(" in heading):
                return column, max(rank, 1), unit
        return "", 0, ""

    def fits(self, grid: Grid) -> bool:
        return any(
            not self.lacks({column for column, _ in self.recognise(row)})
            for row in grid.rows[:HEADER_WITHIN_ROWS]
        )


def ways_to_split(heading: str) -> list[tuple[str, str]]:
    """What might be a name and a unit: Usage (lb), Usage in lb, Usage, lb, usage_lb or Lbs used."""
    if match := re.fullmatch(r"(.*?)\s*[(\[]\s*(?:in )?([^()\[\]]+?)\s*[)\]]\s*", heading, re.DOTALL):
        return [(match[1], match[2])]
    words = [
        word for word in re.split(r"[\s_,:]+|\s-\s", heading) if word.lower() not in ("", "in", "of", "-")
    ]
    cuts = range(len(words) - 1, 0, -1)
    return [(" ".join(words[:cut]), " ".join(words[cut:])) for cut in cuts] + [
        (" ".join(words[1:]), word) for word in words[:1]
    ]
