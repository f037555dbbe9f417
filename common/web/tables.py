"""Sortable, paged lists."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet
from django.http import HttpRequest

from common.numbers import figure

NUMERIC = {"th": {"class": "num"}, "td": {"class": "num"}}
NOWRAP = {"td": {"class": "nowrap"}}
WIDE_ONLY = {"cell": {"class": "optional-column"}}
NUMERIC_WIDE_ONLY = {"cell": {"class": "num optional-column"}}
ROWS_PER_PAGE = 100


class Table(tables.Table):
    @classmethod
    def shown(cls, request: HttpRequest, rows: Iterable[Any], **options: Any) -> "Table":
        table = cls(rows if isinstance(rows, QuerySet) else list(rows), **options)
        tables.RequestConfig(request, paginate={"per_page": ROWS_PER_PAGE}).configure(table)
        return table


class FigureColumn(tables.Column):
    def __init__(self, verbose_name: str, decimals: int = 1, **options: Any) -> None:
        super().__init__(verbose_name, **{"attrs": NUMERIC, **options})
        self.decimals = decimals

    def render(self, value: Decimal) -> str:
        return figure(value, self.decimals)
