from typing import Any

from django import template

from compliance.answers import questions_for
from compliance.core.status import Standing

register = template.Library()

MOST_UNFOLDED = 3


@register.inclusion_tag("compliance/doubts/panel.html", takes_context=True)
def doubts_panel(context: template.Context, standing: Standing, with_summary: bool = False) -> dict[str, Any]:
    """The doubts of a month's window, each with its answers. That the month is running is said beside its status."""
    installation, request = context["installation"], context["request"]
    questions = questions_for(installation, standing.plant, standing.asked, request.role)
    shown = len(questions) if len(questions) <= MOST_UNFOLDED + 1 else MOST_UNFOLDED
    return {
        "installation": installation,
        "csrf_token": context.get("csrf_token"),
        "standing": standing,
        "with_summary": with_summary,
        "questions": questions,
        "first": questions[:shown],
        "rest": questions[shown:],
        "window": standing.month,
        "back": request.path,
    }
