"""Plants with a past. The small plant's resin emits 0.0615 lb/lb at 9 lb/gal, and its thinner is all toluene."""

from decimal import Decimal

from common.months import Month
from tests.plants import BOAT_PLANT, plant

M = Month.parse

# For the plant of tests/permits/plants.py: its usual months as a daily log, and a method of its own.
DATED = [
    f"2026-{month:02}-{line}"
    for month in range(1, 6)
    for line in (
        "28,EP-1,Lay-up resin,600,lb",
        "28,EP-2,White,20,gal",
        "10,EP-1,Lay-up resin,400,lb",
        "10,EP-1,Wash,10,gal",
    )
]
INFUSION = "method,pollutant,factor,unit,source\ninfusion,Styrene,1,% of the chemical,Permit condition 4"


def operation(last=5, more=""):
    rows = (f"2026-{month:02},{row}" for month in range(1, last + 1) for row in ("EP-1,20,160", "EP-2,10,40"))
    return "\n".join(["month,emission_point,days,hours", *rows, more])


def with_waste(*rows):
    return {
        "installation": "name,id,permit_number,first_month,ran_before,waste_credit\nSmall Tubs,S-1,P-1,2026-01,no,yes",
        "waste": "\n".join(["month,emission_point,material,quantity,unit,percent", *rows]),
    }


def monthly(first, quantities, line="EP-1,Resin,{},lb"):
    """Usage rows from the month `first` on. None leaves a month out."""
    months = (M(first) + step for step in range(len(quantities)))
    return "".join(
        f"{month},{line.format(each)}\n"
        for month, each in zip(months, quantities, strict=True)
        if each is not None
    )


def past(quantities, first="2025-01", line="EP-1,Resin,{},lb", more="", **rows):
    return {"installation": f"Tubs,S-1,P-1,{first}", "usage": monthly(first, quantities, line) + more} | rows


def plant_with(*args, **rows):
    return plant(**past(*args, **rows))


def boats_through_july():
    files = dict(BOAT_PLANT)
    for name in ("usage", "ssm"):
        header, *rows = files[name].splitlines()
        files[name] = "\n".join([header, *(row for row in rows if row < "2026-08")])
    return files


def save_scenario(installation, name, month, what, amount=0, **more):
    from compliance.services.loading import load_plant
    from planning.core.changes import Change, What
    from planning.services.scenarios import add_scenario

    change = Change(What(what), amount=Decimal(amount), **more)
    return add_scenario(installation, name, M(month), change, load_plant(installation).records)
