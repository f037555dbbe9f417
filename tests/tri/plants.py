"""Plants for TRI, with a whole 2025 on record."""

from dataclasses import replace
from decimal import Decimal as D

from annual.core.tri.report import Report
from annual.core.year import Year
from tests.plants import read, tables


def every_month(*lines, year=2025, months=range(1, 13)):
    return "\n".join(f"{year}-{month:02},{line}" for month in months for line in lines)


def once(*lines):
    """All in December, after eleven idle months."""
    idle = ",".join([*lines[0].split(",")[:2], "0,lb"])
    return f"{every_month(idle, months=range(1, 12))}\n{every_month(*lines, months=[12])}"


EXAMPLE = {
    "installation": "Tubs,T-1,P-1,2025-01",
    "emission_points": "EP-1,Lamination,non-atomized\nEP-2,Cleaning,mass balance\nEP-3,Booth,gelcoat atomized",
    "limits": "combined HAP,99,at most",
    "materials": "Resin,resin\nGelcoat,gelcoat\nCleaner,cleaner",
    "ingredients": "Resin,Styrene,100-42-5,33-37\nGelcoat,Styrene,100-42-5,30-34\n"
    "Gelcoat,Methyl methacrylate,80-62-6,5\nCleaner,Toluene,108-88-3,90",
    "usage": every_month("EP-1,Resin,0,lb", months=[1, 2])
    + "\n"
    + every_month("EP-1,Resin,20000,lb", "EP-3,Gelcoat,3000,lb", "EP-2,Cleaner,1200,lb", months=range(3, 13)),
}


def files(**rows):
    return tables(**EXAMPLE | rows)


def report(employees=40, year=2025, stacks=None, more=None, **rows):
    plant = read(files(**rows) | (more or {})).plant
    points = {
        code: replace(x, stack_percent=(stacks or {}).get(code)) for code, x in plant.records.points.items()
    }
    permit = replace(plant.permit, employees=None if employees is None else D(employees))
    return Report(Year(replace(plant, permit=permit, records=replace(plant.records, points=points)), year))


def one_material(kind, pounds, *ingredients, **more):
    rows = "\n".join(f"It,{each}" for each in ingredients)
    return report(materials=f"It,{kind}", ingredients=rows, usage=once(f"EP-2,It,{pounds},lb"), **more)


def named(found, name):
    return next(each for each in found.chemicals if each.name == name)


def answers(found):
    return {each.name: found.must_report(each) for each in found.chemicals}
