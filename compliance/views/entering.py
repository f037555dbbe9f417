"""What the pages for entering a month have in common."""

from django.http import Http404

from common.months import Month
from compliance.core.calendar import is_on_record
from compliance.core.plant import Plant
from compliance.services.loading import load_plant
from compliance.services.spans import for_entering
from installations.models import Installation


def plant_holding(installation: Installation, month: Month) -> Plant:
    plant = load_plant(installation, for_entering(month))
    if not is_on_record(plant, month):
        raise Http404
    return plant


def neighbors(plant: Plant, month: Month) -> dict[str, Month | None]:
    beside = {"earlier": month - 1, "later": month + 1}
    return {name: each if is_on_record(plant, each) else None for name, each in beside.items()}
