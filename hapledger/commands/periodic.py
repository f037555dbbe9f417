"""Produce a quarter's, half year's or year's report: each limit by month, and the deviations."""

from argparse import ArgumentParser, Namespace

from common.faults import refusing_at
from common.months import Month
from hapledger.commands.report import DOES_NOT_COMPLY
from hapledger.commands.reporting import add_output, add_source, chosen_format, plant_to_report, write_form
from periodic.core.as_json import periodic_data
from periodic.core.report import Outcome, Report, term_to_report
from periodic.core.sheet import periodic_sheet

EXAMPLES = [
    "hapledger periodic plant.xlsx --from 2026-01 --month 2026-06",
    "hapledger periodic --installation 000-0001 --from 2026-04 --month 2026-06 --output quarter.xlsx",
]
STATUSES = {DOES_NOT_COMPLY: "with --check: there is a deviation, or the records cannot rule one out"}


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument(
        "--from", dest="first", required=True, metavar="YYYY-MM", help="the period's first month"
    )
    parser.add_argument("--month", required=True, metavar="YYYY-MM", help="its last month")
    add_output(parser)
    parser.add_argument("--check", action="store_true", help="exit with status 3 unless the period complies")


def run(arguments: Namespace) -> int:
    chosen_format(arguments)
    with plant_to_report(arguments) as reading:
        with refusing_at("--month"):
            last = Month.parse(arguments.month)
        with refusing_at("--from"):
            term = term_to_report(reading.plant, Month.parse(arguments.first), last)
        report = Report(reading.plant, term)
        warnings = reading.warnings + report.warnings
        write_form(arguments, periodic_sheet(report), periodic_data(report), warnings)
        return DOES_NOT_COMPLY if arguments.check and report.status is not Outcome.COMPLIES else 0
