"""Where one limit stands in one month, and how that comes about."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.access import needs
from accounts.models import Role
from common.months import Month
from common.numbers import figure
from compliance.chart import MONTHS_SHOWN, charts
from compliance.core.calendar import is_on_record, present_month
from compliance.core.status import Standing
from compliance.core.working import Part, Working
from compliance.part_table import PartTable
from compliance.services.loading import load_plant
from compliance.services.spans import around
from installations.models import Installation


@needs(Role.VIEWER)
def condition_page(request: HttpRequest, installation: Installation, month: Month, pk: int) -> HttpResponse:
    get_object_or_404(installation.limits, pk=pk)
    plant = load_plant(installation, around(month, MONTHS_SHOWN))
    if not is_on_record(plant, month):
        raise Http404
    standing, limit = Standing(plant, month), next(each for each in plant.permit.limits if each.pk == pk)
    context: dict[str, Any] = {"plant": plant, "standing": standing, "limit": limit}
    if condition := standing.condition_like(limit):
        check = next((x for x in condition.checks if str(x.hap) == request.GET.get("hap")), condition.check)
        working = Working(condition, check)
        rows = [_row(installation, part, check.decimals + 1) for part in working.parts]
        table = PartTable.shown(
            request, rows, order_by="-value", empty_text="No line counts under this limit."
        )
        table.fit(check, any(part.line.waste_share for part in working.parts))
        context |= {
            "limit": condition.limit,
            "condition": condition,
            "check": check,
            "working": working,
            "table": table,
            "chart": charts(plant, standing, present_month(plant), [check])[0],
        }
    return render(request, "compliance/condition.html", context)


def _row(installation: Installation, part: Part, decimals: int) -> dict[str, Any]:
    line = part.line
    return {
        "month": line.usage.month,
        "point": line.point.code,
        "material": line.material.name,
        "method": line.process.method.value,
        "used": line.throughput_lb,
        "waste": line.waste_lb or None,
        "value": part.value,
        "shown": figure(part.value, decimals),
        "url": installation.url("line", line.usage.pk),
    }
