"""What the annual forms need beyond the monthly records: design rates and dust."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from annual import services
from annual.core.potential import Potential
from annual.forms import DesignRateForm, DustActivityForm, DustSourceForm, YearForm
from common.web.pages import attempt, form_page, posted
from compliance.core.dust import DustKind
from compliance.core.thresholds import MISSOURI
from compliance.models import DustSource
from compliance.services import potential_inputs
from compliance.services.loading import load_dust_source, load_plant
from emissions.models import DesignRate
from installations.models import Installation

GRINDING_INTRO = "The factors filled in are one Missouri plant's. Check them against your own permit."


@needs(Role.VIEWER)
def input_lists(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    context = {
        "plant": plant,
        "rates": installation.design_rates.select_related("point").order_by("point__code", "pk"),
        "faults": Potential(plant).faults if plant.records.design_rates else [],
        "are_missouris": plant.thresholds == MISSOURI,
    }
    return render(request, "annual/inputs.html", context)


@needs(Role.ADMINISTRATOR)
def edit_design_rate(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = get_object_or_404(installation.design_rates, pk=pk) if pk else DesignRate(installation=installation)
    form, back = DesignRateForm(posted(request), row), installation.url("potential-inputs")

    def save() -> str:
        services.save_design_rate(row, form.design_rate)
        messages.success(request, "The design rate is saved.")
        return back

    title = "Edit a design rate" if pk else "Add a design rate"
    return form_page(
        request, form, save, title=title, back=back, delete=pk and installation.url("delete-design-rate", pk)
    )


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_design_rate(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.design_rates, pk=pk)
    attempt(request, lambda: services.delete_design_rate(row), "The design rate is deleted.")
    return redirect(installation.url("potential-inputs"))


@needs(Role.ADMINISTRATOR)
def edit_dust_source(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = get_object_or_404(installation.dust_sources, pk=pk) if pk else DustSource(installation=installation)
    kind, back = request.GET.get("kind", ""), installation.url("potential-inputs")
    form = DustSourceForm(posted(request), load_dust_source(row) if pk else None, kind)

    def save() -> str:
        potential_inputs.save_dust_source(row, form.source)
        messages.success(request, f"{row.name} is saved.")
        return back

    return form_page(
        request,
        form,
        save,
        "annual/dust_form.html",
        title=f"Edit {row.name}" if pk else "Add a dust source",
        intro=GRINDING_INTRO if kind == DustKind.GRINDING else "",
        back=back,
        delete=pk and installation.url("delete-dust-source", pk),
    )


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_dust_source(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.dust_sources, pk=pk)
    attempt(request, lambda: potential_inputs.delete_dust_source(row), f"{row.name} is deleted.")
    return redirect(installation.url("potential-inputs"))


@needs(Role.DATA_ENTRY)
def dust_activity(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    chosen = YearForm(request.GET, plant)
    if not chosen.is_valid():
        raise Http404
    if not plant.dust_sources:
        messages.info(request, "Add a dust source first.")
        return redirect(installation.url("potential-inputs"))
    year = chosen.number
    form, back = (
        DustActivityForm(posted(request), plant.dust_sources, year),
        f"{installation.url('inventory')}?year={year}",
    )

    def save() -> str:
        potential_inputs.save_dust_activity(installation, year, form.amounts)
        messages.success(request, f"The dust activity of {year} is saved.")
        return back

    intro = "Give the whole year's amount for each source. Type 0 if there was none; a blank means not known."
    return form_page(
        request, form, save, title=f"Dust activity in {year}", intro=intro, back=back, plant=plant
    )
