"""The backups that are made unasked, and how many of each kind are kept."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from django.utils import timezone

from backups.access_log import copy_log_into
from backups.checking import NotReadBack, is_good
from backups.damage import check_file
from backups.drafts import clear_abandoned
from backups.folders import check_connected, copy_into, folder, kept_backups, second_folder
from backups.health import health_of, note_good, noting_failure
from backups.holdings import Holdings, holdings
from backups.schema import holds_records
from backups.writing import checked_draft
from common.faults import Problem
from common.months import today

DAILY, BEFORE_UPGRADE, BEFORE_RESTORE = "daily", "before-upgrade", "before-restore"
ON_STOPPING, ON_REQUEST = "on-stopping", "on-request"
MOST_KEPT = {DAILY: 14, BEFORE_UPGRADE: 5, BEFORE_RESTORE: 5, ON_STOPPING: 5, ON_REQUEST: 5}


def back_up(kind: str, sparing: Path | None = None, only_if_changed: bool = False) -> Path | None:
    """Gives the backup that holds the records as they are; an empty database gets none.

    A failure is noted for people to see. One in the second folder is not raised.
    """
    with noting_failure(folder()):
        check_file()
        if not holds_records():
            return None
        folder().mkdir(exist_ok=True)
        with checked_draft(folder()) as draft:
            path = _same_as(draft) if only_if_changed else None
            path = path or draft.replace(folder() / f"{timezone.localtime():%Y-%m-%d-%H%M%S}-{kind}.zip")
        _keep(path, sparing)
    _copy_to_second_folder(path, sparing)
    return path


def back_up_daily() -> bool:
    """Whether today's backup now exists. Called again, it makes up for whatever has failed since."""
    health = health_of(folder())
    todays = (path for path in kept_backups() if path.match(f"{today()}-*-{DAILY}.zip"))
    if (
        health.trouble
        or not health.last_good
        or not any(map(is_good, todays))
        or not is_good(health.last_good)
    ):
        return back_up(DAILY) is not None
    _copy_to_second_folder(health.last_good)
    return True


def back_up_before_migrating(plan: list[Any] | None = None, **_: Any) -> None:
    if plan:
        back_up(BEFORE_UPGRADE)


def _same_as(draft: Path) -> Path | None:
    last = health_of(folder()).last_good
    return last if last and is_good(last) and _held_by(last).digests == _held_by(draft).digests else None


def _copy_to_second_folder(path: Path, sparing: Path | None = None) -> None:
    if second := second_folder():
        with suppress(Problem, OSError, NotReadBack), noting_failure(second):
            check_connected(second)
            copy_log_into(second)
            copy = second / path.name
            _keep(copy if is_good(copy) else copy_into(second, path), sparing)


def _keep(newest: Path, sparing: Path | None) -> None:
    """Notes a backup that was read back, and lets the oldest of its kind go, but only those it makes needless."""
    held = _held_by(newest)
    note_good(newest, held.made_at)
    clear_abandoned(newest.parent)
    kind = next(each for each in MOST_KEPT if newest.name.endswith(f"-{each}.zip"))
    others = [path for path in kept_backups(newest.parent) if path.match(f"*-{kind}.zip") and path != newest]
    if len(others) < MOST_KEPT[kind]:
        return
    needless = [path for path in others if (theirs := holdings(path)) and not held.lacks(theirs)]
    for old in needless[MOST_KEPT[kind] - 1 :]:
        if not (sparing and old.samefile(sparing)):
            # Windows cannot delete a file that is open, as for a download. The next backup will.
            with suppress(PermissionError):
                old.unlink(missing_ok=True)


def _held_by(path: Path) -> Holdings:
    if (held := holdings(path)) is None:
        raise NotReadBack("It can no longer be opened.")
    return held
