"""Plants with a past. The small plant's resin emits 0.0615 lb/lb at 9 lb/gal, and its thinner is all toluene."""

from decimal import Decimal

from common.months import Month
from tests.plants import BOAT_PLANT, plant

M = Month.parse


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
