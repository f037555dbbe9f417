"""Noticing that someone else has saved what a person still had open."""

import hashlib
from collections.abc import Collection, Mapping
from typing import Any

from common.faults import Problem

MOST_VALUES_SHOWN = 12


class Conflict(Problem):
    def __init__(self, theirs: str = "") -> None:
        super().__init__(
            "Someone else changed this while you had it open, so yours is not saved. "
            f"It now has {theirs or 'what you typed'}.",
            "Save again to replace that, or open the page afresh to start from it.",
        )


def digest_of(stored: Mapping[str, Any]) -> str:
    return hashlib.sha256(repr(stored).encode()).hexdigest()[:32]


def check_unchanged(seen: str, stored: Mapping[str, Any], agreeing: Collection[str] = ()) -> None:
    """Under the installation's lock. `stored` is by label, and `seen` is the digest that the page was given."""
    if seen != digest_of(stored):
        theirs = [
            f"{label}: {'blank' if value in (None, '') else value}"
            for label, value in stored.items()
            if label not in agreeing
        ]
        more = len(theirs[MOST_VALUES_SHOWN:])
        raise Conflict("; ".join(theirs[:MOST_VALUES_SHOWN]) + (f"; and {more} more" if more else ""))
