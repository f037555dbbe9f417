from typing import Any

from django import template

from common.months import Month
from inspection.models import Version
from inspection.services.amending import alterations

register = template.Library()


@register.simple_tag(takes_context=True)
def signed_version(context: template.Context, month: Month) -> Version | None:
    version: Version | None = context["installation"].versions.filter(month=month).defer("frozen").last()
    return version


@register.inclusion_tag("inspection/altered.html", takes_context=True)
def altered_notice(context: template.Context) -> dict[str, Any]:
    altered = alterations(context["installation"], context["plant"])
    return {name: context[name] for name in ("installation", "can", "csrf_token")} | {
        "months": [each.month for each in altered],
        "by_release": all(each.is_recalculation for each in altered),
    }
