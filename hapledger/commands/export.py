"""Write a stored installation as a plant file.

It holds the inputs. The history, sign-offs and documents are in backups only.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import refuse
from hapledger.database import find_installation
from hapledger.output import write_file
from plantfile.core.write import plant_workbook

EXAMPLES = ["hapledger export --installation 000-0001 --output plant.xlsx"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--installation", metavar="ID", required=True, help="the installation ID, as on its permit"
    )
    parser.add_argument(
        "--output", type=Path, metavar="FILE.xlsx", required=True, help="the workbook to write"
    )


def run(arguments: Namespace) -> int:
    if arguments.output.suffix.lower() != ".xlsx":
        raise refuse("--output", "The plant file is an Excel workbook.", "End its name with .xlsx.")
    installation = find_installation(arguments.installation)
    from plantfile.services.sent_keys import load_plant_with_keys

    write_file(arguments.output, plant_workbook(load_plant_with_keys(installation)))
    print(f"{installation.name} is written to {arguments.output}")
    return 0
