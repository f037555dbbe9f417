from django import template

from intake.core.effect import Effect
from intake.core.lines import summed

register = template.Library()
register.filter("added_up", summed)


@register.filter
def all_rolling(effects: list[Effect]) -> bool:
    """Then the unit goes in the heading."""
    return all(each.after.has_only_rolling_totals for each in effects)
