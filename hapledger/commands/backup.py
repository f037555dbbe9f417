"""Write everything to one file. The app may be running."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import refuse
from hapledger.database import open_database
from hapledger.output import warn

EXAMPLES = ["hapledger backup ledger.zip"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a zip file; an earlier backup of that name is replaced"
    )


def run(arguments: Namespace) -> int:
    path: Path = arguments.file
    open_database()
    from backups.schema import holds_records
    from backups.writing import may_replace, save_backup

    try:
        if not may_replace(path):
            raise refuse(str(path), "Something other than a backup already has this name.", "Choose another.")
        save_backup(path)
    except OSError as error:
        raise refuse(
            str(path), f"The file cannot be written ({error.strerror}).", "Check its folder."
        ) from None
    warn(
        [] if holds_records() else ["The database is empty. Is HAPLEDGER_DATA or DATABASE_URL the right one?"]
    )
    print(f"Everything is backed up in {path}")
    return 0
