"""What went to the air, split between stacks and the rest, and the basis of each estimate."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from annual.core.tri.listing import Listing, listing_of
from annual.core.tri.parts import Part
from annual.core.year import Year
from common.months import long_date
from common.numbers import HUNDRED, ZERO
from common.units import LB_PER_TON
from emissions.core.coefficients import EMITTED_WHOLE
from emissions.core.factors import Factor
from emissions.core.published import published_factors
from emissions.core.records import OpeningTotal, Point, SsmEvent
from materials.core.ingredients import Ingredient

BASES = {"C": "mass balance", "E1": "published factor", "E2": "the site's own factor", "O": "other estimate"}


def stack_percent(point: Point) -> Decimal:
    """Until someone says: all of it where the point names a stack or has a control, and otherwise none."""
    if point.stack_percent is not None:
        return point.stack_percent
    return HUNDRED if point.stack or any(each.control_percent for each, _ in point.spans) else ZERO


@dataclass(frozen=True)
class Release:
    listing: Listing
    what: str
    point: Point | None  # opening totals name none
    pounds: Decimal
    basis: str
    part: Part | None = None

    @property
    def stack_lb(self) -> Decimal:
        return self.pounds * stack_percent(self.point) / HUNDRED if self.point else ZERO

    @property
    def fugitive_lb(self) -> Decimal:
        return self.pounds - self.stack_lb


def from_usage(part: Part, year: Year) -> Release:
    rate = part.run.rate
    point = year.plant.records.points[rate.point.code]
    return Release(part.listing, rate.material.name, point, part.air_lb, _basis(part.factor), part)


def _basis(factor: Factor) -> str:
    if factor.own:
        is_published = any(factor.own.source.startswith(x.source) for x in published_factors().values())
        return "E1" if is_published else "E2"
    return "C" if factor.curve is EMITTED_WHOLE else "E1"


def given_in_pounds(year: Year) -> Iterator[Release]:
    """SSM events and opening totals. Neither says what material it came from, so neither is recounted."""
    for event in year.events:
        what = f"{(event.kind or 'SSM event').capitalize()} on {long_date(event.date)}"
        for listing in _listings(event, year):
            yield Release(listing, what, year.plant.records.points[event.point], event.pounds, "O")
    for month in year.carried_months:
        for total in year.ledger.opening_totals(month):
            for listing in _listings(total, year) if total.tons else ():
                yield Release(listing, f"Opening total of {month.name}", None, total.tons * LB_PER_TON, "O")


def _listings(record: SsmEvent | OpeningTotal, year: Year) -> list[Listing]:
    row = Ingredient(record.chemical, record.cas, "", None, record.identity, HUNDRED, HUNDRED)
    return [listing_of(row, hap, year.plant.records.answers) for hap in record.identity.haps]
