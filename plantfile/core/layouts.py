"""The plant file's tables and columns, a public contract: add to them, never change them."""

import re
from dataclasses import replace

from common.tables.layout import Layout, Measure
from common.units import DENSITY_UNITS, POUND, UNITS, Unit
from compliance.core.measures import unit_named
from emissions.core.records import SPRAY_RECORDS
from emissions.core.stock import COUNTS

_POINT = "EP,EP ID,EP no,point,emission unit,emission point ID,emissions point|source,location,area,booth,department"
_MATERIAL = "product,product name,material name,material used|item,item name,item description,description,name,chemical"
_CHEMICAL = "ingredient,component,chemical name,HAP|pollutant"
_CAS = "CAS number,CAS no,CASRN"
_DATE = "date used,usage date,period,month year,month and year,year month,date|mo,month ending,period ending"

_PERCENT = Measure.always("%", "percent", "wt%", "wt %", "% by weight", "% w/w", "w/w")
_TONS = Measure.always("ton", "tons", "tpy", "tons/yr", "tons/year", "tons per year")
_DENSITY = Measure(DENSITY_UNITS.get, "density_unit")


def amount_unit(text: str) -> Unit | None:
    """A row is one month's, so lb/month is lb."""
    return POUND if text == "#" else UNITS.get(re.sub(r"(?i)(/|\bper )\s*mo(nth)?\.?$", "", text))


def hourly_unit(text: str) -> Unit | None:
    return UNITS.get(without_hour(text))


def without_hour(text: str) -> str:
    return re.sub(r"(?i)(/|\bper )\s*h(ou)?r?$", "", text)


INSTALLATION = Layout(
    "installation",
    ("name", "id", "permit_number", "first_month"),
    (
        "factor_basis",
        "report_days",
        "alert_emails",
        "report_to",
        "warn_percent",
        "time_zone",
        "ran_before",
        "waste_credit",
        "rules",
        "employees",
    ),
    headings={
        "id": "installation ID",
        "permit_number": "permit,permit no",
        "time_zone": "timezone",
        "employees": "number of employees,full-time employees,full-time equivalents,FTE,FTEs",
    },
    measures={"report_days": Measure.always("days", "day"), "warn_percent": _PERCENT},
    dates=("first_month",),
)
POINTS = Layout(
    "emission_points",
    ("id", "description", "method"),
    ("stack", "control_percent", *SPRAY_RECORDS, "retired", "outside_limits", "effective", "stack_percent"),
    headings={
        "id": "emission point,EP,point",
        "method": "application method",
        "effective": "effective date",
        "stack_percent": "stack share,percent to stack",
    },
    dates=("effective",),
    measures={"control_percent": _PERCENT, "stack_percent": _PERCENT},
)
LIMITS = Layout(
    "limits",
    ("pollutant", "tons", "comparison"),
    (
        "from_month", "emission_points", "amount", "unit", "measure", "period", "materials", "methods", "to_month",
        "name", "citation", "if_used",
    ),
    remarks=("name", "citation"),
    headings={"tons": "limit", "unit": "units", "materials": "material", "methods": "method", "citation": "condition"},
    measures={"tons": _TONS, "amount": Measure(unit_named, "unit")},
    dates=("from_month", "to_month"),
    instead={"tons": "amount", "pollutant": "measure"},
)  # fmt: skip
MATERIALS = Layout(
    "materials",
    ("material", "kind"),
    ("effective", "density", "density_unit", "voc_percent", "vsr_factor", "manufacturer", "retired", "confirmed",
     "class", "filler_percent"),
    remarks=("class",),
    headings={
        "material": _MATERIAL, "kind": "type,category", "effective": "SDS date,revision date",
        "manufacturer": "supplier", "filler_percent": "percent filler",
    },
    measures={"density": _DENSITY, "voc_percent": _PERCENT, "filler_percent": _PERCENT},
    dates=("effective",),
)  # fmt: skip
INGREDIENTS = Layout(
    "ingredients",
    ("material", "chemical", "cas", "percent"),
    ("effective", "certified_percent", "certified_document", "certified_reason"),
    headings={
        "material": "product,product name,material name", "chemical": _CHEMICAL, "cas": _CAS,
        "percent": "weight percent,wt %,weight %,% by weight,concentration", "effective": "SDS date,revision date",
    },
    measures={"percent": replace(_PERCENT, stays_in_cell=True), "certified_percent": _PERCENT},
    dates=("effective",),
)  # fmt: skip
USAGE = Layout(
    "usage",
    ("month", "emission_point", "material", "quantity", "unit"),
    (
        "method",
        "cure",
        "note",
        "opening_stock",
        "purchases",
        "closing_stock",
        "container",
        "container_size",
        "date",
        "by_day",
    ),
    headings={
        "month": _DATE,
        "emission_point": _POINT,
        "material": _MATERIAL,
        "quantity": "qty,qty used,quantity used,amount used,amt used,usage,used,use,usage qty,monthly usage,total used,"
        "total usage,consumption,consumed,throughput,qty issued|amount,amt,weight,net weight,net wt,volume|total",
        "unit": "units,UOM,U/M,unit of measure",
        "method": "application method,application",
        "cure": "cure type,curing",
        "note": "notes,comment,comments,remark,remarks|batch,batch no,lot,lot no",
        "opening_stock": "opening,opening inventory,beginning,beginning inventory,beginning stock,begin inv,beg inv,"
        "starting inventory,start inventory",
        "purchases": "purchased,bought,received,receipts,deliveries",
        "closing_stock": "closing,closing inventory,ending,ending inventory,ending stock,end inv,end inventory",
        "container_size": "pack size,package size,drum size,unit size,size",
    },
    measures=dict.fromkeys(("quantity", *COUNTS, "container_size"), Measure(amount_unit, "unit")),
)
SSM = Layout(
    "ssm",
    ("date", "emission_point", "chemical", "cas", "pounds"),
    ("kind", "description"),
    headings={"emission_point": _POINT, "chemical": _CHEMICAL, "cas": _CAS, "pounds": "lb,lbs"},
    measures={"pounds": Measure.always("lb", "lbs", "pounds")},
    dates=("date",),
)
OPENING_TOTALS = Layout(
    "opening_totals",
    ("month", "chemical", "cas", "tons"),
    headings={"month": _DATE, "chemical": _CHEMICAL, "cas": _CAS},
    measures={"tons": Measure.always("ton", "tons")},
    dates=("month",),
)
DESIGN_RATES = Layout(
    "design_rates",
    ("emission_point", "kind", "rate", "unit"),
    headings={"emission_point": _POINT, "unit": "units,UOM"},
    measures={"rate": Measure(hourly_unit, "unit")},
)
CHEMICALS = Layout("chemicals", ("chemical", "cas", "counts_as"), headings={"cas": _CAS})
EXCEEDANCES = Layout(
    "exceedances", ("month",), ("found_on", "sent_on"), dates=("month", "found_on", "sent_on")
)
BLENDS = Layout(
    "blends",
    ("material", "resin", "resin_lb", "styrene_lb", "filler_lb", "counted"),
    ("density", "density_unit", "retired"),
    measures={"density": _DENSITY},
)
DUST_SOURCES = Layout(
    "dust_sources", ("name", "kind", "unit"), ("pm", "pm10", "pm25", "per", "factor_source", "design_rate")
)
DUST_ACTIVITY = Layout("dust_activity", ("dust_source", "year", "amount"))
THRESHOLDS = Layout("thresholds", ("name", "pollutant", "tons"), ("as_metal",), measures={"tons": _TONS})
MONTHS = Layout("months", ("month", "complete"), dates=("month",))
ANSWERS = Layout("answers", ("question", "about", "answer"))
API_KEYS = Layout(
    "api_keys",
    ("key", "month", "emission_point", "material", "quantity", "unit"),
    ("method", "cure", "note", "removed", "date"),
    dates=("month", "date"),
)

