from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.months import long_date, today
from common.web.pages import attempt, download, form_page, posted
from compliance.forms.due import DutyForm, RecurringReportForm
from compliance.models import Duty
from compliance.services import duties as service
from compliance.services.calendar_file import calendar_file
from installations.models import Installation
from mail.setup import site_address


@needs(Role.VIEWER)
def duty_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    context = {
        "to_do": installation.duties.filter(done_on=None).order_by(F("due").asc(nulls_last=True), "pk"),
        "done": installation.duties.exclude(done_on=None).order_by("-done_on"),
    }
    return render(request, "compliance/duties.html", context)


@needs(Role.DATA_ENTRY)
def edit_duty(
    request: HttpRequest, installation: Installation, pk: int | None = None, is_report: bool = False
) -> HttpResponse:
    duty = get_object_or_404(installation.duties, pk=pk) if pk else Duty(installation=installation)
    if is_report or duty.due_rule:
        return _recurring_report_page(request, duty)
    form, back = DutyForm(posted(request), duty), installation.url("duties")

    def save() -> str:
        service.save_duty(duty, **form.cleaned_data)
        messages.success(request, "The duty is saved.")
        return back

    delete = pk and not duty.key and installation.url("delete-duty", pk)
    return form_page(request, form, save, title=duty.full_title or "Add a duty", back=back, delete=delete)


def _recurring_report_page(request: HttpRequest, duty: Duty) -> HttpResponse:
    form, back = RecurringReportForm(posted(request), duty), duty.installation.url("duties")

    def save() -> str:
        service.save_recurring_report(duty, **form.cleaned_data)
        due = f" is due {long_date(duty.due)}" if duty.due else ""
        messages.success(request, f"Saved. {duty.full_title}{due}.")
        return back

    return form_page(
        request,
        form,
        save,
        title=duty.full_title or "Add a recurring report",
        intro="Each limit for each month, and any deviations. Marking one period's report as sent adds the next.",
        back=back,
        delete=duty.pk and duty.installation.url("delete-duty", duty.pk),
        deleting="No later report will fall due. Those that were sent are kept.",
    )


@needs(Role.DATA_ENTRY)
@require_POST
def finish_duty(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    duty = get_object_or_404(installation.duties, pk=pk)
    attempt(
        request, lambda: service.save_duty(duty, done_on=duty.done_on or today()), f"Done: {duty.full_title}."
    )
    return redirect(installation.url("duties"))


@needs(Role.DATA_ENTRY)
@require_POST
def delete_duty(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    duty = get_object_or_404(installation.duties, pk=pk)
    attempt(request, lambda: service.delete_duty(duty), "The duty is deleted.")
    return redirect(installation.url("duties"))


@needs(Role.VIEWER)
def calendar(request: HttpRequest, installation: Installation) -> HttpResponse:
    content = calendar_file(installation, site_address())
    return download(content, "text/calendar; charset=utf-8", f"{installation.name} due dates", "ics")
