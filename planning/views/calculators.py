"""They read no usage. In a plant's address they keep its tabs around them, and offer its own methods."""

from django.http import HttpRequest, HttpResponse

from emissions.core.methods import METHODS
from emissions.core.warnings import line_warnings
from emissions.services.loading import load_methods
from installations.models import Installation
from planning.forms.calculators import CfaColumnForm, FactorForm
from planning.reports.calculators import CFA_LABEL, cfa_sheet, factor_sheet
from planning.views.answers import page_or_workbook


def calculator(request: HttpRequest, installation: Installation | None = None) -> HttpResponse:
    methods = load_methods(installation) if installation else METHODS
    form, page = FactorForm(request.GET or None, methods=methods), "planning/calculator.html"
    if not form.is_valid():
        return page_or_workbook(request, page, None, form=form)
    warnings = list(line_warnings(form.line))
    return page_or_workbook(
        request, page, factor_sheet(form.line, form.has_amount), form=form, warnings=warnings
    )


def cfa_worksheet(request: HttpRequest, installation: Installation | None = None) -> HttpResponse:
    current, proposed = (CfaColumnForm(request.GET or None, prefix=side) for side in ("current", "proposed"))
    sheet = (
        cfa_sheet(current.worksheet, proposed.worksheet) if current.is_valid() & proposed.is_valid() else None
    )
    sides = {"Current": current, "Proposed": proposed}
    return page_or_workbook(request, "planning/cfa.html", sheet, sides=sides, label=CFA_LABEL)
