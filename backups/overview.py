"""Each folder's backups for the settings page, which looks at the disks as they are now."""

import os
from dataclasses import dataclass
from datetime import datetime

from backups.folders import both_folders, check_connected, is_on_the_same_disk
from backups.health import Health, health_of
from common.faults import Problem


@dataclass(frozen=True)
class FolderRow:
    health: Health
    made_at: datetime | None
    trouble: str
    shares_the_disk: bool = False


def folder_rows() -> list[FolderRow]:
    return [_row(health_of(each)) for each in both_folders()]


def _row(health: Health) -> FolderRow:
    if health.is_second:
        try:
            check_connected(health.folder)
        except Problem as problem:
            return FolderRow(health, health.made_at, str(problem))
    if health.last_good and not os.access(health.last_good, os.R_OK):
        return FolderRow(
            health, None, health.trouble or "The last backup is gone from the folder. Back up now."
        )
    return FolderRow(
        health, health.made_at, health.trouble, health.is_second and is_on_the_same_disk(health.folder)
    )
