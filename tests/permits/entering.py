"""Storing the small plant, and reading back what was entered."""

from common.months import Month
from compliance.services.loading import load_plant
from tests.permits.plants import TABLES, files
from tests.plants import store

DAILY = "emissions,Styrene,20,lb,day"
BY_THE_HOUR = "emissions,Styrene,1,lb,average hour"
MONTHLY = "emissions,Styrene,100,lb,month"
WITH_CREDIT = {
    "installation": TABLES["installation"].replace("ran_before", "ran_before,waste_credit") + ",yes"
}
OWN_FACTORS = "method,pollutant,factor,unit,source\ninfusion,Styrene,1,% of the chemical,Permit 3.a\n"
OWN_FACTORS += "wiped,Toluene,50,% of the chemical,Test 7"
WASTE = "month,emission_point,material,quantity,unit,percent,manifest\n"
RESIN = "2026-01,EP-1,Lay-up resin,1000,lb"
LOGGED = ["2026-01-05,EP-1,Lay-up resin,100,lb", "2026-01-06,EP-1,Lay-up resin,300,lb"]


def stored_plant(*limits, usage=(RESIN,), **tables):
    return store(files(*limits, usage=usage, **tables))


def lines(installation, month="2026-01"):
    """Each line's quantity and days."""
    return [(x.quantity, dict(x.days)) for x in load_plant(installation).ledger.usage(Month.parse(month))]


def operation(installation):
    return {(str(x.month), x.point.code): (x.days, x.hours) for x in installation.operation.all()}
