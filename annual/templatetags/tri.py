"""TRI on the dashboard, which belongs to an app below."""

from dataclasses import dataclass

from django import template

from annual.core.tri.outlook import Outlook, outlooks
from annual.core.tri.report import has_too_few_employees, too_few_employees
from compliance.core.plant import Plant

register = template.Library()


@dataclass(frozen=True)
class TriNotice:
    years: list[Outlook]
    exemption: str


@register.simple_tag(takes_context=True)
def tri_notice(context: template.Context, plant: Plant) -> TriNotice | None:
    """Of the present, whose page has loaded the last 24 months. A year whose duty is done needs no more words."""
    if not (found := outlooks(plant)):
        return None
    if plant.permit.employees is not None and has_too_few_employees(plant):
        return TriNotice(found[-1:], too_few_employees(plant.permit.employees))
    duties = context["installation"].duties.filter(
        key__in=[each.owed.key for each in found if each.has_ended]
    )
    done = set(duties.exclude(done_on=None).values_list("key", flat=True))
    years = [each for each in found if each.owed.key not in done]
    return TriNotice(years, "") if years else None
