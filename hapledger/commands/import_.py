"""Store a plant file in the database: all of it or none.

An installation with the file's ID is updated: a month in the file replaces that month, and the rest is kept.
"""

import getpass
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from common.faults import Fault, Refused
from common.months import long_date, month_runs
from common.zones import in_zone
from compliance.core.exceedances import unreported
from hapledger.database import open_database
from hapledger.output import warn
from installations.actor import acting
from plantfile.core.read import read_plant

if TYPE_CHECKING:
    from inspection.services.amending import NeedsReason

EXAMPLES = [
    "hapledger import plant.xlsx",
    "hapledger import plant.xlsx --dry-run",
    'hapledger import plant.xlsx --reason "Drums were recounted"',
]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("plant", type=Path, metavar="PLANT", help="a workbook, or a folder of CSV files")
    parser.add_argument(
        "--reason",
        default="",
        metavar="TEXT",
        help="for the history; needed to alter a month that is signed off",
    )
    parser.add_argument("--dry-run", action="store_true", help="show what would change, and store nothing")


def run(arguments: Namespace) -> int:
    reading = read_plant(arguments.plant)
    open_database()
    from django.db import transaction

    from compliance.services.loading import load_plant
    from inspection.services.amending import NeedsReason
    from plantfile.services.importing import import_plant

    actor = {
        "name": f"{_system_user()} at the command line",
        "source": f"import of {arguments.plant.resolve().name}",
        "asks_first": True,
        "sees_entries": True,
    }
    reason, is_dry_run = arguments.reason.strip(), getattr(arguments, "dry_run", False)
    asked: list[NeedsReason] = []

    def agrees(pending: NeedsReason) -> bool:
        asked.append(pending)
        return True

    # A dry run is undone, so it may alter signed months to show what that would do.
    given = reason or "A dry run." * is_dry_run
    try:
        with transaction.atomic(), acting(**actor, reason=given, agrees_to=agrees):
            outcome = import_plant(reading.plant)
            with in_zone(outcome.installation.time_zone):
                owed = [(each.month, each.due) for each in unreported(load_plant(outcome.installation))]
            transaction.set_rollback(is_dry_run)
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
    for question in asked:
        _print_moves(question)
        if question.removals and not reason:
            warn([f"{removal} Say why with --reason, for the history." for removal in question.removals])
    for month, due in owed:
        print(f"  {month.name} is over a limit; its report is due {long_date(due)}.")
    if is_dry_run:
        print("This was a dry run; nothing was changed.")
    return 0


def _print_moves(question: "NeedsReason") -> None:
    if question.moves:
        print("  12-month totals of earlier months, before and after:")
    for move in sorted(question.moves, key=lambda move: not move.changes_status):
        print(f"    {move.sentence}")
    if signed := [each.month for each in question.alterations]:
        print(f"  Signed off, and amended by this: {month_runs(signed)}.")


def _system_user() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "someone"
