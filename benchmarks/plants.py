"""The demo plant, grown to 30 lines a month: each material in three brands, each with three SDS revisions."""

import random
from dataclasses import replace
from datetime import date

from compliance.core.calendar import last_ended_month
from compliance.core.plant import Plant
from plantfile.core.demo import demo_plant

LINES_A_MONTH = 30
YEARS = 10
BRANDS = "ABC"


def grown(code: str, years: int = YEARS, deliveries: int = 1) -> Plant:
    """Each of a month's 30 lines is entered as that many `deliveries`. It stays under its limits."""
    demo, chance, last = demo_plant(code), random.Random(1), last_ended_month()
    first = last - (12 * years - 1)
    dates = [date(year, 6, 1) for year in (last.year - YEARS - 1, last.year - 6, last.year - 1)]
    materials = {
        f"{name} {brand}": replace(
            material,
            name=f"{name} {brand}",
            revisions=tuple(
                replace(material.revisions[-(index % 2)], effective=day) for index, day in enumerate(dates)
            ),
        )
        for name, material in demo.records.materials.items()
        for brand in BRANDS
    }
    usual = [
        replace(line, material=f"{line.material} {brand}")
        for brand in BRANDS
        for line in demo.ledger.usage(demo.records.first_month)
    ][:LINES_A_MONTH]
    usage = tuple(
        replace(
            line,
            month=month,
            quantity=round(line.quantity * chance.randint(2000, 3500) / 10_000 / deliveries, 3),
        )
        for month in first.through(last)
        for line in usual
        for _ in range(deliveries)
    )
    return replace(
        demo, records=replace(demo.records, first_month=first, materials=materials, usage=usage, ssm=())
    )
