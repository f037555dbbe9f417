"""Writing a backup of the database as it stands at one moment, while the app goes on running."""

import hashlib
import json
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db import DatabaseError
from django.utils import timezone

from backups.checking import NotReadBack, read_back
from backups.damage import check_file, check_rows
from backups.drafts import drafted
from backups.schema import FORMAT, applied_migrations, kept_models, ours, rows_at_once, table_name
from common.web.database import consistent_read


def save_backup(path: Path) -> None:
    """Under its name only once it is whole. It holds password hashes, so only its owner can read it."""
    with checked_draft(path.parent) as draft:
        draft.replace(path)


@contextmanager
def checked_draft(folder: Path) -> Iterator[Path]:
    """A backup that has been read back from the disk. It is deleted unless it is renamed."""
    with ExitStack() as stack:
        try:
            draft = stack.enter_context(drafted(folder, write_backup))
            read_back(draft)
        except (NotReadBack, DatabaseError, ValueError, ArithmeticError, ValidationError):
            check_rows()  # says so if the fault is the database's
            raise
        yield draft


def write_checked_backup(output: IO[bytes]) -> None:
    """For a download. It is drafted outside the data folder, whose disk may be the trouble."""
    check_file()
    with checked_draft(Path(tempfile.gettempdir())) as draft, draft.open("rb") as checked:
        shutil.copyfileobj(checked, output)


@consistent_read()
def write_backup(output: IO[bytes]) -> None:
    made_at = timezone.now()  # before the first read, so that whatever the backup lacks is later than this
    migrations, digests = ours(applied_migrations()), {}
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:

        def add(name: str, content: bytes) -> str:
            archive.writestr(name, content)
            digests[name] = hashlib.sha256(content).hexdigest()
            return name

        def plain(value: Any) -> Any:
            if isinstance(value, bytes | memoryview):
                return add(f"bytes/{len(digests)}", bytes(value))
            return str(value)

        for model in kept_models(migrations):
            fields = model._meta.fields
            rows = model._default_manager.order_by("pk").values(*(field.attname for field in fields))
            lines = (json.dumps(row, default=plain) + "\n" for row in rows.iterator(rows_at_once(model)))
            add(table_name(model), "".join(lines).encode())
        manifest = {
            "format": FORMAT,
            "release": version("hapledger"),
            "made_at": made_at.isoformat(),
            "migrations": migrations,
            "sha256": digests,
        }
        archive.writestr("manifest.json", json.dumps(manifest, indent=1))


def may_replace(path: Path) -> bool:
    """Whether the name is free, or an earlier backup's."""
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return True
    try:
        with zipfile.ZipFile(path) as archive:  # closed again, or Windows could not replace it
            return "manifest.json" in archive.namelist()
    except (zipfile.BadZipFile, OSError):
        return False
