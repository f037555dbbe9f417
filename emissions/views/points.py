from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from common.web.pages import attempt, form_page, posted
from emissions.forms.point import PointForm
from emissions.models import EmissionPoint
from emissions.services import points as service
from emissions.tables import PointTable
from installations.access import in_installation
from installations.models import Installation


@in_installation
def point_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    return render(
        request, "emissions/points.html", {"table": PointTable.shown(request, installation.points.all())}
    )


@in_installation
def edit_point(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = get_object_or_404(installation.points, pk=pk) if pk else EmissionPoint(installation=installation)
    form, back = PointForm(posted(request), row), installation.url("points")

    def save() -> str:
        service.save_point(row, form.point)
        messages.success(request, f"{row.code} is saved.")
        return back

    title = f"Edit {row.code}" if pk else "Add an emission point"
    return form_page(
        request, form, save, title=title, back=back, delete=pk and installation.url("delete-point", pk)
    )


@in_installation
@require_POST
def delete_point(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.points, pk=pk)
    attempt(request, lambda: service.delete_point(row), f"{row.code} is deleted.")
    return redirect(installation.url("points"))
