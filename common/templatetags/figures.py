"""Numbers and months in templates. Django's own filters would round a small amount to zero."""

from decimal import Decimal

from django import template

from common import numbers
from common.months import month_runs

register = template.Library()


@register.filter
def figure(value: Decimal | None, decimals: int = 1) -> str:
    return numbers.figure(value, decimals) if isinstance(value, Decimal) else "—"


@register.filter
def exact(value: Decimal | None) -> str:
    return numbers.grouped(value) if isinstance(value, Decimal) else "—"


@register.filter
def brief(value: Decimal | None, decimals: int = 6) -> str:
    return numbers.brief(value, decimals) if isinstance(value, Decimal) else "—"


register.filter(month_runs)
