"""The backups that are made unasked, and how many of each kind are kept."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.utils import timezone

from backups.schema import holds_records
from backups.writing import save_backup
from common.months import today

DAILY, BEFORE_UPGRADE, BEFORE_RESTORE = "daily", "before-upgrade", "before-restore"
MOST_KEPT = {DAILY: 14, BEFORE_UPGRADE: 5, BEFORE_RESTORE: 5}


def folder() -> Path:
    return Path(settings.DATA_FOLDER) / "backups"


def kept_backups() -> list[Path]:
    """Newest first."""
    return sorted(folder().glob("????-??-??-*.zip"), reverse=True)


def back_up(kind: str, sparing: Path | None = None) -> Path | None:
    """An empty database is not backed up, so that it never pushes a real backup out."""
    if not holds_records():
        return None
    folder().mkdir(exist_ok=True)
    path = folder() / f"{timezone.localtime():%Y-%m-%d-%H%M%S}-{kind}.zip"
    save_backup(path)
    for old in [each for each in kept_backups() if each.name.endswith(f"-{kind}.zip")][MOST_KEPT[kind] :]:
        if not (sparing and old.samefile(sparing)):
            # Windows cannot delete a file that is open, as for a download. The next backup will.
            with suppress(PermissionError):
                old.unlink(missing_ok=True)
    return path


def back_up_daily() -> bool:
    """Whether today's backup now exists."""
    return any(folder().glob(f"{today()}-*-{DAILY}.zip")) or back_up(DAILY) is not None


def back_up_before_migrating(plan: list[Any] | None = None, **_: Any) -> None:
    if plan:
        back_up(BEFORE_UPGRADE)
