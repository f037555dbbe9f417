"""What makes a record impossible to calculate. Files, forms and stored changes all meet these checks."""

from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from functools import partial

from common.faults import Fault, Problem, quoted
from common.months import Month, long_date, today
from common.units import Unit
from common.words import listed
from emissions.core.methods import BRUSHED_GELCOAT, AnyMethod, Method, OwnMethod
from emissions.core.records import Point, Records
from emissions.core.waste import waste_problems
from emissions.core.weighing import percent_problems
from materials.core.sds import Counted, Kind, Material


def check_not_early(month: Month, first_month: Month, field: str = "month") -> None:
    if month < first_month:
        raise Problem(
            f"{month.name} is before the installation's first month, {first_month.name}.",
            "Correct the date or the first month; earlier emissions go in as opening totals.",
            field,
        )


def check_not_future(month: Month, field: str = "month") -> None:
    if month > Month.of(today()):
        raise Problem(f"{month.name} is in the future.", "Record only what has happened.", field)


def check_event_date(day: date, first_month: Month) -> None:
    check_not_early(Month.of(day), first_month, "date")
    if day > today():
        raise Problem(f"{long_date(day)} is in the future.", "Record only what has happened.", "date")


def check_opening_month(month: Month, first_month: Month) -> None:
    if month >= first_month:
        raise Problem(
            f"An opening total for {month.name} is not before the first month, {first_month.name}.",
            "Clear that opening total; from the first month on, the usage itself is entered.",
            "month",
        )


def method_for(material: Material, point: Point, own: AnyMethod | None) -> AnyMethod:
    """A line's own method, else its point's in that month. The published ones are for resin and gelcoat only."""
    method = own or point.method
    if isinstance(method, OwnMethod):
        what = "gelcoat" if material.kind is Kind.GELCOAT else material.material_class
        if not own and what in ("gelcoat", "skin coat") and method.is_closed:
            raise Problem(
                f"{quoted(material.name)} is a {what}, which goes on in the open even where {point.code} molds by "
                f"{quoted(method)}.",
                "Give the line the method that it was applied by.",
                "method",
            )
        # These do not cure into the part, wherever they are used.
        return (
            method if own or material.kind not in (Kind.CLEANER, Kind.MOLD_RELEASE) else Method.MASS_BALANCE
        )
    if not material.kind.has_methods:
        return Method.MASS_BALANCE
    if not method.fits(material.kind):
        whose = "" if own else f", the method of {point.code}"
        fitting = listed((each for each in Method if each.fits(material.kind)), "or")
        raise Problem(
            f"{quoted(material.name)} is a {material.kind} and cannot be applied by {quoted(method)}{whose}.",
            f"Give the line a {material.kind} method: {fitting}."
            + f" {BRUSHED_GELCOAT}" * (method is Method.MANUAL),
            "method",
        )
    return method


def check_density(material: Material, month: Month, unit: Unit) -> None:
    if unit.is_volume and (revision := material.revision_for(month)).lb_per_gal is None:
        if material.blend and material.blend.counted is Counted.MIX:
            cause = (
                f"{quoted(material.name)} is given in {unit}, but the density of the mix is not on record."
            )
            raise Problem(cause, "Add it to the blend's recipe, or give the quantity by weight.", "unit")
        raise Problem(
            f"{quoted(material.name)} is given in {unit}, but its {revision.label} has no density.",
            "Add the density from section 9 of the SDS, or give the quantity by weight.",
            "unit",
        )


def check_ingredients(material: Material, month: Month, quantity: Decimal) -> None:
    revision = material.revision_for(month)
    if quantity and not revision.ingredients:
        raise Problem(
            f"The {revision.label} for {quoted(material.name)} has no ingredients, so its HAPs are unknown.",
            'List them from section 3 of the SDS; if it lists none, enter one named "None listed".',
            "material",
        )


def line_problems(
    material: Material, point: Point, month: Month, quantity: Decimal, unit: Unit, method: AnyMethod | None
) -> list[Problem]:
    return _problems(
        partial(method_for, material, point.at(month), method),
        partial(check_density, material, month, unit),
        partial(check_ingredients, material, month, quantity),
    )


def faults_in(records: Records) -> Iterator[Fault]:
    """For a change to one record that would leave others impossible, such as a density taken away."""
    for line in records.usage:
        material, point = records.materials[line.material], records.points[line.point]
        problems = _problems(partial(check_not_early, line.month, records.first_month))
        for problem in problems + line_problems(
            material, point, line.month, line.quantity, line.unit, line.method
        ):
            yield problem.at(f"{line.month.name}, {line.material} at {line.point}")
    for line, problem in percent_problems(records.usage, records.materials):
        yield problem.at(f"{line.month.name}, {line.material} at {line.point}")
    for waste in records.waste:
        for problem in _problems(
            partial(check_density, records.materials[waste.material], waste.month, waste.unit)
        ):
            yield problem.at(f"{waste.month.name}, waste of {waste.material} at {waste.point}")
    for waste, problem in waste_problems(records.waste, records.usage, records.materials):
        yield problem.at(f"{waste.month.name}, waste of {waste.material} at {waste.point}")
    for event in records.ssm:
        for problem in _problems(partial(check_not_early, event.month, records.first_month)):
            yield problem.at(f"SSM event of {long_date(event.date)}")
    for total in records.opening_totals:
        for problem in _problems(partial(check_opening_month, total.month, records.first_month)):
            yield problem.at("Opening totals")


def _problems(*checks: Callable[[], object]) -> list[Problem]:
    found = []
    for check in checks:
        try:
            check()
        except Problem as problem:
            found.append(problem)
    return found
