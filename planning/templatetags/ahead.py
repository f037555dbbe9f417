"""The room left and the forecast, on pages that belong to the apps below."""

from dataclasses import dataclass
from typing import Any

from django import template

from compliance.chart import Chart
from compliance.core.plant import Plant
from compliance.core.status import Standing
from emissions.forms.month import MonthForm
from planning.core.forecast import Forecast
from planning.core.headroom import Headroom
from planning.core.mix import open_month
from planning.reports import room_words
from planning.reports.parts import place
from planning.services.plans import load_forecast

register = template.Library()

register.simple_tag(room_words.amount_words)
register.simple_tag(room_words.condition_words)
register.simple_tag(room_words.mix_sentence)
register.simple_tag(room_words.mix_limit)
register.simple_tag(room_words.dropping_sentence)
register.simple_tag(room_words.limit_words)
register.simple_tag(room_words.unlimited_sentence)
register.simple_tag(room_words.why_words)
register.simple_tag(room_words.doubts_sentence)
register.simple_tag(room_words.hours_sentence)
register.simple_tag(room_words.new_plant_sentence)
register.simple_tag(room_words.new_plant_warning)
register.filter(place)


@dataclass(frozen=True)
class Outlook:
    headroom: Headroom
    forecast: Forecast


@register.simple_tag(takes_context=True)
def outlook(context: template.Context, standing: Standing) -> Outlook | None:
    """Nothing for a month that later entries have overtaken, or a plant with none."""
    plant: Plant = standing.plant
    if not plant.ledger.months_with_usage or standing.month < open_month(plant) - 1:
        return None
    return Outlook(Headroom(plant, open_month(plant)), load_forecast(context["installation"], plant))


@register.filter
def with_forecast(chart: Chart, ahead: Outlook | None) -> Chart:
    if not ahead or not ahead.forecast.expected:
        return chart
    first = chart.history[0].month
    return chart.with_estimates([each for each in ahead.forecast.standings if each.month >= first])


@register.inclusion_tag("planning/month_room.html", takes_context=True)
def month_room(context: template.Context, standing: Standing, form: MonthForm) -> dict[str, Any]:
    """Not for an earlier month: more used then would also be in the totals of the months after it."""
    if standing.month < standing.plant.last_month_with_usage or not standing.limits:
        return {}
    headroom = Headroom(standing.plant, standing.month)
    line = headroom.still_open if standing.broken else headroom.main
    left_out = any(not (row.line or row.is_blank) for row in form.lines.kept)
    has_fault = left_out or (form.is_bound and not form.events.is_sound)
    return {"headroom": headroom, "line": line, "has_fault": has_fault}
