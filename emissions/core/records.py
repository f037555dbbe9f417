"""What a plant has on record, whether it came from the database or from a file."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from common.faults import Problem, in_field, quoted
from common.months import Month
from common.numbers import HUNDRED, ZERO, at_most, grouped
from common.units import Unit
from common.words import Vocabulary
from emissions.core.answers import Answers
from emissions.core.methods import AnyMethod, Basis, Cure, OwnFactor, OwnMethod, methods_with
from emissions.core.stock import StockCount
from materials.core.recognition import Identity
from materials.core.sds import Kind, Material

# What controlled spray needs on record, by field.
SPRAY_RECORDS = {
    "gun_calibration": "gun pressure calibration",
    "operator_training": "operator training",
    "overspray_flanges": "overspray flanges on the molds",
}
SSM_KINDS = Vocabulary("kind of event", {kind: kind for kind in ("malfunction", "startup", "shutdown")})
PERCENT_OF_RESIN = Unit("% of resin")  # only ever entered: a line holds the pounds that it comes to


def check_code(code: str) -> str:
    """A limit lists its points in one cell of the plant file, so a point's ID cannot hold the separators."""
    if ";" in code or "," in code:
        raise Problem(f"The ID {quoted(code)} has a comma or semicolon in it.", "Leave it out.")
    return code


def _check_control(percent: Decimal) -> None:
    with in_field("control_percent"):
        at_most(percent, HUNDRED, "control efficiency")


def check_stack_percent(percent: Decimal | None) -> Decimal | None:
    if percent is not None and not ZERO <= percent <= HUNDRED:
        cause = f"{grouped(percent)}% of a point's emissions cannot leave by a stack."
        raise Problem(cause, "Give a number from 0 to 100.", "stack_percent")
    return percent


@dataclass(frozen=True)
class Refit:
    """A point's new method or add-on control. Like an SDS, it counts from the month of its date."""

    effective: date
    method: AnyMethod
    control_percent: Decimal = ZERO

    def __post_init__(self) -> None:
        _check_control(self.control_percent)


@dataclass(frozen=True)
class Point:
    """Its method and control are those that it began with. Ask `at` for a month's."""

    code: str
    description: str
    method: AnyMethod
    stack: str = ""
    control_percent: Decimal = ZERO
    spray_records: frozenset[str] = frozenset()
    retired: bool = False
    pk: int | None = field(default=None, compare=False)
    outside_limits: bool = False  # someone has said that no limit which names points covers it
    effective: date | None = None
    refits: tuple[Refit, ...] = ()  # oldest first
    stack_percent: Decimal | None = None  # of its emissions that leave by a duct, vent or hood

    def __post_init__(self) -> None:
        check_stack_percent(self.stack_percent)
        _check_control(self.control_percent)

    @cached_property
    def spans(self) -> tuple[tuple["Point", range], ...]:
        """The point as it was at each time, with those months by Month.index."""
        first = replace(self, refits=()) if self.refits else self
        starts = [Month.of(each.effective).index for each in self.refits]
        points = [first, *(replace(first, **vars(each)) for each in self.refits)]
        return tuple(zip(points, map(range, [0, *starts], [*starts, sys.maxsize]), strict=True))

    def span_at(self, month: Month) -> tuple["Point", range]:
        return next(span for span in self.spans if month.index < span[1].stop)

    def at(self, month: Month) -> "Point":
        return self.span_at(month)[0]

    @property
    def latest(self) -> "Point":
        return self.spans[-1][0]


Days = tuple[tuple[int, Decimal], ...]  # day of the month and quantity, in order


@dataclass(frozen=True, slots=True)
class Usage:
    month: Month
    point: str
    material: str
    quantity: Decimal
    unit: Unit
    method: AnyMethod | None = None
    cure: Cure = Cure.OPEN
    note: str = ""
    pk: int | None = field(default=None, compare=False)
    # How the quantity was arrived at, if it was not typed.
    stock: StockCount | None = None
    percent_of_resin: Decimal | None = None
    days: Days = ()  # the part of the quantity that a daily log has dated

    def __post_init__(self) -> None:
        if self.stock and self.unit is PERCENT_OF_RESIN:
            raise Problem("Stock cannot be counted in percent.", "Choose a weight or a volume.", "unit")

    @property
    def entered(self) -> tuple[Decimal, Unit]:
        if self.percent_of_resin is None:
            return self.quantity, self.unit
        return self.percent_of_resin, PERCENT_OF_RESIN

    @property
    def working(self) -> str:
        if self.percent_of_resin is not None:
            return f"{grouped(self.percent_of_resin)}% of the resin and gelcoat at {self.point}"
        return self.stock.working(self.unit) if self.stock else ""


