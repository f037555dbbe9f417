"""What the person importing has said about a file. A batch stores it as JSON."""

from dataclasses import asdict, dataclass, field
from typing import Any

from common.months import Month
from plantfile.core.usage.choices import Choices

LEAVE_OUT, START_EARLIER = "leave out", "start earlier"


@dataclass(frozen=True)
class Answers:
    # About the columns; see Choices.
    roles: dict[str, str] = field(default_factory=dict)
    sheets: dict[str, bool] = field(default_factory=dict)
    unit: str = ""
    year: int | None = None
    month: str = ""
    blank_is_none: bool = False
    # By a name in the file: the key of our material or point, as text, or LEAVE_OUT.
    materials: dict[str, str] = field(default_factory=dict)
    points: dict[str, str] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)  # by material, for rows that name no point
    earlier: str = ""  # for months before the plant's first: LEAVE_OUT or START_EARLIER
    whole_months: bool = False  # whether stored lines that the file lacks are removed

    @property
    def choices(self) -> Choices:
        month = Month.parse(self.month) if self.month else None
        return Choices(self.roles, self.sheets, self.unit, self.year, month, self.blank_is_none)

    @property
    def as_data(self) -> dict[str, Any]:
        return asdict(self)

    def then(self, later: "Answers") -> "Answers":
        """What is worth offering again next month, the later answer first."""
        kept = {
            name: getattr(self, name) | getattr(later, name)
            for name in ("roles", "materials", "points", "places")
        }
        return Answers(**kept)
