"""Store a plant file in the database: all of it or none."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.months import long_date
from compliance.core.exceedances import exceedances
from hapledger.database import open_database
from hapledger.output import warn
from plantfile.core.read import read_plant


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("plant", type=Path, metavar="PLANT", help="a workbook, or a folder of CSV files")


def run(arguments: Namespace) -> int:
    reading = read_plant(arguments.plant)
    open_database()
    from compliance.services.loading import load_plant
    from plantfile.services.importing import import_plant

    outcome = import_plant(reading.plant)
    warn(reading.warnings + outcome.notes)
    print(f"{outcome.installation.name} ({outcome.installation.code})")
    for change in outcome.changes or ["The file holds nothing new; nothing was changed."]:
        print(f"  {change}")
    for each in exceedances(load_plant(outcome.installation)):
        if not each.sent_on:
            print(f"  {each.month.name} is over a limit; its report is due {long_date(each.due)}.")
    return 0
