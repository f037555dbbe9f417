"""Report a month's emissions, rolling totals and status."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import refuse, refusing_at
from common.months import Month
from common.sheets.xlsx import write_sheets
from compliance.core.calendar import check_range
from compliance.core.check import Status
from compliance.core.exceedances import exceedances
from compliance.core.status import Standing
from compliance.reports.as_json import report_json
from compliance.reports.as_text import report_text
from compliance.reports.permit_form import permit_form
from hapledger.commands.reporting import add_output, add_source, chosen_format, plant_to_report, write_text
from hapledger.output import warn, write_file

DOES_NOT_COMPLY = 3
EXAMPLES = [
    "hapledger report plant.xlsx",
    "hapledger report --installation 000-0001 --month 2026-07 --check",
    "hapledger report plant.xlsx --from 2026-01 --month 2026-06 --output forms.xlsx",
]
STATUSES = {DOES_NOT_COMPLY: "with --check: the month is over a limit, or incomplete"}


def configure(parser: ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("--month", metavar="YYYY-MM", help="default: the last month with usage")
    parser.add_argument(
        "--from", dest="first", metavar="YYYY-MM", help="with xlsx: a sheet for each month from this one"
    )
    parser.add_argument(
        "--usage", type=Path, metavar="FILE", help="take the usage table from this file instead"
    )
    add_output(parser)
    parser.add_argument("--check", action="store_true", help="exit with status 3 unless the month complies")


def run(arguments: Namespace) -> int:
    form = _format(arguments)
    with plant_to_report(arguments, arguments.usage) as reading:
        plant = reading.plant
        month = _month("--month", arguments.month) or plant.last_month_with_usage
        first = _month("--from", arguments.first) or month
        with refusing_at("--from" if arguments.first else "--month"):
            check_range(plant, first, month)

        standing = Standing(plant, month)
        later = (
            []
            if arguments.month
            else [
                each.month
                for each in exceedances(plant)
                if each.month > month and plant.ledger.ssm(each.month)
            ]
        )
        warnings = reading.warnings + [
            f"An SSM event puts {each.name}, after this month, over a limit." for each in later
        ]
        warn(warnings)
        if form == "xlsx":
            write_file(arguments.output, write_sheets(permit_form(plant, first, month)))
        else:
            write_text(
                arguments, report_json(standing, warnings) if form == "json" else report_text(standing)
            )
        return DOES_NOT_COMPLY if arguments.check and standing.status is not Status.COMPLIES else 0


def _format(arguments: Namespace) -> str:
    form = chosen_format(arguments, arguments.usage)
    if arguments.first and form != "xlsx":
        raise refuse(
            "--from", "Only a workbook holds a range of months.", "Add --format xlsx, or leave it out."
        )
    return form


def _month(flag: str, text: str | None) -> Month | None:
    with refusing_at(flag):
        return None if text is None else Month.parse(text)
