"""Checking a backup, and putting it in place of the database: all of it or none."""

import hashlib
import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DatabaseError, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from backups.schema import (
    FORMAT,
    Migration,
    applied_migrations,
    kept_models,
    known_migrations,
    models_at,
    rows_at_once,
    table_name,
)
from common.faults import refuse

ANOTHER = "Try another backup."


@dataclass(frozen=True)
class Backup:
    archive: zipfile.ZipFile
    migrations: list[Migration]
    made_at: str


@contextmanager
def checked_backup(path: Path) -> Iterator[Backup]:
    try:
        archive = zipfile.ZipFile(path)
    except OSError as error:
        raise refuse(str(path), f"The file cannot be opened ({error.strerror}).", "Check the path.") from None
    except zipfile.BadZipFile:
        raise refuse(str(path), "This is not a HAP Ledger backup, or it is cut short.", ANOTHER) from None
    with archive:
        try:
            backup = _checked(archive, str(path))
        except (
            KeyError,
            TypeError,
            AttributeError,
            ValueError,
            OSError,
            EOFError,
            RuntimeError,
            zipfile.BadZipFile,
            zlib.error,
        ):
            raise refuse(str(path), "This is not a HAP Ledger backup, or it is damaged.", ANOTHER) from None
        yield backup


def _checked(archive: zipfile.ZipFile, place: str) -> Backup:
    manifest = json.loads(archive.read("manifest.json"))
    migrations = [(app, name) for app, name in manifest["migrations"]]
    if manifest["format"] > FORMAT or not set(migrations) <= known_migrations():
        raise refuse(
            place, f"A newer HAP Ledger ({manifest['release']}) made this backup.", "Upgrade this one first."
        )
    tables = {table_name(model) for model in kept_models(migrations)}
    if not tables or not tables <= manifest["sha256"].keys():
        raise refuse(place, "The backup lacks some of its tables.", ANOTHER)
    for name, digest in manifest["sha256"].items():
        if hashlib.sha256(archive.read(name)).hexdigest() != digest:
            raise refuse(place, f"Its part {name} was changed or damaged after the backup was made.", ANOTHER)
    return Backup(archive, migrations, manifest["made_at"])


def restore(backup: Backup) -> None:
    """Rebuilds the tables as they were then, fills them, and upgrades them to this release."""
    try:
        # SQLite changes tables inside a transaction only if its key checks were turned off before it began.
        with connection.constraint_checks_disabled(), transaction.atomic():
            with connection.schema_editor() as editor:
                for model in models_at(applied_migrations()):
                    editor.delete_model(model)
            recorder = MigrationRecorder(connection)
            recorder.ensure_schema()
            recorder.flush()
            MigrationExecutor(connection).migrate(
                list({app: (app, name) for app, name in backup.migrations}.values())
            )
            _fill(backup)
            executor = MigrationExecutor(connection)
            executor.migrate(executor.loader.graph.leaf_nodes())
    except (DatabaseError, ValidationError, KeyError, ValueError) as error:
        raise refuse(
            str(backup.archive.filename), f"Its records could not be stored ({error}).", ANOTHER
        ) from error


def _fill(backup: Backup) -> None:
    kept = kept_models(backup.migrations)
    for model in kept:
        with backup.archive.open(table_name(model)) as lines:
            rows = (_row(backup, model, json.loads(line)) for line in lines)
            while batch := list(islice(rows, rows_at_once(model))):
                model._default_manager.bulk_create(batch)
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), kept):
            cursor.execute(statement)


def _row(backup: Backup, model: type[models.Model], stored: dict[str, Any]) -> models.Model:
    def value(field: Any) -> Any:
        written = stored[field.attname]
        return (
            backup.archive.read(written)
            if isinstance(field, models.BinaryField)
            else field.to_python(written)
        )

    return model(**{field.attname: value(field) for field in model._meta.fields})
