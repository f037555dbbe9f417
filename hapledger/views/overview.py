from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.access import user_of
from common.faults import Refused
from compliance.core.calendar import months_owed, present_month
from compliance.core.exceedances import unreported
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.services.loading import load_plants
from compliance.services.spans import of_the_present
from installations.local_time import local_time
from installations.models import Installation


@login_not_required
def healthz(request: HttpRequest) -> HttpResponse:
    Installation.objects.exists()
    return HttpResponse("ok\n", content_type="text/plain")


def home(request: HttpRequest) -> HttpResponse:
    first_two = user_of(request).installations()[:2]
    return redirect(first_two[0] if len(first_two) == 1 else "plants")


def plants(request: HttpRequest) -> HttpResponse:
    installations = list(user_of(request).installations())
    loaded = load_plants(installations, of_the_present)
    return render(
        request, "plants.html", {"plants": [_overview(each, loaded.get(each.pk)) for each in installations]}
    )


def _overview(installation: Installation, plant: Plant | Refused | None) -> dict[str, object]:
    if not isinstance(plant, Plant):
        return {"installation": installation}
    # What depends on today is settled here, since the page draws plants of several time zones.
    with local_time(installation):
        reports = unreported(plant)
        standing = Standing(plant, present_month(plant))
        return {
            "installation": installation,
            "standing": standing,
            "is_running": standing.is_running,
            "reports": reports,
            "countdown": reports[0].countdown if reports else "",
            "owed": months_owed(plant),
        }
