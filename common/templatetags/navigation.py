from django import template
from django.utils.html import format_html

register = template.Library()


@register.simple_tag(takes_context=True)
def tab(context: template.Context, label: str, route: str, *also: str) -> str:
    """A link that is marked on its own page, on the pages under its address, and on the routes in `also`."""
    request, installation = context["request"], context["installation"]
    address = installation.url(route)
    is_under = request.path.startswith(address) and address != installation.get_absolute_url()
    return _link(address, label, is_here=is_under or request.resolver_match.url_name in (route, *also))


@register.simple_tag(takes_context=True)
def pill(context: template.Context, label: str, route: str) -> str:
    """A link that is marked on its own page alone."""
    address = context["installation"].url(route)
    return _link(address, label, is_here=context["request"].path == address)


def _link(address: str, label: str, is_here: bool) -> str:
    return format_html(
        '<a href="{}" aria-current="{}">{}</a>', address, "page" if is_here else "false", label
    )
