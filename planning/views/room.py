from django.http import HttpRequest, HttpResponse

from accounts.access import needs
from accounts.models import Role
from compliance.services.loading import load_plant
from installations.models import Installation
from planning.core.headroom import Headroom
from planning.core.mix import open_month
from planning.forms.room import OtherLineForm
from planning.reports.room import room_sheet
from planning.views.answers import page_or_workbook


@needs(Role.VIEWER)
def room_page(request: HttpRequest, installation: Installation) -> HttpResponse:
    plant = load_plant(installation)
    headroom = Headroom(plant, open_month(plant))
    other = OtherLineForm(request.GET, plant.records)
    asked = [headroom.of(other.usage(headroom.month))] if other.is_valid() else []
    lines = [*asked, *headroom.of_every_line()]
    sheet = room_sheet(headroom, lines)
    without_density = sorted({each.usage.material for each in lines if headroom.lacks_density(each)})
    return page_or_workbook(
        request,
        "planning/room.html",
        sheet,
        plant=plant,
        headroom=headroom,
        line=asked[0] if asked else headroom.main,
        is_asked=bool(asked),
        other=other,
        without_density=[plant.records.materials[name] for name in without_density],
    )
