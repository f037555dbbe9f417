"""The TRI worksheet, and the page for what it asks."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounts.access import needs
from accounts.models import Role
from annual.core.sheets.tri import tri_sheet
from annual.core.tri.report import Report
from annual.core.year import Year
from annual.forms import YearForm
from annual.tri_form import TriAnswersForm
from annual.tri_services import save_tri_answers
from annual.views.filings import of_year
from common.web.pages import form_page, posted
from compliance.services.loading import load_plant
from installations.models import Installation


@needs(Role.VIEWER)
def worksheet(request: HttpRequest, installation: Installation, as_workbook: bool = False) -> HttpResponse:
    return of_year(request, installation, "tri", lambda year: tri_sheet(Report(year)), as_workbook)


@needs(Role.ADMINISTRATOR)
def answers(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    chosen = YearForm(request.GET, plant)
    if not chosen.is_valid():
        raise Http404
    form = TriAnswersForm(posted(request), Report(Year(plant, chosen.number)))
    back = f"{installation.url('tri')}?year={chosen.number}"
    if not form.fields:
        messages.info(request, f"The records of {chosen.number} raise no question for TRI.")
        return redirect(back)

    def save() -> str:
        save_tri_answers(installation, form.changes)
        messages.success(request, "Your answers are saved.")
        return back

    but = ", except the pounds of waste" * form.asks_waste
    title, intro = "Answers for TRI", f"They hold for every year{but}."
    return form_page(
        request, form, save, "annual/tri_answers.html", title=title, intro=intro, back=back, plant=plant
    )
