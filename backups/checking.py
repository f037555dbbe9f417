"""Reading a backup: against its checksums before it is used, and row by row before it counts as good."""

import hashlib
import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models

from backups.schema import FORMAT, Migration, kept_models, known_migrations, table_name
from common.faults import Refused, refuse

ANOTHER = "Try another backup."
# All that a zip file of unknown origin can raise.
UNREADABLE = (
    KeyError,
    TypeError,
    AttributeError,
    ValueError,
    OSError,
    EOFError,
    RuntimeError,
    zipfile.BadZipFile,
    zlib.error,
)


class NotReadBack(Exception):
    """What was just written could not be restored."""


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
    except UNREADABLE:
        raise refuse(str(path), "This is not a HAP Ledger backup, or it is cut short.", ANOTHER) from None
    with archive:
        try:
            backup = _checked(archive, str(path))
        except UNREADABLE:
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


def rows_of(backup: Backup, model: type[models.Model]) -> Iterator[models.Model]:
    def value(field: Any, written: Any) -> Any:
        is_file = isinstance(field, models.BinaryField)
        return backup.archive.read(written) if is_file else field.to_python(written)

    with backup.archive.open(table_name(model)) as lines:
        for stored in map(json.loads, lines):
            yield model(
                **{field.attname: value(field, stored[field.attname]) for field in model._meta.fields}
            )


def read_back(path: Path) -> None:
    """Raises NotReadBack unless every row can be read, and every row that another names is there."""
    held: set[tuple[str, Any]] = set()
    named: set[tuple[str, Any]] = set()
    try:
        with checked_backup(path) as backup:
            for model in kept_models(backup.migrations):
                links: list[Any] = [field for field in model._meta.fields if field.is_relation]
                for row in rows_of(backup, model):
                    held.add((model._meta.label, row.pk))
                    named.update(
                        (each.related_model._meta.label, getattr(row, each.attname)) for each in links
                    )
    except Refused as refusal:
        raise NotReadBack(refusal.faults[0].cause) from None
    except (*UNREADABLE, ValidationError, ArithmeticError) as error:
        raise NotReadBack("One of its records cannot be read.") from error
    if any(pk is not None for _, pk in named - held):
        raise NotReadBack("Some of its records refer to others that are missing.")


def is_good(path: Path) -> bool:
    try:
        read_back(path)
    except NotReadBack:
        return False
    return True