@dataclass(frozen=True)
class SsmEvent:
    """Pounds of a HAP released in a startup, shutdown or malfunction."""

    date: date
    point: str
    chemical: str
    cas: str
    identity: Identity
    pounds: Decimal
    kind: str = ""
    description: str = ""
    pk: int | None = field(default=None, compare=False)

    @property
    def month(self) -> Month:
        return Month.of(self.date)


@dataclass(frozen=True)
class Operation:
    """How long a point ran in a month. Either figure may be unknown."""

    month: Month
    point: str
    days: Decimal | None = None
    hours: Decimal | None = None

    def __post_init__(self) -> None:
        with in_field("days"):
            at_most(self.days or ZERO, Decimal(self.month.last_day.day), "number of days")
        with in_field("hours"):
            days = Decimal(self.month.last_day.day) if self.days is None else self.days
            at_most(self.hours or ZERO, days * 24, "number of hours")


@dataclass(frozen=True)
class Waste:
    """Shipped off site uncured."""

    month: Month
    point: str
    material: str
    quantity: Decimal
    unit: Unit
    percent: Decimal  # of the shipment that is the material
    manifest: str = ""
    pk: int | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        with in_field("percent"):
            at_most(self.percent, HUNDRED, "percent")


@dataclass(frozen=True)
class OpeningTotal:
    """Tons of a HAP in a month before the first, carried from earlier records."""

    month: Month
    chemical: str
    cas: str
    identity: Identity
    tons: Decimal


@dataclass(frozen=True)
class DesignRate:
    """The most of one kind of material that a point can use in an hour."""

    point: str
    kind: Kind
    rate: Decimal
    unit: Unit


@dataclass(frozen=True)
class Elsewhere:
    """Usage that is on record but was not loaded, because a page needs only some months."""

    months: frozenset[Month] = frozenset()
    materials: frozenset[str] = frozenset()  # all that were ever used


@dataclass(frozen=True)
class Records:
    first_month: Month
    points: Mapping[str, Point]
    materials: Mapping[str, Material]
    usage: tuple[Usage, ...] = ()
    ssm: tuple[SsmEvent, ...] = ()
    opening_totals: tuple[OpeningTotal, ...] = ()
    design_rates: tuple[DesignRate, ...] = ()
    basis: Basis = Basis.EQUATION
    elsewhere: Elsewhere = field(default_factory=Elsewhere)
    ran_before: bool | None = None  # before the first month; None until someone says
    # True where a person has vouched for the whole month, False where it is known to be unfinished.
    complete: Mapping[Month, bool] = field(default_factory=dict)
    answers: Answers = field(default_factory=dict)
    estimated_from: Month | None = None  # in a forecast: from here on, months are estimates and not records
    own_methods: tuple[OwnMethod, ...] = ()
    operation: tuple[Operation, ...] = ()
    waste: tuple[Waste, ...] = ()
    waste_credit: bool = False  # the permit lets waste be subtracted
    # A method is equal to its name, so without these a corrected factor would leave two records equal.
    _factors: tuple[tuple[OwnFactor, ...], ...] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_factors", tuple(each.factors for each in sorted(self.own_methods)))

    @property
    def was_new(self) -> bool:
        """Opening totals above 0 outweigh anyone's word that it was."""
        return self.ran_before is False and not any(each.tons for each in self.opening_totals)

    @cached_property
    def methods(self) -> Vocabulary[AnyMethod]:
        """The published ones and the plant's own."""
        return methods_with(self.own_methods)

    def method_for_later(self, line: Usage, month: Month) -> AnyMethod | None:
        """For a line like this in another month. One that only repeated its point's method follows the point."""
        point = self.points[line.point]
        return None if line.method == point.at(line.month).method != point.at(month).method else line.method

    def moved(self, line: Usage, month: Month) -> Usage:
        return replace(line, month=month, method=self.method_for_later(line, month), days=())

    @property
    def standing_answers(self) -> Answers:
        """Without those about something that has been renamed or deleted."""
        return {
            key: said
            for key, said in self.answers.items()
            if key[0].is_about(key[1], self.points, self.materials)
        }

    def starting(self, first_month: Month) -> "Records":
        return replace(
            self,
            first_month=first_month,
            ran_before=still_said(self.ran_before, self.first_month, first_month),
        )


def still_said(ran_before: bool | None, of: Month, first_month: Month) -> bool | None:
    """That the plant was new in one month says nothing about another."""
    return None if ran_before is False and first_month != of else ran_before
