"""The plant file's tables and columns, a public contract: add to them, never change them."""

from common.tables.rows import Layout
from emissions.core.records import SPRAY_RECORDS

INSTALLATION = Layout(
    "installation",
    ("name", "id", "permit_number", "first_month"),
    ("factor_basis", "report_days", "alert_emails", "report_to", "warn_percent"),
)
POINTS = Layout(
    "emission_points",
    ("id", "description", "method"),
    ("stack", "control_percent", *SPRAY_RECORDS, "retired"),
)
LIMITS = Layout("limits", ("pollutant", "tons", "comparison"), ("from_month", "emission_points"))
MATERIALS = Layout(
    "materials",
    ("material", "kind"),
    ("effective", "density", "density_unit", "voc_percent", "vsr_factor", "manufacturer", "retired"),
)
INGREDIENTS = Layout(
    "ingredients",
    ("material", "chemical", "cas", "percent"),
    ("effective", "certified_percent", "certified_document", "certified_reason"),
)
USAGE = Layout(
    "usage", ("month", "emission_point", "material", "quantity", "unit"), ("method", "cure", "note")
)
SSM = Layout("ssm", ("date", "emission_point", "chemical", "cas", "pounds"), ("kind", "description"))
OPENING_TOTALS = Layout("opening_totals", ("month", "chemical", "cas", "tons"))
DESIGN_RATES = Layout("design_rates", ("emission_point", "kind", "rate", "unit"))
CHEMICALS = Layout("chemicals", ("chemical", "cas", "counts_as"))
EXCEEDANCES = Layout("exceedances", ("month",), ("found_on", "sent_on"))

REQUIRED = (INSTALLATION, POINTS, LIMITS, MATERIALS, INGREDIENTS, USAGE)
ALL = (*REQUIRED, SSM, OPENING_TOTALS, DESIGN_RATES, CHEMICALS, EXCEEDANCES)
