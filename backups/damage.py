"""Telling a damaged database from a busy or unreachable one, saying what to do, and setting it aside."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.core.exceptions import ValidationError
from django.db import DatabaseError, connection
from django.utils import timezone

from backups.checking import is_good
from backups.folders import both_folders, kept_backups
from backups.schema import applied_migrations, kept_models, known_migrations, rows_at_once
from common.faults import Fault, Refused, refuse

_SMALLEST_PAGE = 512
_COMPANIONS = ("", "-wal", "-shm", "-journal")  # the latest changes may be in these
# What SQLite gives for a sound file that cannot be used just now.
_NOT_DAMAGE = {
    sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM,
    sqlite3.SQLITE_READONLY, sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_NOMEM,
}  # fmt: skip
_POSTGRESQL_DAMAGE = ("XX001", "XX002")


class Damaged(Refused):
    def __init__(self, how: str) -> None:
        file = database_file()
        if file:
            remedy = "Stop the app and restore a backup; the damaged file will be kept."
        else:
            remedy = "Stop the app, set DATABASE_URL to a new, empty database, and restore a backup."
        newest = newest_good_backup()
        command = (
            f'The newest good one: hapledger restore "{newest}"' if newest else "Run: hapledger restore FILE"
        )
        place = str(file or "The database")
        super().__init__([Fault(place, f"The database is damaged: {how}.", f"{remedy} {command}")])


def database_file() -> Path | None:
    name = connection.settings_dict["NAME"]
    return Path(name) if connection.vendor == "sqlite" and Path(name).is_file() else None


def newest_good_backup() -> Path | None:
    kept = [path for folder in both_folders() for path in kept_backups(folder)]
    return next(filter(is_good, sorted(kept, key=lambda path: path.name, reverse=True)), None)


def check_file() -> None:
    """Every page and index: a damaged index hides rows without any error, and totals would come out low."""
    if (file := database_file()) is None:
        return
    size = file.stat().st_size
    if size % _SMALLEST_PAGE or (
        not size and kept_backups()
    ):  # SQLite would take an empty file for a new one
        raise Damaged("the file is cut short, or is not a database")
    try:
        with closing(sqlite3.connect(f"{file.resolve().as_uri()}?mode=ro", uri=True, timeout=60)) as database:
            is_sound = database.execute("PRAGMA integrity_check(1)").fetchone() == ("ok",)
    except (sqlite3.Error, UnicodeDecodeError) as error:
        is_sound = _is_passing(error)
    if not is_sound:
        raise Damaged("parts of the file cannot be read")


def check_rows() -> None:
    """Finds what `check_file` cannot: a garbled value inside a sound page, or a row that is gone."""
    try:
        for model in kept_models(applied_migrations() & known_migrations()):
            for _ in model._default_manager.order_by().values_list().iterator(rows_at_once(model)):
                pass
        if connection.vendor == "sqlite":
            connection.check_constraints()
    except DatabaseError as error:
        cause = error.__cause__
        if _is_passing(cause) if isinstance(cause, sqlite3.Error) else not is_corruption(error):
            raise
        raise Damaged("some of its records cannot be read") from None
    except (ValueError, ArithmeticError, ValidationError):
        raise Damaged("some of its records cannot be read") from None


def is_corruption(error: DatabaseError) -> bool:
    """Whether the database itself says that it is damaged."""
    code = getattr(error.__cause__, "sqlite_errorcode", 0) & 0xFF
    state = getattr(error.__cause__, "sqlstate", None)
    return code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB) or state in _POSTGRESQL_DAMAGE


def _is_passing(error: Exception) -> bool:
    return (getattr(error, "sqlite_errorcode", 0) & 0xFF) in _NOT_DAMAGE


@contextmanager
def set_aside(file: Path) -> Iterator[Path]:
    """Makes way for a new database. If what is inside fails, the damaged one is put back."""
    connection.close()
    aside = file.with_name(f"damaged-{timezone.localtime():%Y-%m-%d-%H%M%S-%f}-{file.name}")
    pairs = [(Path(f"{file}{ending}"), Path(f"{aside}{ending}")) for ending in _COMPANIONS]
    moved: list[tuple[Path, Path]] = []
    try:
        for here, there in pairs:
            if here.exists():
                moved.append((here, here.rename(there)))
    except OSError as error:
        _put_back(moved)
        cause = f"The damaged file cannot be moved aside ({error.strerror})."
        raise refuse(str(file), cause, "Stop the app, and try again.") from None
    try:
        yield aside
    except BaseException:
        connection.close()
        for here, _ in pairs:
            here.unlink(missing_ok=True)
        _put_back(moved)
        raise


def _put_back(moved: list[tuple[Path, Path]]) -> None:
    for here, there in moved:
        there.rename(here)
