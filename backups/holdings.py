"""What a backup holds, in enough detail to tell whether another carries on from it.

People are never deleted and a plant's history only grows, so a later backup of the same records has all that an
earlier one has of both. A backup of other records, or of an older copy of these, does not.
"""

import json
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from backups.checking import UNREADABLE
from common.words import counted

Row = dict[str, Any]


def person_key(pk: int, joined: datetime) -> str:
    """Tells a person from one with the same number or name in another database."""
    return f"{pk} {joined.astimezone(UTC).isoformat()}"


@dataclass(frozen=True)
class Holdings:
    made_at: datetime
    digests: dict[str, str]  # of each part
    people: dict[str, Row]  # by `person_key`
    roles: dict[tuple[str, int], str]  # by person and plant
    revoked_tokens: dict[str, datetime]  # by digest
    plants: dict[int, Row]
    plants_with_usage: set[int]
    history: dict[int, set[tuple[int, str]]]  # by plant: each entry's number and time
    documents: dict[str, bool]  # by digest: whether the bytes still match it

    def lacks(self, other: "Holdings") -> list[str]:
        """What only `other` has, and would be lost with it."""
        spoiled = sum(
            other.documents.get(digest, False) for digest, sound in self.documents.items() if not sound
        )
        return [
            *self._records_lacking(other),
            *([f"{counted(spoiled, 'document')} undamaged"] if spoiled else []),
        ]

    def carries_on_from(self, other: "Holdings") -> bool:
        return not any(self._records_lacking(other))

    def _records_lacking(self, other: "Holdings") -> Iterator[str]:
        strangers = other.people.keys() - self.people.keys()
        is_same_site = bool(other.people) and not strangers
        for pk, plant in other.plants.items():
            theirs, ours = other.history.get(pk, set()), self.history.get(pk, set())
            if theirs & ours:
                if theirs - ours:
                    yield f"{counted(len(theirs - ours), 'change')} to {plant['name']}"
            elif not (is_same_site and (plant["is_demo"] or pk not in other.plants_with_usage)):
                yield f"the records of {plant['name']}"  # and it is not a plant that they were free to delete
        if strangers:
            yield counted(len(strangers), "user")


def holdings(path: Path) -> Holdings | None:
    """None if it cannot be read."""
    try:
        with zipfile.ZipFile(path) as archive:
            return _holdings(archive)
    except UNREADABLE:
        return None


def _holdings(archive: zipfile.ZipFile) -> Holdings:
    manifest = json.loads(archive.read("manifest.json"))
    digests = manifest["sha256"]

    def rows(table: str) -> Iterator[Row]:
        if (name := f"tables/{table}.jsonl") in digests:
            with archive.open(name) as lines:
                yield from map(json.loads, lines)

    people = {
        person_key(row["id"], datetime.fromisoformat(row["date_joined"])): row
        for row in rows("accounts.user")
    }
    keys = {row["id"]: key for key, row in people.items()}
    history: dict[int, set[tuple[int, str]]] = {}
    for row in rows("installations.change"):
        history.setdefault(row["installation_id"], set()).add((row["id"], row["at"]))
    return Holdings(
        made_at=datetime.fromisoformat(manifest["made_at"]),
        digests=digests,
        people=people,
        roles={
            (keys[row["user_id"]], row["installation_id"]): row["role"] for row in rows("accounts.membership")
        },
        revoked_tokens={
            row["digest"]: datetime.fromisoformat(row["revoked_at"])
            for row in rows("api.token")
            if row["revoked_at"]
        },
        plants={row["id"]: row for row in rows("installations.installation")},
        plants_with_usage={row["installation_id"] for row in rows("emissions.usageline")},
        history=history,
        documents={row["sha256"]: digests[row["data"]] == row["sha256"] for row in rows("documents.content")},
    )
