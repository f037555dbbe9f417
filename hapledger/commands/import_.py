"""Store a plant file in the database: all of it or none.

An installation with the file's ID is updated: a month in the file replaces that month, and the rest is kept.
"""

import getpass
from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import Fault, Refused
from common.months import long_date
from common.zones import in_zone
from compliance.core.exceedances import unreported
from hapledger.database import open_database
from hapledger.output import warn
from installations.actor import acting
from plantfile.core.read import read_plant

EXAMPLES = ["hapledger import plant.xlsx", 'hapledger import plant.xlsx --reason "Drums were recounted"']


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("plant", type=Path, metavar="PLANT", help="a workbook, or a folder of CSV files")
    parser.add_argument(
        "--reason", default="", metavar="TEXT", help="needed to alter a month that is signed off"
    )


def run(arguments: Namespace) -> int:
    reading = read_plant(arguments.plant)
    open_database()
    from compliance.services.loading import load_plant
    from inspection.services.amending import NeedsReason
    from plantfile.services.importing import import_plant

    actor = {
        "name": f"{_system_user()} at the command line",
        "source": f"import of {arguments.plant.resolve().name}",
    }
    try:
        with acting(**actor, reason=arguments.reason.strip(), agrees_to_amend=lambda *_: True):
            outcome = import_plant(reading.plant)
    except NeedsReason as pending:
        raise Refused(
            Fault(
                f"{each.month.name} is signed off",
                f"{change.label} would go from {change.before or 'none'} to {change.after or 'none'}.",
                "To amend it, add --reason.",
            )
            for each in pending.alterations
            for change in each.differences
        ) from None
    warn(reading.warnings + outcome.notes)
    print(f"{outcome.installation.name} ({outcome.installation.code})")
    for change in outcome.changes or ["The file holds nothing new; nothing was changed."]:
        print(f"  {change}")
    with in_zone(outcome.installation.time_zone):
        for each in unreported(load_plant(outcome.installation)):
            print(f"  {each.month.name} is over a limit; its report is due {long_date(each.due)}.")
    return 0


def _system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "someone"
