from decimal import Decimal
from typing import Any

from django import template

from compliance.core.options import passes_rounded
from compliance.services.loading import load_limits
from compliance.services.rule_duties import subparts_unchecked
from materials.services.loading import load_hap_list

register = template.Library()
register.filter(passes_rounded)


@register.filter
def magnitude(value: Decimal) -> Decimal:
    return abs(value)


@register.inclusion_tag("compliance/options/offer_of_checks.html", takes_context=True)
def offer_of_checks(context: template.Context) -> dict[str, Any]:
    """To a plant whose federal limits came without their checks, as they do from a plant file."""
    installation, plant = context["installation"], context.get("plant")
    limits = plant.permit.limits if plant else load_limits(installation, load_hap_list(installation))
    return {
        "installation": installation,
        "can": context["can"],
        "csrf_token": context.get("csrf_token"),
        "subparts": subparts_unchecked(installation, limits),
    }
