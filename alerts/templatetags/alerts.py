from typing import Any

from django import template

from alerts.services.sending import mail_trouble

register = template.Library()


@register.inclusion_tag("alerts/trouble.html", takes_context=True)
def mail_notice(context: template.Context) -> dict[str, Any]:
    installation = context["installation"]
    trouble = "The demo plant sends no mail." if installation.is_demo else mail_trouble(installation)
    return {"trouble": trouble, "installation": installation, "user": context["user"], "can": context["can"]}
