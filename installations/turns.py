"""Reading an installation's records and then writing them, with nobody in between."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from installations.models import Installation


@contextmanager
def in_turn(installation: Installation) -> Iterator[None]:
    """It takes the lock that `changing` takes, and reads the installation afresh."""
    with transaction.atomic():
        installation.refresh_from_db(from_queryset=Installation.objects.select_for_update())
        yield
