"""A year's usage through the ledger, with each line's factors shared out among TRI's chemicals."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from annual.core.pollutants import METAL_SHARES
from annual.core.tri.listing import Listing, listing_of
from annual.core.tri.recounting import recounted
from annual.core.tri.uses import is_processed, use_of
from common.months import Month
from common.numbers import HUNDRED, ONE, ZERO
from compliance.core.plant import Plant
from compliance.core.streams import stream_key
from emissions.core.answers import Answers
from emissions.core.factors import Factor
from emissions.core.ledger import Ledger
from emissions.core.rates import Rate
from emissions.core.records import Point
from emissions.core.volatility import listed_name
from emissions.core.waste import waste_shares
from materials.core.counting import OfRange
from materials.core.ingredients import Ingredient


@dataclass(eq=False)
class Run:
    """One material at one point, by one method, under one SDS."""

    rate: Rate
    by_month: dict[Month, Decimal] = field(default_factory=lambda: defaultdict(Decimal))
    credited_lb: Decimal = ZERO  # of the waste, which comes off the emissions and never off a threshold
    shipped_lb: Decimal = ZERO  # as waste, credited or not

    @property
    def used_lb(self) -> Decimal:
        return sum(self.by_month.values(), ZERO)

    @property
    def net_lb(self) -> Decimal:
        return self.used_lb - self.credited_lb


@dataclass(frozen=True, eq=False)
class Part:
    """One chemical in one run."""

    listing: Listing
    run: Run
    factor: Factor
    rows: tuple[Ingredient, ...]
    is_processed: bool

    @property
    def point(self) -> Point:
        return self.run.rate.point

    @property
    def percent(self) -> Decimal:
        return sum((each.percent or ZERO for each in self.rows), ZERO)

    @property
    def lacks_percent(self) -> bool:
        return any(each.percent is None for each in self.rows)

    @property
    def content_lb(self) -> Decimal:
        return self.run.used_lb * self.percent / HUNDRED

    @property
    def share(self) -> Decimal:
        """Of the factor, where one HAP's rows are several chemicals to TRI."""
        whole = self.factor.content.percent
        return self.percent / whole if whole else ONE

    @property
    def metal_share(self) -> Decimal:
        """A metal's compounds are released as the metal alone. One whose share is not known counts whole."""
        metal = (METAL_SHARES.get(listed_name(x), ONE) * (x.percent or ZERO) for x in self.rows)
        return sum(metal, ZERO) / self.percent if self.percent else ONE

    @property
    def emitted_lb(self) -> Decimal:
        return self.run.net_lb * self.factor.lb_per_lb * self.share

    @property
    def air_lb(self) -> Decimal:
        return self.emitted_lb * self.metal_share

    @property
    def other_waste_lb(self) -> Decimal:
        """Removed by an add-on control, or shipped off site uncured."""
        unshipped = self.run.used_lb - self.run.shipped_lb
        removed = unshipped * (self.factor.uncontrolled - self.factor.lb_per_lb) * self.share
        return (removed + self.run.shipped_lb * self.percent / HUNDRED) * self.metal_share


def parts_in(
    plant: Plant, months: Sequence[Month], of_range: OfRange = OfRange.MIDPOINT, with_de_minimis: bool = True
) -> list[Part]:
    usage = tuple(line for month in months for line in plant.ledger.usage(month) if line.quantity)
    materials = recounted(plant.records, {line.material for line in usage}, of_range, with_de_minimis)
    ledger = Ledger(replace(plant.records, materials=materials, usage=usage))
    return [part for run in _runs(ledger, months) for part in _parts(run, plant.records.answers)]


def _runs(ledger: Ledger, months: Sequence[Month]) -> list[Run]:
    records = ledger.records
    runs: dict[object, Run] = {}
    of_rate: dict[Rate, Run] = {}
    for month in months:
        waste = [each for each in records.waste if each.month == month and each.material in records.materials]
        shipped = waste_shares(waste, ledger.usage(month), records.materials)
        for (quantity, rate), credited, share in zip(
            ledger.amounts(month), ledger.wasted(month), shipped, strict=True
        ):
            if rate not in of_rate:
                of_rate[rate] = runs.setdefault(stream_key(rate), Run(rate))
            run, pounds = of_rate[rate], quantity * rate.pounds
            run.by_month[month] += pounds
            if share:
                run.credited_lb += pounds * credited
                run.shipped_lb += pounds * share
    return sorted(runs.values(), key=lambda run: (run.rate.point.code, run.rate.material.name))


def _parts(run: Run, answers: Answers) -> Iterator[Part]:
    use = use_of(run.rate.material, answers)
    for factor in run.rate.factors:
        rows: dict[Listing, list[Ingredient]] = defaultdict(list)
        for each in factor.content.ingredients:
            rows[listing_of(each, factor.hap, answers)].append(each)
        for listing, found in (rows or {listing_of(None, factor.hap, answers): []}).items():
            yield Part(listing, run, factor, tuple(found), is_processed(listing, use))
