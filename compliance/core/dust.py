"""Sources of dust, such as grinding and haul roads: activity × a factor."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from itertools import combinations

from common.faults import Problem, quoted
from common.months import today
from common.numbers import ONE
from common.words import Vocabulary, name_key


class Dust(StrEnum):
    """Particulate matter. Each size includes the finer ones."""

    PM = "PM"
    PM10 = "PM10"
    PM25 = "PM2.5"

    @property
    def field(self) -> str:
        return self.name.lower()


class DustKind(StrEnum):
    GRINDING = "grinding"
    HAUL_ROAD = "haul road"
    OTHER = "other"


DUST_KINDS = Vocabulary("kind of dust source", {kind.value: kind for kind in DustKind})


@dataclass(frozen=True)
class DustSource:
    """The factors are pounds for every `per` units of activity. None is unknown, and never counts as zero."""

    name: str
    kind: DustKind
    unit: str
    pm: Decimal | None = None
    pm10: Decimal | None = None
    pm25: Decimal | None = None
    per: Decimal = ONE
    factor_source: str = ""
    design_rate: Decimal | None = None  # units an hour
    activity: Mapping[int, Decimal] = field(default_factory=dict)  # units in each calendar year
    pk: int | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if not self.per:
            raise Problem("A factor cannot be for 0 units.", "Give 1, or 1000 for a factor per 1,000.", "per")
        known = [(size, factor) for size in Dust if (factor := self.factor(size)) is not None]
        if not known:
            raise Problem("There is no factor.", "Give at least one of PM, PM10 and PM2.5.", "pm")
        for (coarse, most), (fine, factor) in combinations(known, 2):
            if factor > most:
                raise Problem(
                    f"The {fine} factor is more than the {coarse} factor, which includes it.",
                    "Check that they are not swapped.",
                    fine.field,
                )

    def factor(self, size: Dust) -> Decimal | None:
        return {Dust.PM: self.pm, Dust.PM10: self.pm10, Dust.PM25: self.pm25}[size]

    def pounds(self, size: Dust, activity: Decimal | None) -> Decimal | None:
        factor = self.factor(size)
        if activity is None or (activity and factor is None):
            return None
        return activity * (factor or 0) / self.per


PERMIT_GRINDING = DustSource(
    "Grinding",
    DustKind.GRINDING,
    "ft³",
    Decimal(110),
    Decimal("5.2"),
    Decimal("5.2"),
    per=Decimal(1000),
    factor_source="Missouri DNR construction permit 012019-008",
)


def check_new_source(source: DustSource, other_names: Iterable[str]) -> None:
    if name_key(source.name) in map(name_key, other_names):
        raise Problem(
            f"There is already a dust source {quoted(source.name)}.", "Give this one its own name.", "name"
        )


def check_activity_year(year: int) -> None:
    if year > today().year:
        raise Problem(f"{year} is in the future.", "Record only what has happened.", "year")
