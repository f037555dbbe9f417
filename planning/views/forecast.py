from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from accounts.access import needs
from accounts.models import Role
from common.web.pages import form_page, posted
from compliance.chart import MONTHS_SHOWN, Chart, chart_of
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from installations.models import Installation
from planning.core.backtest import accuracy_of
from planning.core.forecast import Forecast
from planning.forms.plan import PlanForm
from planning.reports.forecast import closeness, forecast_sheet, method_words
from planning.services.plans import load_forecast, save_plan
from planning.views.answers import page_or_workbook


@needs(Role.VIEWER)
def forecast_page(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    forecast = load_forecast(installation, plant)
    accuracy = accuracy_of(forecast)
    return page_or_workbook(
        request,
        "planning/forecast.html",
        forecast_sheet(forecast, accuracy),
        plant=plant,
        forecast=forecast,
        chart=_chart(forecast),
        closeness=closeness(forecast, accuracy),
        method=method_words(forecast),
    )


def _chart(forecast: Forecast) -> Chart | None:
    if not forecast.pressing:
        return None
    plant = forecast.recorded
    months = max(plant.records.first_month, forecast.start - MONTHS_SHOWN).through(forecast.start - 1)
    return chart_of(forecast.pressing, [Standing(plant, month) for month in months], forecast.standings)


@needs(Role.DATA_ENTRY)
def plan_page(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    form = PlanForm(posted(request), forecast=load_forecast(installation, plant))

    def save() -> str:
        save_plan(installation, form.plan)
        messages.success(request, "The plan is saved." if form.plan else "The plan is cleared.")
        return installation.url("forecast")

    return form_page(request, form, save, "planning/plan.html", plant=plant, mix=form.forecast.mix)
