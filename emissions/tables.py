from decimal import Decimal
from typing import Any

import django_tables2 as tables
from django.http import HttpRequest
from django.utils.html import format_html

from accounts.access import frame
from common.months import long_date
from common.numbers import plain
from common.web.tables import NUMERIC, Table
from emissions.core.methods import AnyMethod
from emissions.models import EmissionPoint


def _edit_link(point: EmissionPoint, request: HttpRequest) -> str | None:
    return point.installation.url("edit-point", point.pk) if frame(request)["can"]["administrator"] else None


class PointTable(Table):
    code = tables.Column("ID", linkify=lambda record, table: _edit_link(record["row"], table.request))
    description = tables.Column()
    method = tables.Column("Usual method")
    stack = tables.Column()
    control_percent = tables.Column("Add-on control", attrs=NUMERIC)

    def render_code(self, value: str, record: dict[str, Any]) -> str:
        return f"{value} (retired)" if record["retired"] else value

    def render_method(self, value: AnyMethod, record: dict[str, Any]) -> str:
        if not record["since"]:
            return value.label
        return format_html("{}<br><small>Last changed on {}</small>", value.label, long_date(record["since"]))

    def render_control_percent(self, value: Decimal) -> str:
        return f"{plain(value)}%" if value else "None"
