"""Starting Django for a command, with the database created or brought up to date."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

import django
from dj_database_url import ParseError, UnknownSchemeError
from django.apps import apps
from django.core.management import call_command
from django.db import DatabaseError, OperationalError

from common.faults import Refused, quoted, refuse
from common.words import listed
from hapledger.output import warn

if TYPE_CHECKING:
    from installations.models import Installation

ELSEWHERE = "Set HAPLEDGER_DATA to a folder that you can write to."


def start_django() -> None:
    """Without touching the database."""
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "hapledger.settings")
    with _refusing_plainly():
        django.setup()


def open_database(upgrade: bool = True) -> None:
    start_django()
    from backups.damage import check_file
    from backups.schema import applied_migrations, known_migrations, ours

    with _refusing_plainly():
        check_file()
        applied, known = applied_migrations(), known_migrations()
        if set(ours(applied)) - known:
            raise refuse("The database", "A newer HAP Ledger has upgraded it.", "Upgrade this one.")
        if upgrade and known - applied:
            _upgrade(is_new=not applied)


@contextmanager
def _refusing_plainly() -> Iterator[None]:
    try:
        yield
    except (ParseError, UnknownSchemeError):
        remedy = "Write it like postgres://user:password@host/name."
        raise refuse("DATABASE_URL", "It is not a database's address.", remedy) from None
    except OSError as error:
        raise refuse(
            str(error.filename), f"The data folder cannot be used ({error.strerror}).", ELSEWHERE
        ) from None
    except DatabaseError as error:
        _refuse_if_damaged()
        remedy = "Check DATABASE_URL if it is set, and that the disk has room and may be written to."
        raise refuse(
            "The database", f"It cannot be opened ({' '.join(str(error).split())}).", remedy
        ) from None


def _upgrade(is_new: bool) -> None:
    from backups.checking import NotReadBack
    from backups.damage import newest_good_backup
    from backups.health import in_words

    if is_new and (backup := newest_good_backup()):
        warn(
            [
                "There was no database, so an empty one is made. If you expected records, check HAPLEDGER_DATA "
                f'and DATABASE_URL, or run: hapledger restore "{backup}" --overwrite'
            ]
        )
    try:
        call_command("migrate", interactive=False, verbosity=0)
    except NotReadBack as error:
        raise refuse("The database", "It is not upgraded without a good backup.", in_words(error)) from None


@contextmanager
def explaining_failures() -> Iterator[None]:
    """Around a command. Damage can surface as any error, so the database is examined before one is let through."""
    try:
        yield
    except Refused:
        raise
    except Exception as error:
        if apps.ready:
            _refuse_if_damaged()
        if isinstance(error, OperationalError):
            remedy = "Check that its disk has room and its server is running, and try again."
            raise refuse(
                "The database", f"It cannot be used ({' '.join(str(error).split())}).", remedy
            ) from None
        raise


def _refuse_if_damaged() -> None:
    from backups.damage import check_file, check_rows

    with suppress(DatabaseError, OSError):
        check_file()
        check_rows()


def find_installation(code: str) -> "Installation":
    open_database()
    from installations.models import Installation

    if found := Installation.objects.filter(code=code).first():
        return found
    known = listed((f"{each.code} ({each.name})" for each in Installation.objects.all()), "or")
    remedy = f"Use {known}." if known else "The database has none yet: import a plant file first."
    raise refuse("--installation", f"No installation has the ID {quoted(code)}.", remedy)