FACTORS = Layout("factors", ("method", "pollutant", "factor", "unit", "source"))
OPERATION = Layout(
    "operation",
    ("month", "emission_point"),
    ("days", "hours"),
    headings={"month": _DATE, "emission_point": _POINT},
    measures={"days": Measure.always("days", "day", "d"), "hours": Measure.always("hours", "h", "hr", "hrs")},
    dates=("month",),
)
WASTE = Layout(
    "waste",
    ("month", "emission_point", "material", "quantity", "unit", "percent"),
    ("manifest",),
    headings={
        "month": _DATE,
        "emission_point": _POINT,
        "material": _MATERIAL,
        "quantity": "qty",
        "unit": "units,UOM",
    },
    measures={"quantity": Measure(amount_unit, "unit"), "percent": _PERCENT},
    dates=("month",),
)
CHECKS = Layout(
    "checks",
    ("name", "frequency", "first_date"),
    ("last_date", "weekdays", "citation"),
    remarks=("citation",),
    headings={"name": "check", "frequency": "how often", "citation": "condition"},
    dates=("first_date", "last_date"),
)
CHECK_LOG = Layout(
    "check_log",
    ("check", "date", "result"),
    ("note", "done_by", "entered_on"),
    headings={
        "check": "name",
        "date": "day",
        "note": "notes,comment,comments",
        "done_by": "by,checked by,initials",
    },
    dates=("date", "entered_on"),
)
DEVIATIONS = Layout("deviations", ("date", "cause"), ("corrective_action", "check"), dates=("date",))

REQUIRED = (INSTALLATION, POINTS, LIMITS, MATERIALS, INGREDIENTS, USAGE)
ALL = (
    *REQUIRED,
    SSM,
    OPENING_TOTALS,
    DESIGN_RATES,
    CHEMICALS,
    EXCEEDANCES,
    BLENDS,
    DUST_SOURCES,
    DUST_ACTIVITY,
    THRESHOLDS,
    MONTHS,
    ANSWERS,
    API_KEYS,
    FACTORS,
    OPERATION,
    WASTE,
    CHECKS,
    CHECK_LOG,
    DEVIATIONS,
)
