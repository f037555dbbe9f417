from typing import Any

from django import template

from common.months import Month, today
from compliance.core import caps
from compliance.services.loading import load_limits
from materials.core.sds import Material, Revision
from materials.services.classes import caps_content
from materials.services.loading import load_hap_list

register = template.Library()


@register.inclusion_tag("parts/warnings.html", takes_context=True)
def cap_warnings(context: template.Context, material: Material, revision: Revision) -> dict[str, Any]:
    """For the materials' pages, which are below the limits and cannot read them."""
    installation = context["installation"]
    if not caps_content(installation):
        return {}
    limits = load_limits(installation, load_hap_list(installation))
    return {"warnings": caps.cap_warnings(limits, material, revision, Month.of(today()))}
