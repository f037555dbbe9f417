from typing import Any

from django import template

from inspection.middleware import question_context
from inspection.services.amending import NeedsReason

register = template.Library()


@register.inclusion_tag("inspection/question.html", takes_context=True)
def before_and_after(context: template.Context, pending: NeedsReason) -> dict[str, Any]:
    """For a page that has a question of its own, so that both are answered at once."""
    return question_context(context["request"], pending) | {"is_headed": True}
