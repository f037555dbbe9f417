"""The records behind any total."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from common.numbers import figure
from compliance.core.calendar import present_month
from compliance.core.measures import TON
from compliance.forms.choosing import SourceFilter
from compliance.services.loading import load_plant
from compliance.tables import SourceTable
from emissions.core.ledger import window
from emissions.core.sources import SSM, Source, sources
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from installations.models import Installation
from materials.core.hap_list import Hap


@needs(Role.VIEWER)
def source_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    present = present_month(plant)
    filters = SourceFilter(request.GET, plant, plant.hap_list, window(present)[0], present)
    context: dict[str, Any] = {"plant": plant, "filters": filters}
    if filters.is_valid():
        chosen = filters.selection
        found = sources(plant.ledger, chosen)
        total = Tally.of(source.emitted for source in found)
        rows = (_source_row(installation, source, chosen.hap) for source in found)
        context |= {
            "chosen": chosen,
            "table": SourceTable.shown(
                request, rows, order_by="-pounds", empty_text="Nothing on record matches."
            ),
            "is_estimate": chosen.hap == VOC and total.voc_is_estimate,
            "pounds": total.pounds(chosen.hap),
            "tons": figure(
                total.tons(chosen.hap), 3, [x.amount for x in plant.permit.limits if x.unit == TON]
            ),
            "missing": [
                m for m in chosen.first.through(min(chosen.last, present)) if plant.ledger.is_missing(m)
            ],
        }
    return render(request, "compliance/sources.html", context)


def _source_row(installation: Installation, source: Source, hap: Hap | None) -> dict[str, Any]:
    row = vars(source) | {"pounds": source.emitted.pounds(hap)}
    if hap == VOC and source.emitted.voc_is_estimate:
        row["detail"] = f"{source.detail} (estimate)"
    if line := source.line:
        factor = line.lb_per_lb(hap)
        return row | {
            "used": line.throughput_lb,
            "factor": factor,
            "url": installation.url("line", line.usage.pk),
        }
    if source.group == SSM:
        return row | {"url": installation.url("month", source.month) + "#ssm"}
    return row | {"url": installation.url("opening-totals")}
