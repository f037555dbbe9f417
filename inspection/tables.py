from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils.html import format_html

from common.months import Month
from common.web.forms import MonthField
from common.web.tables import NOWRAP, NUMERIC, Table
from installations.history import Change


class _MonthFilter(django_filters.Filter):
    field_class = MonthField


class HistoryFilter(django_filters.FilterSet):
    words = django_filters.CharFilter(label="Words", method="with_words")
    who = django_filters.CharFilter(label="Who", lookup_expr="icontains")
    month = _MonthFilter(label="About the month")
    since = django_filters.DateFilter(
        "at", "date__gte", label="Changed since", widget=forms.DateInput({"type": "date"})
    )

    def with_words(self, changes: QuerySet[Change], _: str, words: str) -> QuerySet[Change]:
        for word in words.split():
            changes = changes.filter(sentence__icontains=word)
        return changes


class HistoryTable(Table):
    at = tables.DateTimeColumn(verbose_name="When", format="M j, Y, g:i A", attrs=NOWRAP, order_by="pk")
    who = tables.Column()
    sentence = tables.Column("What", orderable=False)

    class Meta:
        attrs = {"class": "stacks"}

    def render_sentence(self, record: Change) -> str:
        asides = [record.reason and f"Reason: {record.reason}", record.source and f"Through {record.source}"]
        return format_html(
            "{} <div><small>{}</small></div>", record.sentence, " · ".join(filter(None, asides))
        )


class SignOffTable(Table):
    month = tables.Column(linkify=lambda record: record["url"], attrs=NOWRAP)
    status = tables.Column()
    signed = tables.Column("Sign-off")
    number = tables.Column("Version", attrs=NUMERIC)

    def render_month(self, value: Month) -> str:
        return value.name

    def render_status(self, value: Any) -> str:
        return render_to_string("parts/status.html", {"status": value})
