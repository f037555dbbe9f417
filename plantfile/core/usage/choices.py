"""What the reader is told, beside the file."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from common.months import Month
from common.words import name_key


@dataclass(frozen=True)
class Choices:
    """A person's answers. Each fills in only where the file is silent, except `roles`."""

    roles: Mapping[str, str] = field(default_factory=dict)  # by Column.key
    sheets: Mapping[str, bool] = field(default_factory=dict)  # whether to read each
    unit: str = ""
    year: int | None = None
    month: Month | None = None
    blank_is_none: bool = False


class Known:
    """The plant's names, which tell a material called "Total Boat resin" from a total."""

    def __init__(self, materials: Iterable[str], points: Iterable[str]) -> None:
        self.materials = {name_key(name) for name in materials}
        self.points = {name_key(code): code for code in points}

    def is_material(self, text: str) -> bool:
        return name_key(text) in self.materials

    def point_in(self, title: str) -> str:
        """The one point that a title such as "EP-01 Gelcoat booth" starts with."""
        words = re.sub(r"^(emission )?point:? ", "", name_key(title))
        named = [code for key, code in self.points.items() if re.match(rf"{re.escape(key)}($|[\s:])", words)]
        return max(named, key=len, default="")
