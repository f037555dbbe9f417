from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.web.pages import attempt
from emissions.services import retention as service
from installations.models import Installation
from materials.models import Revision


@needs(Role.DATA_ENTRY)
@require_POST
def delete_revision(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(Revision, pk=pk, material__installation=installation)
    attempt(request, lambda: service.delete_revision(row), f"The {row} is deleted.")
    return redirect(row.material)
