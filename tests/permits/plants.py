"""Plants with other kinds of limit: the four in tests/data/permits, and one for mental arithmetic.

By hand lay-up the resin, 40% styrene and 9 lb/gal, emits 0.0615 lb/lb. Sprayed, the gelcoat, 30% and 10 lb/gal, emits
0.1335. The solvent is 90% acetone and 10% toluene, at 7 lb/gal.
"""

import json

from common.months import Month
from compliance.core.status import Standing
from tests.plants import DATA, read

CASES = DATA / "permits"
EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
NOVEMBER = Month(2025, 11)

LIMITS = "measure,pollutant,amount,unit,period,materials,methods,emission_points,from_month,to_month,name"
USAGE = "date,emission_point,material,quantity,unit,method"
USUAL = ("EP-1,Lay-up resin,1000,lb", "EP-2,White,20,gal", "EP-1,Wash,10,gal")
TABLES = {
    "installation": "name,id,permit_number,first_month,ran_before\nSmall Tubs,S-1,P-1,2026-01,no",
    "emission_points": "id,description,method\nEP-1,Lay-up,manual\nEP-2,Booth,gelcoat atomized",
    "materials": "material,kind,class,density,density_unit\nLay-up resin,resin,production,9,lb/gal\n"
    "White,gelcoat,white,10,lb/gal\nWash,cleaner,,7,lb/gal",
    "ingredients": "material,chemical,cas,percent\nLay-up resin,Styrene,100-42-5,40\nWhite,Styrene,100-42-5,30\n"
    "Wash,Acetone,67-64-1,90\nWash,Toluene,108-88-3,10",
}


def case_files(name):
    return {path.stem: path.read_text(encoding="utf-8") for path in (CASES / name).glob("*.csv")}


def case_plant(name):
    return read(case_files(name)).plant


def usual_months(last=5, instead=None):
    """From January 2026. `instead` gives, by number, the lines of the months that differ."""
    return [f"2026-{n:02},{line}" for n in range(1, last + 1) for line in (instead or {}).get(n, USUAL)]


def files(*limits, usage=None, **tables):
    """Each limit is a row under LIMITS, and is "at most"."""
    rows = "\n".join(f"at most,{limit}" for limit in limits)
    usage = "\n".join(usual_months() if usage is None else usage)
    return TABLES | {"limits": f"comparison,{LIMITS}\n{rows}", "usage": f"{USAGE}\n{usage}"} | tables


def standing(*limits, month="2026-05", **tables):
    return Standing(read(files(*limits, **tables)).plant, Month.parse(month))


def changed(table, old, new):
    assert old in TABLES[table]
    return {table: TABLES[table].replace(old, new)}
