from decimal import Decimal

import django_tables2 as tables
from django.http import HttpRequest

from accounts.access import frame
from common.numbers import plain
from common.web.tables import NUMERIC, Table
from emissions.core.methods import Method
from emissions.models import EmissionPoint


def _edit_link(point: EmissionPoint, request: HttpRequest) -> str | None:
    return point.installation.url("edit-point", point.pk) if frame(request)["can"]["administrator"] else None


class PointTable(Table):
    code = tables.Column("ID", linkify=lambda record, table: _edit_link(record, table.request))
    description = tables.Column()
    method = tables.Column("Usual method")
    stack = tables.Column()
    control_percent = tables.Column("Add-on control", attrs=NUMERIC)

    def render_code(self, record: EmissionPoint) -> str:
        return f"{record.code} (retired)" if record.retired else record.code

    def render_method(self, value: str) -> str:
        return Method(value).label

    def render_control_percent(self, value: Decimal) -> str:
        return f"{plain(value)}%" if value else "None"
