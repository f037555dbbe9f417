from typing import Any

import django_filters
import django_tables2 as tables
from django.template.defaultfilters import filesizeformat
from django.urls import reverse

from common.web.tables import NOWRAP, NUMERIC, Table
from documents.models import Document, Kind


class DocumentFilter(django_filters.FilterSet):
    name = django_filters.CharFilter(label="File name", lookup_expr="icontains")
    kind = django_filters.ChoiceFilter(label="Kind", choices=Kind.choices, empty_label="Any")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.queryset.filter(kind=Kind.MANIFEST).exists():
            self.filters["kind"].extra["choices"] = [x for x in Kind.choices if x[0] != Kind.MANIFEST]


class DocumentTable(Table):
    name = tables.Column(
        "File", linkify=lambda record: reverse("document", args=[record.installation_id, record.pk])
    )
    kind = tables.Column()
    subject = tables.Column("Belongs to")
    note = tables.Column()
    added_at = tables.DateTimeColumn(verbose_name="Added", format="M j, Y", attrs=NOWRAP)
    size = tables.Column("Size", attrs=NUMERIC)

    def render_kind(self, record: Document) -> str:
        return str(Kind(record.kind).label)

    def render_size(self, value: int) -> str:
        return filesizeformat(value)
