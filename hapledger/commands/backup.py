"""Write everything to one file, and read it back. The app may be running.

An empty or damaged database is refused. So is replacing a backup that holds something which this database lacks.
"""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import Refused, refuse
from common.words import listed
from hapledger.data_folder import DATABASE_FILE, named_folder
from hapledger.database import open_database
from hapledger.output import warn

EXAMPLES = ["hapledger backup ledger.zip"]
RIGHT_ONE = "Check that HAPLEDGER_DATA or DATABASE_URL is set as it is for the app."


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a zip file; an earlier backup of these records is replaced"
    )
    parser.add_argument(
        "--overwrite", action="store_true", help="replace a backup of other or later records too"
    )


def run(arguments: Namespace) -> int:
    path: Path = arguments.file
    source = _open_records()
    from backups.checking import NotReadBack
    from backups.health import in_words
    from backups.writing import checked_draft, may_replace
    from installations.models import Installation

    try:
        if not may_replace(path):
            raise refuse(str(path), "Something other than a backup already has this name.", "Choose another.")
        with checked_draft(path.parent) as draft:
            if path.exists() and path.stat().st_size and not getattr(arguments, "overwrite", False):
                _check_nothing_is_lost(path, draft, source)
            draft.replace(path)
    except OSError as error:
        raise refuse(
            str(path), f"The file cannot be written ({error.strerror}).", "Check its folder."
        ) from None
    except NotReadBack as error:
        raise refuse(str(path), "No backup was made.", in_words(error)) from None
    plants = listed(Installation.objects.filter(is_demo=False))
    warn([] if plants else [f"There is no plant of yours in {source}. {RIGHT_ONE}"])
    print(f"Everything is backed up in {path}")
    if plants:
        print(f"It was read back, and holds {plants} from {source}")
    return 0


def _open_records() -> str:
    """Creates nothing where there are none. Gives where they are."""
    source = "the database at DATABASE_URL" if os.environ.get("DATABASE_URL") else str(named_folder())
    # Only these settings are known to keep the database there.
    is_usual = os.environ.get("DJANGO_SETTINGS_MODULE", "hapledger.settings") == "hapledger.settings"
    if (
        is_usual
        and not os.environ.get("DATABASE_URL")
        and not os.access(named_folder() / DATABASE_FILE, os.F_OK)
    ):
        raise _nothing_in(source)
    open_database(upgrade=False)
    from backups.schema import holds_records

    if not holds_records():
        raise _nothing_in(source)
    open_database()
    return source


def _nothing_in(source: str) -> Refused:
    return refuse("The database", f"There are no records to back up in {source}.", RIGHT_ONE)


def _check_nothing_is_lost(path: Path, draft: Path, source: str) -> None:
    from backups.holdings import holdings

    earlier, now = holdings(path), holdings(draft)
    otherwise = "choose another name, or add --overwrite to lose that backup."
    if not (earlier and now):
        raise refuse(str(path), "What this backup holds cannot be read.", otherwise.capitalize())
    if lacking := now.lacks(earlier):
        cause = f"This backup holds {listed(lacking)}, which {source} does not."
        raise refuse(str(path), cause, f"{RIGHT_ONE} If it is, {otherwise}")
