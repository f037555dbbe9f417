from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs, user_of
from accounts.models import Role
from common.months import is_day, long_date, parse_date, today
from common.web.pages import attempt, form_page, posted
from common.words import counted, name_key
from compliance.core.logbook import Practice, Result
from compliance.services.logbook import load_practice
from installations.models import Installation
from periodic import models
from periodic.core.usual import USUAL_CHECKS
from periodic.forms import ChecklistForm, PracticeForm
from periodic.services import checks as service

ENTRIES_PER_PAGE = 50


@needs(Role.DATA_ENTRY)
def checklist_page(request: HttpRequest, installation: Installation) -> HttpResponse:
    asked = request.GET.get("day", "")
    day = min(parse_date(asked), today()) if is_day(asked) else today()
    items = [each for each in service.checklist(installation, day) if each.practice.is_in_force(day)]
    form = ChecklistForm(posted(request), items, day, user_of(request).username)

    def save() -> str:
        service.record_checks(installation, form.entries)
        saved = f"Saved {counted(len(form.entries), 'check')} for {long_date(form.cleaned_data['date'])}."
        if any(each.result is Result.NOT_FINE for each in form.entries.values()):
            saved += " What is not fine goes into the period's report as a deviation."
        messages.success(request, saved)
        return installation.url("checklist")

    return form_page(request, form, save, "periodic/checklist.html", day=day)


@needs(Role.DATA_ENTRY)
def edit_check(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = (
        get_object_or_404(installation.practices, pk=pk) if pk else models.Practice(installation=installation)
    )
    has_log, back = bool(pk) and row.log.exists(), installation.url("duties")
    form = PracticeForm(posted(request), load_practice(row) if pk else None, has_log)

    def save() -> str:
        service.save_practice(row, form.practice)
        messages.success(request, "The check is saved.")
        return back

    taken = {name_key(name) for name in installation.practices.values_list("name", flat=True)}
    return form_page(
        request,
        form,
        save,
        "periodic/check_form.html",
        title=row.name or "Add a check",
        intro="It has a log, so its frequency and first date stay. To change them, end it and add another."
        * has_log,
        usual={}
        if pk
        else {name: each for name, each in USUAL_CHECKS.items() if name_key(name) not in taken},
        back=back,
        delete=pk and not has_log and installation.url("delete-check", pk),
    )


@needs(Role.DATA_ENTRY)
@require_POST
def start_usual(request: HttpRequest, installation: Installation) -> HttpResponse:
    if (name := request.POST.get("name", "")) not in USUAL_CHECKS:
        raise Http404
    row, practice = models.Practice(installation=installation), Practice(name, USUAL_CHECKS[name], today())
    done = f"Added, for {practice.how_often} from today. Change that if your permit says otherwise."
    attempt(request, lambda: service.save_practice(row, practice), done)
    return redirect(installation.url("duties"))


@needs(Role.DATA_ENTRY)
@require_POST
def delete_check(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.practices, pk=pk)
    attempt(request, lambda: service.delete_practice(row), "The check is deleted.")
    return redirect(installation.url("duties"))


@needs(Role.VIEWER)
def log_page(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.practices, pk=pk)
    entries = Paginator(row.log.all(), ENTRIES_PER_PAGE).get_page(request.GET.get("page"))
    return render(request, "periodic/log.html", {"practice": load_practice(row), "entries": entries})


@needs(Role.APPROVER)
@require_POST
def strike(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row, key = get_object_or_404(installation.practices, pk=pk), request.POST.get("entry", "")
    if entry := row.log.filter(pk=key).first() if is_key(key) else None:
        attempt(request, lambda: service.strike_entry(entry), "The entry is removed. The history keeps it.")
    return redirect(installation.url("log-of-check", pk))


def is_key(text: str) -> bool:
    return text.isdecimal() and len(text) < 10
