from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.utils.html import format_html_join

from common.web.forms import pairs
from common.web.tables import NOWRAP, NUMERIC_WIDE_ONLY, WIDE_ONLY, FigureColumn, Table
from common.words import listed
from materials.core.hap_list import Chemical
from materials.core.sds import Kind


class MaterialFilter(django_filters.FilterSet):
    name = django_filters.CharFilter(label="Name", lookup_expr="icontains")
    kind = django_filters.ChoiceFilter(label="Kind", choices=pairs(Kind), empty_label="Any")
    retired = django_filters.BooleanFilter(
        label="Show", widget=forms.Select(choices=[("", "All"), ("false", "In use"), ("true", "Retired")])
    )


class MaterialTable(Table):
    name = tables.Column("Material", linkify=lambda record: record["url"])
    kind = tables.Column(attrs=NOWRAP)
    material_class = tables.Column("Class", attrs=WIDE_ONLY)
    haps = tables.TemplateColumn(verbose_name="HAPs in it", template_name="materials/haps_cell.html")
    density = FigureColumn("Density, lb/gal", 2, attrs=NUMERIC_WIDE_ONLY)
    effective = tables.DateColumn(
        verbose_name="Latest SDS",
        format="M j, Y",
        default="Undated",
        attrs={"cell": {"class": "nowrap optional-column"}},
    )

    def render_kind(self, value: str, record: dict[str, Any]) -> str:
        return f"{value} (retired)" if record["retired"] else value


class ChemicalTable(Table):
    name = tables.Column("Chemical")
    numbers = tables.Column("CAS number", attrs=NOWRAP)
    haps = tables.Column("Counts as")
    synonyms = tables.Column("Also called", orderable=False)

    def render_numbers(self, value: tuple[str, ...]) -> str:
        return format_html_join("", "<div>{}</div>", zip(value)) or "—"

    def render_haps(self, record: Chemical) -> str:
        verdict = "Listed HAP" if record.is_listing else listed(record.haps) or "Not a HAP"
        return f"{verdict}. {record.note}" if record.note else verdict

    def render_synonyms(self, value: tuple[str, ...]) -> str:
        return "; ".join(value)
