from decimal import Decimal

import django_tables2 as tables
from django.http import HttpRequest
from django.utils.html import format_html

from accounts.access import frame
from common.months import Month, long_date, today
from common.numbers import plain
from common.web.tables import NOWRAP, NUMERIC, Table
from emissions.core.methods import METHODS, OwnMethod
from emissions.models import EmissionPoint, Refit


def _edit_link(point: EmissionPoint, request: HttpRequest) -> str | None:
    return point.installation.url("edit-point", point.pk) if frame(request)["can"]["administrator"] else None


def _as_today(point: EmissionPoint) -> EmissionPoint | Refit:
    begun = [each for each in point.refits.all() if Month.of(each.effective) <= Month.of(today())]
    return begun[-1] if begun else point


class PointTable(Table):
    code = tables.Column("ID", attrs=NOWRAP, linkify=lambda record, table: _edit_link(record, table.request))
    description = tables.Column()
    method = tables.Column("Usual method")
    stack = tables.Column()
    stack_percent = tables.Column("Through a stack", attrs=NUMERIC, orderable=False, default="Not given")
    control_percent = tables.Column("Add-on control", attrs=NUMERIC)

    def render_code(self, record: EmissionPoint) -> str:
        return f"{record.code} (retired)" if record.retired else record.code

    def render_method(self, value: str, record: EmissionPoint | None = None) -> str:
        now = record and _as_today(record)
        if not isinstance(now, Refit):
            return _label(value)
        return format_html(
            "{}<br><small>Last changed on {}</small>", _label(now.method), long_date(now.effective)
        )

    def render_stack_percent(self, value: Decimal) -> str:
        return f"{plain(value)}%"

    def render_control_percent(self, value: Decimal, record: EmissionPoint | None = None) -> str:
        percent = _as_today(record).control_percent if record else value
        return f"{plain(percent)}%" if percent else "None"


def _label(name: str) -> str:
    return (METHODS.get(name) or OwnMethod(name)).label
