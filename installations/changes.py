"""Every write to an installation's records goes through `changing`."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from django.db import models, transaction
from django.dispatch import Signal

from installations.actor import Actor, acting
from installations.history import Recorded, add_all
from installations.local_time import local_time
from installations.models import Installation

M = TypeVar("M", bound=models.Model)
R = TypeVar("R", bound=Recorded)

# Sent once the installation is locked, with `installation` and `before`, a dict in which to note how things stand.
about_to_change = Signal()
# Sent before the commit, with those two and the history's sentences as `changes`. A receiver that raises
# undoes the change, which is how the apps above this one keep a change to a material from breaking a month.
changed = Signal()

_is_changing = ContextVar("is_changing", default=False)


@contextmanager
def changing(installation: Installation) -> Iterator[None]:
    """One inside another is part of it."""
    if _is_changing.get():
        yield
        return
    token = _is_changing.set(True)
    try:
        with transaction.atomic():
            # One writer per installation at a time, so that each sees all that came before it.
            locked = Installation.objects.select_for_update().filter(pk=installation.pk)
            stored = locked.get()
            history, latest = stored.history, latest_change(installation)
            before: dict[str, Any] = {}
            with local_time(stored):
                about_to_change.send(Installation, installation=stored, before=before)
                yield
            changes = list(history.filter(pk__gt=latest).order_by("pk").values_list("sentence", flat=True))
            with local_time(stored := locked.get()):  # the change may be to the time zone
                changed.send(Installation, installation=stored, changes=changes, before=before)
    finally:
        _is_changing.reset(token)


def latest_change(installation: Installation) -> int:
    """Grows with every change, so it tells whether what was read earlier still holds."""
    return installation.history.values_list("pk", flat=True).first() or 0


def review_now(installation: Installation) -> None:
    """A change of nothing, for what follows from the date alone."""
    with acting(**vars(Actor())), changing(installation):
        pass


def assign(record: M, **values: Any) -> M:
    """Saves only if something differs, so that repeating a change leaves no trace."""
    is_new = record.pk is None
    differing = [name for name, value in values.items() if is_new or getattr(record, name) != value]
    for name in differing:
        setattr(record, name, values[name])
    if is_new:
        record.save()
    elif differing:
        record.save(update_fields=differing)
    return record


def replace_rows(
    stored: Iterable[R], wanted: Iterable[dict[str, Any]], identity: tuple[str, ...], new: Callable[[], R]
) -> None:
    """Makes the stored rows the wanted ones. A row whose `identity` fields match is edited, not made anew."""
    spare: dict[tuple[Any, ...], list[R]] = {}
    for row in stored:
        spare.setdefault(tuple(getattr(row, name) for name in identity), []).append(row)
    # Rows that are as wanted are claimed first, so that removing one of several alike leaves the rest alone.
    unclaimed = []
    for values in wanted:
        alike = spare.get(tuple(values[name] for name in identity), [])
        if same := next((row for row in alike if _holds(row, values)), None):
            alike.remove(same)
            assign(same, **values)
        else:
            unclaimed.append((alike, values))
    added = []
    for alike, values in unclaimed:
        if alike:
            assign(alike.pop(0), **values)
        else:
            added.append(row := new())
            for name, value in values.items():
                setattr(row, name, value)
    for rows in spare.values():
        for row in rows:
            row.delete()
    add_all(added)


def _holds(row: Recorded, values: dict[str, Any]) -> bool:
    return all(getattr(row, name) == value for name, value in values.items() if name != "position")
