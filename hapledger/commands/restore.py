"""Check a backup, and put it in place of the database.

Stop the app first. A damaged database is kept aside. Tokens revoked and people removed since the backup stay so,
as far as this computer has a record of it.
"""

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path

from common.faults import refuse
from hapledger.database import open_database, start_django
from hapledger.output import warn

EXAMPLES = ["hapledger restore ledger.zip --overwrite"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a backup made by this release or an earlier one"
    )
    parser.add_argument(
        "--overwrite", action="store_true", help="replace the records there are now, after backing them up"
    )
    parser.add_argument("--revoke-tokens", action="store_true", help="revoke every API token in the backup")


def run(arguments: Namespace) -> int:
    start_django()
    from backups.checking import checked_backup
    from backups.damage import Damaged, database_file, set_aside
    from backups.restoring import restore

    saved = aside = None
    with checked_backup(arguments.file) as backup, ExitStack() as stack:
        try:
            saved = _keep_present_records(arguments)
        except Damaged:
            if (file := database_file()) is None:
                raise
            aside = stack.enter_context(set_aside(file))
        if saved:
            print(f"The records that were here are kept in {saved}")
        withdrawn = restore(backup, getattr(arguments, "revoke_tokens", False))
    if aside:
        print(f"The database that was here is damaged. It is kept as {aside}")
    print(f"Restored the backup of {backup.made_at[:10]}.", *withdrawn, sep="\n")
    if aside:
        print("Whatever was entered after that backup must be entered again.")
    _warn_of_access(arguments.file, saved)
    return 0


def _keep_present_records(arguments: Namespace) -> Path | None:
    from backups import automatic
    from backups.checking import NotReadBack
    from backups.damage import check_rows
    from backups.health import in_words
    from backups.schema import holds_records

    open_database(upgrade=False)
    check_rows()
    if holds_records() and not arguments.overwrite:
        remedy = "Restore into an empty data folder, or stop the app and add --overwrite."
        raise refuse("The database", "It already holds records, which restoring would replace.", remedy)
    try:
        return automatic.back_up(automatic.BEFORE_RESTORE, sparing=arguments.file)
    except (OSError, NotReadBack) as error:
        cause = f"The present records could not be backed up first. {in_words(error)}"
        raise refuse(str(automatic.folder()), cause, "Or restore into an empty data folder.") from None


def _warn_of_access(restored: Path, saved: Path | None) -> None:
    """Unless the records that were replaced showed everything that has happened since."""
    from backups.access import who_has_access
    from backups.holdings import holdings

    then, now = holdings(restored), holdings(saved) if saved else None
    if not (then and now and now.carries_on_from(then)) and (access := who_has_access()):
        lines = [
            "This computer may not know of every token revoked or person removed since the backup. These have access:",
            *(f"  {each}" for each in access),
            "Remove any that should not, under “API tokens” and “People”. "
            "To revoke every token, restore again with --overwrite --revoke-tokens.",
        ]
        warn(["\n".join(lines)])
