"""The small plant of tests/permits, entered from January to June 2026. Today is Monday, December 21, 2026.

Each month it emits 61.5 + 26.7 = 88.2 lb of styrene, and uses 1,000 lb of resin.
"""

from common.months import Month
from compliance.core.recurring import Term
from periodic.core.report import Report
from tests.permits.plants import files, usual_months
from tests.plants import read

ROOMY = ",each HAP,10,ton"
RESIN_A_MONTH = "usage,,1500,lb,month,resin"
BUSY_MARCH = {3: ("EP-1,Lay-up resin,1600,lb", "EP-2,White,20,gal", "EP-1,Wash,10,gal")}
_HEADERS = {
    "checks": "name,frequency,first_date,last_date,weekdays,citation",
    "check_log": "check,date,result,note,done_by,entered_on",
    "deviations": "date,cause,corrective_action,check",
}


def half_year(*limits, usage=None, **tables):
    tables = {
        name: f"{_HEADERS[name]}\n{rows}" if name in _HEADERS else rows for name, rows in tables.items()
    }
    return files(*limits or [ROOMY], usage=usual_months(6) if usage is None else usage, **tables)


def report(tables, first="2026-01", last="2026-06"):
    return Report(read(tables).plant, Term(Month.parse(first), Month.parse(last)))


def with_everything():
    """March is over a limit, April's check was not fine, and May's was missed."""
    log = [f"Lids,2026-0{n}-10,fine,,operator,2026-0{n}-10" for n in (1, 2, 3)]
    log += ["Lids,2026-04-10,not fine,A drum was open,operator,2026-04-14", "Lids,2026-06-30,fine"]
    return half_year(
        ROOMY,
        RESIN_A_MONTH,
        usage=usual_months(6, BUSY_MARCH),
        checks="Lids,month,2026-01-01,,,Condition 7\nGuns,day of operation,2026-06-29,2026-06-30,Tue; Sat",
        check_log="\n".join([*log, "Guns,2026-06-30,not running"]),
        deviations="2026-03,A rush order,Orders are spread out\n2026-05-01,Vacation,A deputy is named,Lids",
        ssm="date,emission_point,chemical,cas,pounds,kind\n2026-02-03,EP-1,Styrene,100-42-5,12,malfunction",
    )
