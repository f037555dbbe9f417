from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.web.pages import attempt, form_page, posted
from emissions.core.warnings import control_warning
from emissions.forms.point import PointForm
from emissions.models import EmissionPoint
from emissions.services import points as service
from emissions.tables import PointTable
from installations.models import Installation


@needs(Role.VIEWER)
def point_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    return render(
        request,
        "emissions/points.html",
        {"table": PointTable.shown(request, list(installation.points.all()))},
    )


@needs(Role.ADMINISTRATOR)
def edit_point(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = get_object_or_404(installation.points, pk=pk) if pk else EmissionPoint(installation=installation)
    form, back = PointForm(posted(request), row), installation.url("points")

    def save() -> str:
        service.save_point(row, form.point)
        messages.success(request, f"{row.code} is saved.")
        if question := control_warning(form.point):
            messages.warning(request, question)
        return back

    title = f"Edit {row.code}" if pk else "Add an emission point"
    delete = pk and installation.url("delete-point", pk)
    return form_page(request, form, save, "emissions/point_form.html", title=title, back=back, delete=delete)


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_point(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.points, pk=pk)
    attempt(request, lambda: service.delete_point(row), f"{row.code} is deleted.")
    return redirect(installation.url("points"))
