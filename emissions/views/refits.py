"""A point's dated changes. Each is addressed by a month in which it is in force."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.months import Month, long_date
from common.web.pages import attempt, form_page, posted
from emissions.core.warnings import control_warning
from emissions.forms.refit import RefitForm
from emissions.services import points as service
from emissions.services.loading import load_methods, load_point
from installations.models import Installation


@needs(Role.ADMINISTRATOR)
def edit_refit(
    request: HttpRequest, installation: Installation, pk: int, month: Month | None = None
) -> HttpResponse:
    row, methods = get_object_or_404(installation.points, pk=pk), load_methods(installation)
    form = RefitForm(posted(request), load_point(row, methods), methods, month)
    back = installation.url("edit-point", pk)

    def save() -> str:
        service.save_point(row, form.point)
        messages.success(request, f"{row.code} is saved.")
        if question := control_warning(form.point):
            messages.warning(request, question)
        return back

    title, delete = f"Correct how {row.code} began" if month else f"Add a change at {row.code}", ""
    if form.refit:
        title = f"Correct the change at {row.code} on {long_date(form.refit.effective)}"
        delete = installation.url("delete-change-of-point", pk, Month.of(form.refit.effective))
    deleting = "Its months go back to the method and control before it."
    return form_page(
        request,
        form,
        save,
        "emissions/refit_form.html",
        title=title,
        back=back,
        delete=delete,
        deleting=deleting,
    )


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_refit(request: HttpRequest, installation: Installation, pk: int, month: Month) -> HttpResponse:
    row = get_object_or_404(installation.points, pk=pk)
    attempt(request, lambda: service.delete_refit(row, month), f"The change in {month.name} is removed.")
    return redirect(installation.url("edit-point", pk))
