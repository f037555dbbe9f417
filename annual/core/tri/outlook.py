"""What to tell a plant unasked. It is worked out on every write, so it looks for no doubts and says no "no"."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from annual.core.tri.report import Report
from annual.core.year import Year
from common.months import Month, has_ended, today
from compliance.core.duties import Owed, tri_owed
from compliance.core.plant import Plant
from emissions.core.ledger import Ledger


@dataclass(frozen=True)
class Outlook:
    """Of a year in which a threshold is passed, or would be at its pace."""

    year: int
    is_passed: bool  # on record, by a chemical that is known to be listed
    sentences: tuple[str, ...]

    @property
    def has_ended(self) -> bool:
        return has_ended(Month(self.year, 12))

    @property
    def owed(self) -> Owed:
        return tri_owed(self.year, self.is_passed)

    @property
    def is_duty(self) -> bool:
        """Once the year is over, a likely report needs looking into before the same day."""
        return self.is_passed or self.has_ended

    @property
    def headline(self) -> str:
        if self.is_passed:
            return f"A TRI threshold is passed for {self.year}"
        return f"A TRI threshold {'may have been' if self.has_ended else 'may be'} passed for {self.year}"


# The duties and the alerts of one write share the work. A plant is not hashable, and its ledger is.
_found: WeakKeyDictionary[Ledger, dict[tuple[int, Month], Outlook | None]] = WeakKeyDictionary()


def years_watched() -> list[int]:
    """Earlier years have a worksheet, but raise nothing: the records do not say whether they were filed."""
    return [today().year - 1, today().year]


def outlook(plant: Plant, year: int) -> Outlook | None:
    found, key = _found.setdefault(plant.ledger, {}), (year, Month.of(today()))
    if key not in found:
        found[key] = _outlook(plant, year) if year >= plant.records.first_month.year else None
    return found[key]


def outlooks(plant: Plant) -> list[Outlook]:
    return [each for year in years_watched() if (each := outlook(plant, year))]


def _outlook(plant: Plant, year: int) -> Outlook | None:
    near = [each for each in Report(Year(plant, year)).chemicals if each.is_expected]
    sentences = tuple(
        x.sentence + ("" if x.listing.is_listed else " Whether TRI lists it is not known.") for x in near
    )
    return Outlook(year, any(x.is_over and x.listing.is_listed for x in near), sentences) if near else None
