"""How the automatic backups are doing in each folder. Kept in a file, since the trouble may be the database."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from backups.checking import NotReadBack
from backups.drafts import write_text
from backups.folders import both_folders, folder
from common.faults import Problem, Refused
from installations.history import Change

LONGEST_WAIT = timedelta(days=2)

Notes = dict[str, dict[str, str]]  # by folder

_unwritten: dict[Path, Notes] = {}  # a full disk must not hide that it is full
_lock = threading.Lock()


@dataclass(frozen=True)
class Health:
    folder: Path
    last_good: Path | None
    made_at: datetime | None
    trouble: str

    @property
    def is_second(self) -> bool:
        return self.folder != folder()

    @property
    def is_overdue(self) -> bool:
        """Whether a change has waited too long to be backed up. An app that was switched off is not late."""
        before = timezone.now() - LONGEST_WAIT
        if self.made_at is None or self.made_at > before:
            return False
        return Change.objects.filter(at__range=(self.made_at, before)).exists()


def health_of(where: Path) -> Health:
    noted = _notes().get(str(where), {})
    name, made_at = noted.get("name"), noted.get("made_at")
    return Health(
        where,
        where / name if name else None,
        datetime.fromisoformat(made_at) if made_at else None,
        noted.get("trouble", ""),
    )


def failing() -> list[Health]:
    return [each for each in map(health_of, both_folders()) if each.trouble]


def note_good(backup: Path, made_at: datetime) -> None:
    note(backup.parent, name=backup.name, made_at=made_at.isoformat(), trouble="")


@contextmanager
def noting_failure(where: Path) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        note(where, trouble=in_words(error))
        raise


def in_words(error: Exception) -> str:
    match error:
        case Refused():
            return f"{error.faults[0].cause} {error.faults[0].remedy}"
        case Problem():
            return str(error)
        case OSError():
            cause = f"The backup cannot be written ({error.strerror or error})."
            return f"{cause} Check that the disk has room, and that HAP Ledger may write there."
        case NotReadBack():
            return f"The backup could not be read back, so it was not kept. {error} Check the disk."
    return f"The backup failed ({type(error).__name__}). The app's log has the details."


def note(where: Path, **values: str) -> None:
    with _lock:
        notes = _notes()
        notes[str(where)] = notes.get(str(where), {}) | values
        try:
            write_text(_file(), json.dumps(notes, indent=1))
            _unwritten.pop(_file(), None)
        except OSError:
            _unwritten[_file()] = notes


def noted(where: Path, name: str) -> str:
    return _notes().get(str(where), {}).get(name, "")


def _notes() -> Notes:
    try:
        return _unwritten.get(_file()) or dict(json.loads(_file().read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}  # the next backup writes it anew


def _file() -> Path:
    return Path(settings.DATA_FOLDER) / "backup-health.json"
