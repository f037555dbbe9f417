"""Every write to an installation's records goes through `changing`."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from django.db import models, transaction
from django.dispatch import Signal

from installations.models import Installation

M = TypeVar("M", bound=models.Model)

# Sent with `installation` before the commit. A receiver that raises Refused undoes the change, which is how
# the apps above this one keep a change to a material from breaking a month.
changed = Signal()


@contextmanager
def changing(installation: Installation) -> Iterator[None]:
    with transaction.atomic():
        # One writer per installation at a time, so that each sees all that came before it.
        locked = Installation.objects.select_for_update().filter(pk=installation.pk)
        locked.get()
        yield
        changed.send(Installation, installation=locked.get())


def assign(record: M, **values: Any) -> M:
    """Saves only if something differs, so that repeating a change leaves no trace."""
    if record.pk is None or any(getattr(record, name) != value for name, value in values.items()):
        for name, value in values.items():
            setattr(record, name, value)
        record.save()
    return record


def replace_rows(
    stored: Iterable[M], wanted: Iterable[dict[str, Any]], identity: tuple[str, ...], new: Callable[[], M]
) -> None:
    """Makes the stored rows the wanted ones. A row whose `identity` fields match is edited, not made anew."""
    spare: dict[tuple[Any, ...], list[M]] = {}
    for row in stored:
        spare.setdefault(tuple(getattr(row, name) for name in identity), []).append(row)
    for values in wanted:
        alike = spare.get(tuple(values[name] for name in identity))
        assign(alike.pop(0) if alike else new(), **values)
    for rows in spare.values():
        for row in rows:
            row.delete()
