from typing import Any

from django import template

from backups.folders import both_folders
from backups.health import health_of

register = template.Library()


@register.inclusion_tag("backups/notice.html", takes_context=True)
def backup_notice(context: template.Context) -> dict[str, Any]:
    """For the site's administrator and a plant's, and only while something is wrong."""
    can_mend = getattr(context.get("user"), "is_superuser", False)
    if not (can_mend or (context.get("can") or {}).get("administrator")):
        return {}
    wrong = (each for each in map(health_of, both_folders()) if each.trouble or each.is_overdue)
    return {"health": next(wrong, None), "can_mend": can_mend}
