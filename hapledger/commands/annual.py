"""Produce a calendar year's emissions inventory, county form, or TRI worksheet."""

from argparse import ArgumentParser, Namespace

from annual.core.as_json import county_data, inventory_data
from annual.core.county import CountyForm
from annual.core.inventory import Inventory
from annual.core.sheets.county import county_sheet
from annual.core.sheets.inventory import inventory_sheet
from annual.core.sheets.tri import tri_sheet
from annual.core.tri.as_json import tri_data
from annual.core.tri.report import Report
from annual.core.year import Year, parse_year
from common.faults import refusing_at
from hapledger.commands.reporting import add_output, add_source, plant_to_report, write_form

EXAMPLES = [
    "hapledger annual plant.xlsx --year 2025",
    "hapledger annual --installation 000-0001 --year 2025 --form maricopa --output county.xlsx",
    "hapledger annual plant.xlsx --year 2025 --form tri",
]


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("--year", required=True, metavar="YYYY", help="the calendar year")
    parser.add_argument(
        "--form", choices=["inventory", "maricopa", "tri"], default="inventory", help="default: inventory"
    )
    add_output(parser)


def run(arguments: Namespace) -> int:
    with plant_to_report(arguments) as reading:
        with refusing_at("--year"):
            year = Year(reading.plant, parse_year(reading.plant, arguments.year))
        if arguments.form == "maricopa":
            form = CountyForm(year)
            write_form(arguments, county_sheet(form), county_data(form), reading.warnings)
        elif arguments.form == "tri":
            report = Report(year)
            write_form(arguments, tri_sheet(report), tri_data(report), reading.warnings)
        else:
            inventory = Inventory(year)
            write_form(arguments, inventory_sheet(inventory), inventory_data(inventory), reading.warnings)
    return 0
