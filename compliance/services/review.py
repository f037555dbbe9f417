"""What follows every change, inside its transaction."""

from typing import Any

from common.faults import Refused
from common.months import today
from compliance.core.exceedances import exceedances
from compliance.services.loading import load_plant
from emissions.core.checks import faults_in
from installations.changes import assign
from installations.models import Installation


def review_change(installation: Installation, **_: Any) -> None:
    """Refuses a change that leaves any record impossible to calculate, and dates each new exceedance."""
    plant = load_plant(installation)
    if faults := list(faults_in(plant.records)):
        raise Refused(faults)
    over = [exceedance.month for exceedance in exceedances(plant)]
    installation.exceedances.filter(sent_on=None).exclude(month__in=over).delete()
    for month in over:
        row, _created = installation.exceedances.get_or_create(month=month)
        assign(row, found_on=row.found_on or today())
