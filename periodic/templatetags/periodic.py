from collections.abc import Iterable
from dataclasses import dataclass

from django import template

from common.months import Month, today
from compliance.core.deadlines import countdown
from compliance.models import Duty
from periodic.services.checks import Item, checklist

register = template.Library()
register.filter(countdown)


@dataclass(frozen=True)
class Due:
    reports: list[Duty]
    others: list[Duty]
    checks: list[Item]


@register.simple_tag(takes_context=True)
def whats_due(context: template.Context, duties: Iterable[Duty]) -> Due:
    """`duties` are those due soon. A recurring report joins them as soon as its period ends."""
    installation, soon = context["installation"], list(duties)
    ended = installation.duties.filter(done_on=None, period_to__lt=Month.of(today()))
    reports = {duty.pk: duty for duty in (*soon, *ended) if duty.term}
    return Due(
        sorted(reports.values(), key=lambda duty: duty.due or today()),
        [duty for duty in soon if not duty.term],
        sorted((x for x in checklist(installation, today()) if x.due_by), key=lambda x: x.due_by or today()),
    )


@register.simple_tag(takes_context=True)
def checks_today(context: template.Context) -> list[Item]:
    """Those that were ended come last."""
    return sorted(checklist(context["installation"], today()), key=lambda x: bool(x.practice.last_date))
