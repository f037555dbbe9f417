"""Check a backup, and put it in place of the database.

Stop the app first.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import refuse
from hapledger.database import open_database

EXAMPLES = ["hapledger restore ledger.zip --overwrite"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a backup made by this release or an earlier one"
    )
    parser.add_argument(
        "--overwrite", action="store_true", help="replace the records there are now, after backing them up"
    )


def run(arguments: Namespace) -> int:
    open_database(upgrade=False)
    from backups import automatic
    from backups.restoring import checked_backup, restore
    from backups.schema import holds_records

    with checked_backup(arguments.file) as backup:
        if holds_records() and not arguments.overwrite:
            remedy = "Restore into an empty data folder, or stop the app and add --overwrite."
            raise refuse("The database", "It already holds records, which restoring would replace.", remedy)
        if saved := automatic.back_up(automatic.BEFORE_RESTORE, sparing=arguments.file):
            print(f"The records that were here are kept in {saved}")
        restore(backup)
    print(f"Restored the backup of {backup.made_at[:10]}.")
    return 0
