"""What follows every change, inside its transaction."""

from typing import Any

from django.dispatch import Signal

from common.faults import Refused
from compliance.services.cases import keep_cases
from compliance.services.duties import keep_notices
from compliance.services.loading import load_plant
from emissions.core.checks import faults_in
from emissions.services.answers import drop_lapsed_answers
from installations.models import Installation

# Sent with `installation`, the sound `plant`, the `changes` and `before`, for sign-off and alerts to act on.
reviewed = Signal()


def review_change(
    installation: Installation, changes: list[str], before: dict[str, Any] | None = None, **_: Any
) -> None:
    """Refuses a change that leaves any record impossible to calculate, and keeps cases and notices in step."""
    plant = load_plant(installation)
    if faults := list(faults_in(plant.records)):
        raise Refused(faults)
    drop_lapsed_answers(installation, plant.records)
    keep_cases(installation, plant, changes)
    keep_notices(installation, plant)
    reviewed.send(Installation, installation=installation, plant=plant, changes=changes, before=before or {})
