"""A shop whose figures suit mental arithmetic, and whose whole year is just over 10 tons of styrene.

The resin is 40% styrene, by hand lay-up: 0.286 × 0.40 − 0.0529 = 0.0615 lb/lb, so 20,000 lb emit 1,230 lb.
The gelcoat is 30%, atomized: 0.445 × 0.30 = 0.1335 lb/lb, so 3,400 lb emit 453.9 lb.
A month is 1,683.9 lb, and twelve are 10.1034 tons. Without one gelcoat line they are 9.87645.
"""

from common.months import Month
from compliance.core.status import Standing
from tests.plants import read, tables

RESIN, GELCOAT = "EP-1,Resin,20000,lb", "EP-3,White,3400,lb"
FIRST, LAST = Month(2025, 9), Month(2026, 11)
ROWS = {
    "emission_points": "EP-1,Lay-up,manual\nEP-2,Cleaning,mass balance\nEP-3,Booth,gelcoat atomized",
    "materials": "Resin,resin,,9,lb/gal\nWhite,gelcoat,,10,lb/gal\nThinner,cleaner,,7,lb/gal\nNew resin,resin",
    "ingredients": "Resin,Styrene,,40\nWhite,Styrene,,30\nThinner,Toluene,,100\nNew resin,Styrene,,40",
}


def shop_files(instead=None, first=FIRST, last=LAST, usual=(RESIN, GELCOAT), **rows):
    """`instead` gives the lines of the months that differ from the usual."""
    usage = [f"{m},{line}" for m in first.through(last) for line in (instead or {}).get(str(m), usual)]
    return tables(**{"installation": f"Small Tubs,S-1,P-1,{first}", "usage": "\n".join(usage)} | ROWS | rows)


def shop(instead=None, month=LAST, edit=lambda files: files, **rows):
    return Standing(read(edit(shop_files(instead, **rows))).plant, month)


def with_row(table, old, new):
    return {table: ROWS[table].replace(old, new)}


def found(standing):
    """Each doubt's topic, its number of months and its worst case."""
    return [
        (x.topic.value, len(x.months), x.worst_case_lb and float(round(x.worst_case_lb, 4)))
        for x in standing.open_doubts
    ]
