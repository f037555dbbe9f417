"""A stored installation as a Plant, the same thing that a plant file becomes."""

from common.faults import refusing_at
from common.web.database import consistent_read
from compliance.core.limits import Comparison, Limit, parse_pollutant
from compliance.core.plant import Permit, Plant
from emissions.services.loading import load_records
from installations.models import Installation
from materials.core.hap_list import HapList
from materials.core.own_chemicals import extended_list
from materials.services.loading import load_chemicals


@consistent_read()
def load_plant(installation: Installation) -> Plant:
    chemicals = load_chemicals(installation)
    hap_list = extended_list(chemicals)
    permit = Permit(
        installation.name,
        installation.code,
        installation.permit_number,
        load_limits(installation, hap_list),
        installation.report_days,
        installation.report_to,
        installation.warn_percent,
        installation.alert_emails,
    )
    dates = list(installation.cases.all())
    return Plant(
        permit,
        load_records(installation, hap_list),
        chemicals,
        {row.month: row.found_on for row in dates if row.found_on},
        {row.month: row.sent_on for row in dates if row.sent_on},
    )


def load_limits(installation: Installation, hap_list: HapList) -> tuple[Limit, ...]:
    limits = []
    for row in installation.limits.prefetch_related("scope__point"):
        with refusing_at(f"The {row}"):
            pollutant = parse_pollutant(hap_list, row.pollutant)
        scope = frozenset(each.point.code for each in row.scope.all())
        limits.append(Limit(pollutant, row.tons, Comparison(row.comparison), row.from_month, scope, row.pk))
    return tuple(limits)
