"""The three annual forms, on screen and as workbooks."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from annual.core.county import CountyForm
from annual.core.inventory import Inventory
from annual.core.potential import Potential
from annual.core.sheets.county import county_sheet
from annual.core.sheets.inventory import inventory_sheet
from annual.core.sheets.potential import potential_sheet
from annual.core.year import Year
from annual.forms import YearForm
from common.sheets.cells import Sheet
from common.sheets.xlsx import CONTENT_TYPE, write_sheets
from common.web.pages import download
from compliance.services.loading import load_plant
from installations.models import Installation


@needs(Role.VIEWER)
def inventory(request: HttpRequest, installation: Installation, as_workbook: bool = False) -> HttpResponse:
    return of_year(
        request, installation, "inventory", lambda year: inventory_sheet(Inventory(year)), as_workbook
    )


@needs(Role.VIEWER)
def county_form(request: HttpRequest, installation: Installation, as_workbook: bool = False) -> HttpResponse:
    return of_year(request, installation, "county", lambda year: county_sheet(CountyForm(year)), as_workbook)


@needs(Role.VIEWER)
def potential(request: HttpRequest, installation: Installation, as_workbook: bool = False) -> HttpResponse:
    plant = load_plant(installation)
    sheet = potential_sheet(Potential(plant))
    if as_workbook:
        return _workbook(installation, sheet)
    has_inputs = plant.records.design_rates or plant.dust_sources
    return render(request, "annual/potential.html", {"plant": plant, "sheets": [sheet] if has_inputs else []})


def of_year(
    request: HttpRequest,
    installation: Installation,
    page: str,
    draw: Callable[[Year], Sheet],
    as_workbook: bool,
) -> HttpResponse:
    plant, template = load_plant(installation), f"annual/{page}.html"
    chosen = YearForm(request.GET, plant)
    if not chosen.is_valid():
        return render(request, template, {"plant": plant, "chosen": chosen}, status=400)
    year = Year(plant, chosen.number)
    if as_workbook:
        return _workbook(installation, draw(year))
    return render(request, template, {"plant": plant, "chosen": chosen, "year": year, "sheets": [draw(year)]})


def _workbook(installation: Installation, sheet: Sheet) -> HttpResponse:
    return download(write_sheets([sheet]), CONTENT_TYPE, f"{sheet.name} {installation.name}", "xlsx")
