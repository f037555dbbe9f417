"""A log of who may get in, kept outside the database so that it outlives a damaged or restored one."""

import json
import logging
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from accounts.models import Membership, User
from api.models import Token
from backups.folders import is_connected, second_folder
from backups.holdings import person_key

NAME = "hapledger-access.log"
REVOKED, PASSWORD = "revoked", "password"
PERSONAL = ("is_active", "is_superuser", PASSWORD)  # fields of a user

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Entry:
    at: datetime
    whose: str  # a token's digest, or a `person_key`
    what: str  # REVOKED, one of PERSONAL, or a `role_in`
    value: str | bool


def role_in(installation_id: int) -> str:
    return f"role in {installation_id}"


def key_of(user: User) -> str:
    return person_key(user.pk, user.date_joined)


def entries_in(folder: Path) -> list[Entry]:
    entries = []
    with suppress(OSError):
        for line in (folder / NAME).read_bytes().splitlines():
            with suppress(ValueError, TypeError):  # a line that a crash cut short
                at, whose, what, value = json.loads(line)
                entries.append(Entry(datetime.fromisoformat(at).astimezone(), str(whose), str(what), value))
    return entries


def add(entries: Iterable[Entry]) -> None:
    try:
        _append(Path(settings.DATA_FOLDER), entries)
    except OSError:
        log.exception("A change of access could not be noted outside the database.")
    with suppress(OSError):  # the next backup tries again, and reports it
        if (second := second_folder()) and is_connected(second):
            copy_log_into(second)


def copy_log_into(second: Path) -> None:
    _append(second, (each for each in entries_in(Path(settings.DATA_FOLDER)) if each.what != PASSWORD))


def _append(folder: Path, entries: Iterable[Entry]) -> None:
    known = entries_in(folder)
    lines = [
        json.dumps([each.at.isoformat(), each.whose, each.what, each.value])
        for each in entries
        if each not in known
    ]
    if lines:
        with open(folder / NAME, "ab", opener=lambda path, flags: os.open(path, flags, 0o600)) as file:
            file.write(
                "".join(f"\n{line}" for line in lines).encode()
            )  # never joins a line that was cut short
            file.flush()
            os.fsync(file.fileno())


def _note(whose: str, values: dict[str, Any]) -> None:
    if values:
        transaction.on_commit(lambda: add(Entry(timezone.now(), whose, *each) for each in values.items()))


def token_revoked(token: Token, **_: Any) -> None:
    _note(token.digest, {REVOKED: True})


def user_saved(instance: User, update_fields: Iterable[str] | None, **_: Any) -> None:
    saved = [name for name in PERSONAL if update_fields is None or name in update_fields]
    _note(key_of(instance), {name: getattr(instance, name) for name in saved})


def user_deleted(instance: User, **_: Any) -> None:
    _note(key_of(instance), {"is_active": False})


def role_saved(instance: Membership, **_: Any) -> None:
    _note(key_of(instance.user), {role_in(instance.installation_id): instance.role})


def role_deleted(instance: Membership, origin: object, **_: Any) -> None:
    # A deleted plant that is restored comes back with its people.
    if getattr(origin, "model", type(origin)) is Membership:
        _note(key_of(instance.user), {role_in(instance.installation_id): ""})
