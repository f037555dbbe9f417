"""Setting a month's days and hours of operation, and its waste."""

from functools import partial

from api.faults import Code, Rejected, RequestFault
from api.reading import Body, finder, one_line, parse_quantity
from api.schemas.sent import OPERATION_FIELDS, SHIPMENT_FIELDS
from common.faults import quoted
from common.months import Month
from common.units import UNITS
from common.words import listed
from compliance.services.loading import load_plant
from emissions.core.checks import check_density
from emissions.core.operation import FIGURES, operation_in, with_figures
from emissions.core.records import Waste
from emissions.core.waste import waste_problems
from emissions.services.months import AmountWriter
from installations.changes import changing
from installations.models import Installation

_NUMBER = "Give a number; a blank is never read as zero."


def set_operation(installation: Installation, month: Month, body: Body) -> None:
    with changing(installation):
        records, faults, seen = load_plant(installation).records, list[RequestFault](), set()
        rows, find = operation_in(records, month), finder("emission point", records.points)
        for _, fields in body.rows(OPERATION_FIELDS, faults):
            point = fields.required("emission_point", find, "Give the point's ID.")
            figures = {
                x: fields.optional(x, partial(parse_quantity, noun=f"number of {x}"))
                for x in FIGURES
                if x in fields.values
            }
            if not point:
                continue
            if point.code in seen:
                fields.fault("emission_point", f"{quoted(point.code)} stands twice.", "Give it once.")
            seen.add(point.code)
            with fields.checking():
                rows[point.code] = with_figures(records, month, point.code, figures)
        if faults:
            raise Rejected(Code.INVALID, faults)
        AmountWriter(installation).operation(month, rows.values())


def set_waste(installation: Installation, month: Month, body: Body) -> None:
    with changing(installation):
        plant, faults = load_plant(installation), list[RequestFault]()
        records, shipments = plant.records, list[Waste]()
        find_point, find_material = (
            finder("emission point", records.points),
            finder("material", records.materials),
        )
        numbers = {}
        for number, fields in body.rows(SHIPMENT_FIELDS, faults):
            point = fields.required("emission_point", find_point, "Give the point's ID.")
            material = fields.required("material", find_material, "Give the material's name.")
            quantity, percent = (
                fields.required(x, partial(parse_quantity, noun=x), _NUMBER) for x in ("quantity", "percent")
            )
            unit = fields.required("unit", UNITS.parse, f"Use {listed(UNITS.words, 'or')}.")
            manifest = fields.optional("manifest", one_line) or ""
            if point and material and unit and quantity is not None and percent is not None:
                with fields.checking():
                    check_density(material, month, unit)
                    shipments.append(
                        Waste(month, point.code, material.name, quantity, unit, percent, manifest)
                    )
                    numbers[shipments[-1]] = number
        for waste, problem in waste_problems(shipments, plant.ledger.usage(month), records.materials):
            faults.append(RequestFault(problem.cause, problem.remedy, problem.field, numbers[waste]))
        if faults:
            raise Rejected(Code.INVALID, sorted(faults, key=lambda fault: fault.line or 0))
        AmountWriter(installation).waste(month, shipments)
