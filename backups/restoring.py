"""Putting a backup in place of the database: all of it or none."""

from itertools import islice
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from backups.access import access_since, withdraw_again
from backups.checking import ANOTHER, Backup, checked_backup, rows_of
from backups.schema import applied_migrations, kept_models, models_at, rows_at_once
from common.faults import refuse

__all__ = ["ANOTHER", "Backup", "checked_backup", "restore"]


def restore(backup: Backup, revoke_tokens: bool = False) -> list[str]:
    """Rebuilds the tables as they were then, fills them, and upgrades them to this release.

    Access that is known to have been withdrawn since stays withdrawn. Gives a sentence for each case of that.
    """
    place = str(backup.archive.filename)
    try:
        since = access_since(Path(place))
        # SQLite changes tables inside a transaction only if its key checks were turned off before it began.
        with connection.constraint_checks_disabled(), transaction.atomic():
            with connection.schema_editor() as editor:
                for model in models_at(applied_migrations()):
                    editor.delete_model(model)
            recorder = MigrationRecorder(connection)
            recorder.ensure_schema()
            recorder.flush()
            MigrationExecutor(connection, _settle).migrate(
                list({app: (app, name) for app, name in backup.migrations}.values())
            )
            _fill(backup)
            executor = MigrationExecutor(connection, _settle)
            executor.migrate(executor.loader.graph.leaf_nodes())
            return withdraw_again(since, revoke_tokens)
    except (DatabaseError, ValidationError, KeyError, ValueError) as error:
        raise refuse(place, f"Its records could not be stored ({error}).", ANOTHER) from error


def _settle(action: str, *_: Any) -> None:
    """Between migrations, as a commit would: PostgreSQL alters no table whose changed rows await their checks."""
    if action == "apply_success" and connection.vendor == "postgresql":
        connection.check_constraints()


def _fill(backup: Backup) -> None:
    kept = kept_models(backup.migrations)
    for model in kept:
        rows = rows_of(backup, model)
        while batch := list(islice(rows, rows_at_once(model))):
            model._default_manager.bulk_create(batch)
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), kept):
            cursor.execute(statement)
