from decimal import Decimal
from typing import Any

import django_tables2 as tables
from django.template.loader import render_to_string
from django.utils.html import format_html

from common.months import Month
from common.numbers import figure
from common.web.tables import NOWRAP, NUMERIC, NUMERIC_WIDE_ONLY, WIDE_ONLY, FigureColumn, Table
from compliance.core.limits import Limit

Row = dict[str, Any]


def _link(record: Row) -> str | None:
    url: str | None = record["url"]
    return url


class LimitTable(Table):
    """A row reads as the limit's sentence."""

    name = tables.Column("Limit on", accessor="limit", order_by="limit__name")
    rule = tables.Column("Allowed", accessor="limit", order_by="limit__amount")
    citation = tables.Column("Condition", accessor="limit", order_by="limit__citation")
    from_month = tables.Column("In force", accessor="limit", order_by="limit__from_month")
    edit = tables.Column("", empty_values=(), orderable=False, linkify=_link, attrs=NUMERIC)

    class Meta:
        attrs = {"class": "limits stacks"}

    def render_name(self, value: Limit, record: Row) -> str:
        name = (
            format_html('<a href="{}">{}</a>', record["url"], value.what()) if record["url"] else value.what()
        )
        note = '{} <small class="warn">Matches none of your materials yet</small>'
        return format_html(note, name) if record.get("is_unmatched") else name

    def render_rule(self, value: Limit) -> str:
        rule, when = value.rule, value.sentence.removeprefix(f"{value.what()}: {value.rule}")
        words = format_html("<b>{}</b>{}", rule[0].upper() + rule[1:], when)
        return format_html("{} <small>{}</small>", words, value.test.explanation) if value.test else words

    def render_citation(self, value: Limit) -> str:
        return format_html("{} <small>{}</small>", value.citation, value.label)

    def render_from_month(self, value: Limit) -> str:
        first, last = value.from_month, value.to_month
        if first and last:
            return f"{first.name} to {last.name}"
        return f"From {first.name}" if first else f"Through {last.name}" if last else "Every month"

    def render_edit(self, record: Row) -> str:
        return "Edit" if record["url"] else ""


class MonthTable(Table):
    month = tables.Column(linkify=_link, attrs=NOWRAP)
    status = tables.Column(linkify=lambda record: record.get("status_url"))
    entry = tables.Column(attrs=NOWRAP)
    pounds = FigureColumn(
        "All HAPs, lb", 0, attrs=NUMERIC_WIDE_ONLY, linkify=lambda record: record.get("pounds_url")
    )
    largest = tables.Column(
        "Largest HAP in 12 months, tons",
        attrs=NUMERIC_WIDE_ONLY,
        linkify=lambda record: record.get("largest_url"),
    )
    combined = tables.Column(
        "All HAPs in 12 months, tons",
        attrs=NUMERIC_WIDE_ONLY,
        linkify=lambda record: record.get("combined_url"),
    )

    def render_month(self, value: Month) -> str:
        return value.name

    def render_largest(self, record: Row) -> str:
        return format_html(
            "<small>{}</small> {}", record["hap"], record["standing"].shown_tons(record["hap"])
        )

    def render_combined(self, record: Row) -> str:
        return str(record["standing"].shown_tons(None))

    def render_status(self, value: str, record: Row) -> str:
        return render_to_string(
            "parts/status.html", {"status": value, "is_running": record["standing"].is_running}
        )


class SourceTable(Table):
    month = tables.Column(attrs=NOWRAP)
    point = tables.Column(attrs=NOWRAP)
    group = tables.Column("Material", linkify=_link)
    detail = tables.Column("Method", attrs=WIDE_ONLY)
    used = FigureColumn("Used, lb", attrs=NUMERIC_WIDE_ONLY)
    factor = tables.Column("Factor, lb/lb", attrs=NUMERIC_WIDE_ONLY)
    pounds = FigureColumn("Emitted, lb", linkify=_link)

    def render_month(self, value: Month) -> str:
        return value.short_name

    def render_factor(self, value: Decimal) -> str:
        return figure(value, 5)
