"""Where automatic backups are kept: in the data folder, and in a second folder if one is set.

The second is named in a file, not in the database: it belongs to this computer, and is needed most when the
database cannot be read.
"""

import os
import shutil
from pathlib import Path

from django.conf import settings

from backups.checking import read_back
from backups.drafts import drafted, write_text
from common.faults import Problem

# An unplugged disk can leave an empty folder of the same name on the local one. That folder lacks this file.
MARKER = "hapledger-backups.txt"
MARKER_TEXT = (
    "HAP Ledger copies its backups here while this file is here. To use one: hapledger restore FILE\n"
)


def folder() -> Path:
    return Path(settings.DATA_FOLDER) / "backups"


def kept_backups(within: Path | None = None) -> list[Path]:
    """Newest first."""
    try:
        return sorted((within or folder()).glob("????-??-??-*.zip"), reverse=True)
    except OSError:
        return []


def second_folder() -> Path | None:
    try:
        named = _setting().read_text(encoding="utf-8", errors="replace").strip()
    except FileNotFoundError:
        return None
    return Path(named) if named else None


def both_folders() -> list[Path]:
    return [folder(), *filter(None, [second_folder()])]


def is_connected(second: Path) -> bool:
    return os.path.isfile(second / MARKER)  # noqa: PTH113  (Path.is_file raises for a share that is down)


def check_connected(second: Path) -> None:
    if not is_connected(second):
        raise Problem(
            "The folder is not there, or is not the one that was set.",
            "Connect its disk, or set the folder again.",
        )


def is_on_the_same_disk(second: Path) -> bool:
    try:
        return second.stat().st_dev == Path(settings.DATA_FOLDER).stat().st_dev
    except OSError:
        return False


def set_second_folder(second: Path | None) -> None:
    """The folder is never created: a mistyped or unplugged one would then sit on the local disk."""
    try:
        if second:
            _check_usable(second)
            write_text(second / MARKER, MARKER_TEXT)
        write_text(_setting(), str(second or ""))
    except OSError as error:
        raise Problem(
            f"Nothing can be written there ({error.strerror}).",
            "Choose a folder that HAP Ledger may write to.",
        ) from None


def _check_usable(second: Path) -> None:
    if not second.is_absolute():
        raise Problem("That is not a whole path.", r"Write it like E:\Backups or /mnt/backups.")
    if not second.is_dir():
        raise Problem(
            "The computer that runs HAP Ledger has no such folder.", "Connect its disk, or create it first."
        )
    if second.resolve().is_relative_to(Path(settings.DATA_FOLDER).resolve()):
        raise Problem("That is in the data folder, and would be lost with it.", "Choose one on another disk.")
    if second == second_folder() and not is_connected(second) and is_on_the_same_disk(second):
        raise Problem(
            "The backups are gone from this folder, and it is on the same disk as the records.",
            "Connect its disk. To use it as it is, save an empty box first.",
        )


def copy_into(second: Path, backup: Path) -> Path:
    with (
        backup.open("rb") as source,
        drafted(second, lambda output: shutil.copyfileobj(source, output)) as draft,
    ):
        read_back(draft)
        return draft.replace(second / backup.name)


def _setting() -> Path:
    return Path(settings.DATA_FOLDER) / "second-backup-folder"
