from dataclasses import dataclass

from django import template

from compliance.core.calendar import doubts_on_record
from compliance.core.condition import gauge_for
from compliance.core.doubts import Topic
from compliance.services.loading import load_limits, load_plant
from emissions.core.gauges import PLAIN
from materials.services.loading import load_hap_list

register = template.Library()


@dataclass(frozen=True)
class Needs:
    """What the limits need to know of the months before the first."""

    haps_are_optional: bool
    questions: list[str]


@register.simple_tag(takes_context=True)
def earlier_needs(context: template.Context) -> Needs:
    """For the opening totals' page, which is below the limits and cannot read them."""
    installation = context["installation"]
    limits = load_limits(installation, load_hap_list(installation))
    by_haps = [gauge_for(each, limits) == PLAIN for each in limits if each.period.length > 1]
    doubts = () if all(by_haps) else doubts_on_record(load_plant(installation))
    return Needs(
        bool(limits) and not any(by_haps),
        [each.question for each in doubts if each.topic is Topic.EARLIER_AMOUNT],
    )
