"""A file between its upload and its import. Nothing here touches the records."""

from dataclasses import replace
from datetime import timedelta
from functools import reduce
from typing import Any

from django.utils import timezone

from common.tables.cells import Grid
from common.tables.grids import read_grids
from installations.actor import current_actor
from installations.models import Installation
from intake.core.answers import Answers
from intake.models import Batch

KEPT_UNFINISHED = timedelta(days=14)


def start_batch(installation: Installation, name: str, content: bytes) -> Batch:
    installation.batches.filter(imported_at=None, uploaded_at__lt=timezone.now() - KEPT_UNFINISHED).delete()
    return installation.batches.create(name=name, content=content, who=current_actor().name)


def grids_of(batch: Batch) -> list[Grid]:
    return read_grids(batch.name, bytes(batch.content))


def answer(batch: Batch, **answers: Any) -> None:
    batch.said = replace(batch.answers, **answers).as_data
    Batch.objects.filter(pk=batch.pk, imported_at=None).update(said=batch.said)


def remembered(installation: Installation) -> Answers:
    """From the imports that stand. One that was undone may have been undone for a wrong match."""
    standing = installation.batches.filter(undone_at=None).exclude(imported_at=None).order_by("imported_at")
    return reduce(
        Answers.then, (Answers(**said) for said in standing.values_list("said", flat=True)), Answers()
    )


def discard(batch: Batch) -> None:
    Batch.objects.filter(pk=batch.pk, imported_at=None).delete()
