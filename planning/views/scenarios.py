from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import urlencode
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.faults import Problem
from common.web.pages import attempt, form_page, posted
from common.words import NAME_LENGTH
from compliance.services.loading import load_plant
from installations.models import Installation
from planning.core.baseline import Baseline, usual_start
from planning.core.changes import What
from planning.core.forecast import Forecast
from planning.core.ranking import Help
from planning.forms.scenario import ChangeForm, NewScenarioForm, ScenarioForm, filled_in
from planning.models import ScenarioChange
from planning.reports.scenario import (
    basis_words,
    ranking_sheet,
    saved_heading,
    scenario_cautions,
    scenario_sheet,
)
from planning.services import scenarios as service
from planning.services.plans import load_forecast
from planning.views.answers import page_or_workbook

CHANGE_PAGE = "planning/change.html"


def _forecast(installation: Installation) -> Forecast:
    return load_forecast(installation, load_plant(installation))


@needs(Role.VIEWER)
def scenario_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    forecast, page = _forecast(installation), "planning/what_if.html"
    plant, scenarios = forecast.recorded, installation.scenarios.prefetch_related("changes")
    saved = [service.outcome(scenario, forecast) for scenario in scenarios]
    try:
        current = Baseline(forecast, usual_start(forecast))
    except Problem:
        return page_or_workbook(request, page, None, plant=plant, saved=saved)
    found = Help(current)
    tables = [
        (
            x,
            saved_heading(x.total),
            [(each, urlencode(filled_in(each.change, plant.records))) for each in x.best],
        )
        for x in found.rankings
    ]
    context = {
        "plant": plant,
        "saved": saved,
        "help": found,
        "tables": tables,
        "has_best": any(each.best for each in found.rankings),
        "basis": basis_words(current),
    }
    return page_or_workbook(request, page, ranking_sheet(*found.rankings, notes=found.notes), **context)


@needs(Role.VIEWER)
def scenario_page(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    scenario, forecast = get_object_or_404(installation.scenarios, pk=pk), _forecast(installation)
    outcome = service.outcome(scenario, forecast)
    comparison = outcome.comparison
    return page_or_workbook(
        request,
        "planning/scenario.html",
        scenario_sheet(scenario.name, comparison) if comparison else None,
        plant=forecast.recorded,
        scenario=scenario,
        outcome=outcome,
        comparison=comparison,
        basis=comparison and basis_words(comparison.current),
        cautions=comparison and scenario_cautions(comparison),
    )


@needs(Role.DATA_ENTRY)
def new_scenario(request: HttpRequest, installation: Installation) -> HttpResponse:
    forecast = _forecast(installation)
    plant, back = forecast.recorded, installation.url("what-if")
    form = NewScenarioForm(posted(request), forecast=forecast)
    form.fields["from_month"].initial, form.fields["what"].initial = usual_start(forecast), What.MATERIAL
    for name in form.fields.keys() & request.GET.keys():
        form.fields[name].initial = request.GET[name]

    def save() -> str:
        name, start = form.cleaned_data["name"] or form.change.sentence, form.cleaned_data["from_month"]
        saved = service.add_scenario(installation, name[:NAME_LENGTH], start, form.change, plant.records)
        return saved.get_absolute_url()

    return form_page(request, form, save, CHANGE_PAGE, plant=plant, title="Try a change", back=back)


@needs(Role.DATA_ENTRY)
def extend_scenario(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    scenario, forecast = get_object_or_404(installation.scenarios, pk=pk), _forecast(installation)
    comparison, back = service.outcome(scenario, forecast).comparison, scenario.get_absolute_url()
    earlier = comparison.changes if comparison else ()
    form = ChangeForm(posted(request), forecast=forecast, start=scenario.from_month, earlier=earlier)

    def save() -> str:
        service.add_change(scenario, form.change, forecast.recorded.records)
        return back

    intro = f"To {scenario.name}, from {scenario.from_month.name}."
    context = {"plant": forecast.recorded, "title": "Add a change", "intro": intro, "back": back}
    return form_page(request, form, save, CHANGE_PAGE, **context)


@needs(Role.DATA_ENTRY)
def edit_scenario(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    scenario, forecast = get_object_or_404(installation.scenarios, pk=pk), _forecast(installation)
    form = ScenarioForm(posted(request), initial=vars(scenario).copy(), forecast=forecast)
    back, delete = scenario.get_absolute_url(), installation.url("delete-scenario", pk)

    def save() -> str:
        service.edit_scenario(scenario, form.cleaned_data["name"], form.cleaned_data["from_month"])
        return back

    context = {"plant": forecast.recorded, "title": "Edit a scenario", "back": back, "delete": delete}
    return form_page(request, form, save, "form.html", **context)


@needs(Role.DATA_ENTRY)
@require_POST
def delete_scenario(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    scenario = get_object_or_404(installation.scenarios, pk=pk)
    attempt(request, lambda: service.delete_scenario(scenario), "The scenario is deleted.")
    return redirect(installation.url("what-if"))


@needs(Role.DATA_ENTRY)
@require_POST
def remove_change(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(ScenarioChange, pk=pk, scenario__installation=installation)
    attempt(request, lambda: service.remove_change(row), "The change is removed.")
    return redirect(row.scenario)
