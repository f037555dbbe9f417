from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from common.months import Month, today
from common.numbers import figure
from compliance.chart import MONTHS_SHOWN, charts
from compliance.core.calendar import is_on_record, months_owed, present_month
from compliance.core.check import Check, Status
from compliance.core.exceedances import unreported
from compliance.core.measures import TON
from compliance.core.status import Standing
from compliance.core.working import Working
from compliance.links import check_url, sources_url
from compliance.services.loading import load_plant
from compliance.services.spans import around
from emissions.core.ledger import Line
from emissions.core.sources import OPENING_TOTALS, Selection, shares, sources
from installations.models import Installation

MOST_CONTRIBUTORS = 6
DUTIES_AHEAD = timedelta(days=30)

Shares = list[tuple[str, Decimal, str, str]]  # a name, its percent, what it adds, and where to see that


@needs(Role.VIEWER)
def dashboard(request: HttpRequest, installation: Installation, month: Month | None = None) -> HttpResponse:
    plant = load_plant(installation, around(month, MONTHS_SHOWN))
    present = present_month(plant)
    if month and not is_on_record(plant, month):
        raise Http404
    standing = Standing(plant, month or present)
    records, running = plant.records, Month.of(today())
    context = {
        "plant": plant,
        "standing": standing,
        "present": present,
        "earlier": standing.month - 1 if standing.month > records.first_month else None,
        "later": standing.month + 1 if standing.month < present else None,
        "owed": months_owed(plant),
        "next_month": running if plant.ledger.is_missing(running) else None,
        "reports": unreported(plant),
        "duties": installation.duties.filter(done_on=None, due__lte=today() + DUTIES_AHEAD).order_by("due"),
        "charts": charts(plant, standing, present),
        "options_month": min(standing.month, plant.last_month_with_usage),
        "is_room_unknown": _is_room_unknown(standing),
        "hide_near": standing.month == present,
        **_contributors(installation, standing),
    }
    return render(request, "compliance/dashboard.html", context)


def _is_room_unknown(standing: Standing) -> bool:
    """Whether a federal option has no meter for want of records, and not because nothing was used."""
    metered = {check.limit for check in standing.tightest}
    lacking = (each.limit for each in standing.conditions if each.status is Status.INCOMPLETE)
    return any(x.test and (x.test.is_option or not metered) and x not in metered for x in lacking)


def _contributors(installation: Installation, standing: Standing) -> dict[str, Any]:
    """To the value that is closest to its limit."""
    closest = standing.closest
    if closest and not closest.limit.is_on_rolling_total:
        by_material, by_point = _to_a_limit(installation, standing, closest)
    else:
        by_material, by_point = _to_a_total(installation, standing, closest)
    return {
        "closest": closest,
        "shares_unit": "Tons" if not closest or closest.limit.unit == TON else closest.unit,
        "contributors": {"Materials": by_material, "Emission points": by_point} if by_material else {},
    }


def _to_a_total(
    installation: Installation, standing: Standing, closest: Check | None
) -> tuple[Shares, Shares]:
    records, chosen = standing.plant.records, Selection(standing.window[0], standing.month)
    if closest:
        chosen = replace(chosen, hap=closest.hap, scope=closest.limit.scope)
    found = sources(standing.plant.ledger, chosen)
    by_material, by_point = [], []
    for share in shares(found, chosen.hap, lambda source: source.group)[:MOST_CONTRIBUTORS]:
        narrowed = replace(chosen, material=share.name if share.name in records.materials else "")
        by_material.append(
            (share.name, share.percent, figure(share.tons, 2), sources_url(installation, narrowed))
        )
    for share in shares(found, chosen.hap, lambda source: source.point)[:MOST_CONTRIBUTORS]:
        point = records.points.get(share.name)
        narrowed = replace(chosen, scope=frozenset([point.code])) if point else chosen
        name = f"{point.code} {point.description}" if point else OPENING_TOTALS
        by_point.append((name, share.percent, figure(share.tons, 2), sources_url(installation, narrowed)))
    return by_material, by_point


def _to_a_limit(installation: Installation, standing: Standing, check: Check) -> tuple[Shares, Shares]:
    condition = standing.condition_like(check.limit)
    if not (condition and check.is_used_up):
        return [], []
    working, address = Working(condition, check), check_url(installation, check, standing.month)

    def rows(by: Callable[[Line], str]) -> Shares:
        found = working.shares(by)[:MOST_CONTRIBUTORS]
        return [(name, percent, figure(value, check.decimals), address) for name, percent, value in found]

    return rows(lambda x: x.material.name), rows(lambda x: f"{x.point.code} {x.point.description}")
