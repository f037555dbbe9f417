from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.access import needs
from accounts.models import Role
from common.months import Month, today
from common.sheets.xlsx import CONTENT_TYPE, write_sheets
from common.web.pages import download, form_page, posted
from compliance.core.logbook import Account
from compliance.core.plant import Plant
from compliance.core.recurring import Term
from compliance.models import Duty
from compliance.services.duties import save_duty
from compliance.services.loading import load_plant
from installations.models import Installation
from periodic.core.deviations import Deviation, of_check
from periodic.core.report import USUAL_TITLE, Report
from periodic.core.rounds import Upkeep
from periodic.core.sheet import periodic_sheet
from periodic.forms import ExplanationForm, SentForm, TermForm
from periodic.services.checks import explain
from periodic.views.checks import is_key

TEMPLATE = "periodic/report.html"


class Choice:
    """The months that an address asks for: a duty's, a range, or else the half year so far."""

    def __init__(self, request: HttpRequest, installation: Installation, plant: Plant) -> None:
        self.duty: Duty | None = None
        if key := request.GET.get("duty"):
            self.duty = installation.duties.filter(pk=key).first() if is_key(key) else None
            if not (self.duty and self.duty.term):
                raise Http404
            self.form, self.term, self.query = None, self.duty.term, f"duty={self.duty.pk}"
        else:
            running = Month.of(today())
            self.form = TermForm(request.GET, plant, Term(Term.around(running, 6).first, running))
            self.form.is_valid()
            self.term = self.form.term
            self.query = f"first={self.term.first}&last={self.term.last}"


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
def report_page(request: HttpRequest, installation: Installation, as_workbook: bool = False) -> HttpResponse:
    plant = load_plant(installation)
    choice = Choice(request, installation, plant)
    duty = choice.duty
    context: dict[str, Any] = {"plant": plant, "choice": choice, "duty": duty}
    if choice.form and choice.form.errors:
        return render(request, TEMPLATE, context, status=400)
    report = Report(plant, choice.term, duty.title if duty else USUAL_TITLE)
    sheet = periodic_sheet(report)
    if as_workbook:
        return download(
            write_sheets([sheet]), CONTENT_TYPE, f"Report {sheet.name} {installation.name}", "xlsx"
        )
    context |= {
        "report": report,
        "sheets": [sheet],
        "deviations": [(each, _explained_at(installation, each, choice.query)) for each in report.deviations],
        "unexplained": sum(not each.account for each in report.deviations),
    }
    if not duty:
        return render(request, TEMPLATE, context)
    form = SentForm(posted(request), initial={"note": duty.note})

    def save() -> str:
        save_duty(duty, **form.cleaned_data)
        messages.success(request, f"{duty.full_title} is marked as sent, and a copy is among the documents.")
        return installation.url("duties")

    return form_page(request, form, save, TEMPLATE, **context)


def _explained_at(installation: Installation, deviation: Deviation, query: str) -> str:
    if not deviation.practice:
        return installation.url("exceedance", Month.of(deviation.last))
    return f"{installation.url('explain-check', deviation.practice.pk)}?{query}&day={deviation.first}"


@needs(Role.DATA_ENTRY)
def explain_page(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row, plant = get_object_or_404(installation.practices, pk=pk), load_plant(installation)
    choice = Choice(request, installation, plant)
    upkeep = (Upkeep(each, choice.term, plant.ledger) for each in plant.logbook.practices if each.pk == pk)
    deviations = [deviation for each in upkeep for deviation in of_check(each)]
    form = ExplanationForm(posted(request), deviations, request.GET.get("day", ""))
    back = f"{installation.url('periodic-report')}?{choice.query}"

    def save() -> str:
        data = form.cleaned_data
        explain(row, data["days"], Account(data["cause"], data["corrective_action"]))
        messages.success(request, "The cause and the corrective action are saved, and are in the report.")
        return back

    intro = "One cause can serve for several deviations." if deviations[1:] else ""
    intro = intro if deviations else f"This check has no deviation in {choice.term.name}."
    return form_page(request, form, save, plant=plant, title=f"Deviation: {row.name}", intro=intro, back=back)
