from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.months import Month, month_runs
from common.web.pages import attempt, form_page, posted
from emissions.core.records import Point
from emissions.core.warnings import control_warning
from emissions.forms.point import PointForm, carried
from emissions.models import EmissionPoint
from emissions.services import points as service
from emissions.tables import PointTable
from installations.changes import changing
from installations.models import Installation


@needs(Role.VIEWER)
def point_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    points = installation.points.prefetch_related("refits")
    has_shares = points.exclude(stack_percent=None).exists()
    table = PointTable.shown(request, points, exclude=() if has_shares else ("stack_percent",))
    return render(request, "emissions/points.html", {"table": table})


@needs(Role.ADMINISTRATOR)
def edit_point(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    row = get_object_or_404(installation.points, pk=pk) if pk else EmissionPoint(installation=installation)
    form, back = PointForm(posted(request), row), installation.url("points")
    form.resume(carried(request.GET))

    def save() -> str:
        former = (
            {x.method for x, _ in form.stored.spans} - {form.point.latest.method} if form.stored else set()
        )
        with changing(installation):
            service.save_point(row, form.point)
            service.set_stack_percent(row, form.stack_percent_said)
        messages.success(request, f"{row.code} is saved.")
        since = max((Month.of(x.effective) for x in form.point.refits), default=installation.first_month)
        if months := sorted(
            set(row.usage.filter(method__in=former, month__gte=since).values_list("month", flat=True))
        ):
            kept = f"Lines of {month_runs(months)} name its former method themselves, and keep it."
            messages.warning(
                request, f"{kept} If that is wrong, change them under Details on each month's page."
            )
        if question := control_warning(form.point):
            messages.warning(request, question)
        return back

    title = f"Edit {row.code}" if pk else "Add an emission point"
    delete = pk and installation.url("delete-point", pk)
    spans = _spans(form.stored) if form.stored else []
    return form_page(
        request, form, save, "emissions/point_form.html", title=title, back=back, delete=delete, spans=spans
    )


def _spans(point: Point) -> list[tuple[Point, Month]]:
    """The point as it was at each time, with a month of that time."""
    months = [Month.of(each.effective) for each in point.refits]
    return [(point.at(month), month) for month in ([months[0] - 1, *months] if months else [])]


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_point(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(installation.points, pk=pk)
    attempt(request, lambda: service.delete_point(row), f"{row.code} is deleted.")
    return redirect(installation.url("points"))
