from decimal import ROUND_DOWN, Decimal
from typing import Any

from django import template

from common.faults import Refused
from common.months import Month
from compliance.core.calendar import present_month
from compliance.core.check import Check
from compliance.core.exceedances import exceedances
from compliance.core.status import Standing
from compliance.links import check_url, sources_url
from compliance.services.loading import load_plant
from compliance.services.spans import of_the_present
from emissions.core.ledger import WHOLE, Scope, window
from emissions.core.sources import Selection
from emissions.core.voc import VOC
from materials.core.hap_list import Hap

register = template.Library()

MOST_IN_BANNER = 3


@register.inclusion_tag("compliance/banner.html", takes_context=True)
def banner(context: template.Context) -> dict[str, Any]:
    """On every page of an installation: each exceedance not yet reported, and any limit that is near."""
    installation = context["installation"]
    try:
        plant = context.get("plant") or load_plant(installation, of_the_present)
    except Refused as refusal:
        return {"faults": refusal.faults}
    present = Standing(plant, present_month(plant))
    pressing = [each for each in exceedances(plant) if not each.sent_on or each.month == present.month][::-1]
    return {
        "installation": installation,
        "exceedances": pressing[:MOST_IN_BANNER],
        "more": len(pressing[MOST_IN_BANNER:]),
        "present": present,
        "hide_near": context.get("hide_near"),
    }


@register.simple_tag(takes_context=True)
def rolling_link(context: template.Context, month: Month, hap: Hap | None, scope: Scope = WHOLE) -> str:
    return sources_url(context["installation"], Selection(window(month)[0], month, hap, scope))


@register.simple_tag(takes_context=True)
def check_link(context: template.Context, check: Check, month: Month) -> str:
    return check_url(context["installation"], check, month)


@register.simple_tag(takes_context=True)
def month_link(context: template.Context, month: Month, hap: Hap | None) -> str:
    return sources_url(context["installation"], Selection(month, month, hap))


@register.simple_tag
def hap_rows(standing: Standing) -> list[dict[str, Any]]:
    return [
        {
            "hap": hap,
            "pounds": standing.month_total.pounds(hap),
            "tons": standing.shown_tons(hap, 3),
            "is_estimate": hap == VOC and standing.rolling.voc_is_estimate,
        }
        for hap in (*standing.rolling.haps, None, VOC)
    ]


@register.filter
def whole_percent(percent: Decimal) -> str:
    """Rounded down, so that 99.96% of a limit never reads as 100."""
    return f"{percent.to_integral_value(ROUND_DOWN):f}"
