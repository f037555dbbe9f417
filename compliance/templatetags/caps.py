from typing import Any

from django import template

from common.months import Month, today
from compliance.core import caps
from compliance.core.measures import Measure
from compliance.services.loading import load_limits
from emissions.core.rules.rule import rule_tests
from installations.models import Installation
from materials.core.sds import Material, Revision
from materials.services.loading import load_hap_list

register = template.Library()


@register.inclusion_tag("parts/warnings.html", takes_context=True)
def cap_warnings(context: template.Context, material: Material, revision: Revision) -> dict[str, Any]:
    """For the materials' pages, which are below the limits and cannot read them."""
    installation = context["installation"]
    measures = [Measure.CONTENT, *(test.name for test in rule_tests())]
    if not installation.limits.filter(measure__in=measures).exists():
        return {}
    limits = load_limits(installation, load_hap_list(installation))
    methods = _methods(installation) if any(limit.test for limit in limits) else set()
    return {"warnings": caps.cap_warnings(limits, material, revision, Month.of(today()), methods)}


def _methods(installation: Installation) -> set[str]:
    """Of its points, now or at any time, and of its lines."""
    at_points = installation.points.filter(retired=False).values_list("method", "refits__method")
    of_lines = installation.usage.order_by().values_list("method").distinct()
    return {method for row in (*at_points, *of_lines) for method in row if method}
