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
from compliance.core.rule_condition import RuleCondition
from compliance.core.rule_working import RuleWorking
from compliance.core.status import Standing
from compliance.core.working import Working
from compliance.part_table import PartTable, RatedTable
from compliance.services.loading import load_plant
from compliance.services.spans import around
from emissions.core.ledger import Line
from installations.models import Installation

NO_LINE = "No line counts under this limit."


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
        if isinstance(condition, RuleCondition):
            context |= _of_a_rule(request, installation, RuleWorking(condition, check))
        else:
            context |= _of_a_limit(request, installation, Working(condition, check))
        context |= {
            "limit": condition.limit,
            "condition": condition,
            "check": check,
            "chart": charts(plant, standing, present_month(plant), [check])[0],
        }
    return render(request, "compliance/condition.html", context)


def _of_a_limit(request: HttpRequest, installation: Installation, working: Working) -> dict[str, Any]:
    check = working.check
    rows = [
        _row(installation, x.line) | {"value": x.value, "shown": figure(x.value, check.decimals + 1)}
        for x in working.parts
    ]
    table = PartTable.shown(request, rows, order_by="-value", empty_text=NO_LINE)
    table.fit(check, any(part.line.waste_share for part in working.parts))
    return {"working": working, "table": table}


def _of_a_rule(request: HttpRequest, installation: Installation, working: RuleWorking) -> dict[str, Any]:
    rows = [
        _row(installation, line)
        | {"weight": line.throughput_lb * x.rating.weight, "content": x.content}
        | {"method": x.stream.method, "value": x.figure, "limit": x.limit}
        for line, x in working.lines
    ]
    table = RatedTable.shown(request, rows, order_by="-month", empty_text=NO_LINE)
    table.fit(working.test)
    return {"working": working, "table": table}


def _row(installation: Installation, line: Line) -> dict[str, Any]:
    return {
        "month": line.usage.month,
        "point": line.point.code,
        "material": line.material.name,
        "method": line.process.method.value,
        "used": line.throughput_lb,
        "waste": line.waste_lb or None,
        "url": installation.url("line", line.usage.pk),
    }
