"""Report a month's emissions, rolling totals and status."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import refuse, refusing_at
from common.months import Month
from common.sheets.xlsx import write_sheets
from compliance.core.calendar import check_range
from compliance.core.exceedances import exceedances
from compliance.core.status import Standing, Status
from compliance.reports.as_json import report_json
from compliance.reports.as_text import report_text
from compliance.reports.permit_form import permit_form
from hapledger.database import find_installation
from hapledger.output import warn, write_file
from plantfile.core.read import Reading, read_plant, with_usage_from

DOES_NOT_COMPLY = 3


def configure(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument(
        "plant", nargs="?", type=Path, metavar="PLANT", help="a plant file or folder; nothing is stored"
    )
    source.add_argument("--installation", metavar="ID", help="an installation in the database")
    parser.add_argument("--month", metavar="YYYY-MM", help="default: the last month with usage")
    parser.add_argument(
        "--from", dest="first", metavar="YYYY-MM", help="with xlsx: a sheet for each month from this one"
    )
    parser.add_argument(
        "--usage", type=Path, metavar="FILE", help="take the usage table from this file instead"
    )
    parser.add_argument(
        "--format", choices=["text", "json", "xlsx"], help="default: by the ending of --output, else text"
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write here instead of to the screen")
    parser.add_argument("--check", action="store_true", help="exit with status 3 unless the month complies")


def run(arguments: Namespace) -> int:
    form = _format(arguments)
    reading = _read(arguments)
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
            each.month for each in exceedances(plant) if each.month > month and plant.ledger.ssm(each.month)
        ]
    )
    warnings = reading.warnings + [
        f"An SSM event puts {each.name}, after this month, over a limit." for each in later
    ]
    warn(warnings)
    if form == "xlsx":
        write_file(arguments.output, write_sheets(permit_form(plant, first, month)))
    else:
        text = report_json(standing, warnings) if form == "json" else report_text(standing)
        if arguments.output:
            write_file(arguments.output, text.encode())
        else:
            sys.stdout.write(text)
    return DOES_NOT_COMPLY if arguments.check and standing.status is not Status.COMPLIES else 0


def _format(arguments: Namespace) -> str:
    output: Path | None = arguments.output
    form = arguments.format or {".xlsx": "xlsx", ".json": "json"}.get(
        output.suffix.lower() if output else "", "text"
    )
    if form == "xlsx" and not output:
        raise refuse("--format xlsx", "A workbook cannot be shown on the screen.", "Add --output FILE.xlsx.")
    if arguments.first and form != "xlsx":
        raise refuse(
            "--from", "Only a workbook holds a range of months.", "Add --format xlsx, or leave it out."
        )
    if output and output.resolve() in [path.resolve() for path in (arguments.plant, arguments.usage) if path]:
        raise refuse(
            "--output", "The report would overwrite the file it is made from.", "Give it another name."
        )
    return str(form)


def _read(arguments: Namespace) -> Reading:
    if arguments.plant:
        return read_plant(arguments.plant, arguments.usage)
    installation = find_installation(arguments.installation)
    from compliance.services.loading import load_plant

    plant = load_plant(installation)
    return with_usage_from(plant, arguments.usage) if arguments.usage else Reading(plant, [])


def _month(flag: str, text: str | None) -> Month | None:
    with refusing_at(flag):
        return None if text is None else Month.parse(text)
