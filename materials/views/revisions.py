from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.web.pages import form_page, posted
from installations.models import Installation
from materials.forms import RevisionForm
from materials.models import Revision
from materials.services import materials as service
from materials.services.classes import caps_content
from materials.services.loading import load_hap_list


@needs(Role.DATA_ENTRY)
def new_revision(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    material = get_object_or_404(installation.materials.filter(blend=None), pk=pk)
    latest = material.revisions.order_by(F("effective").desc(nulls_last=True)).first()
    form = RevisionForm(posted(request), load_hap_list(installation), like=latest)
    intro = "This starts as a copy of the latest SDS. Months before the plant began using it keep the SDS they have."
    return _page(
        request, form, Revision(material=material), title=f"A new SDS for {material.name}", intro=intro
    )


@needs(Role.DATA_ENTRY)
def edit_revision(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    row = get_object_or_404(Revision, pk=pk, material__installation=installation)
    return _page(
        request,
        RevisionForm(posted(request), load_hap_list(installation), like=row, is_new=False),
        row,
        title=f"Correct the {row} for {row.material.name}",
        intro="This recalculates every month that uses this SDS. If the supplier sent a new one, add that instead.",
        delete=installation.url("delete-revision", pk),
    )


def _page(request: HttpRequest, form: RevisionForm, row: Revision, **context: str) -> HttpResponse:
    page = row.material.get_absolute_url()

    def save() -> str:
        service.save_revision(row, form.revision)
        messages.success(request, f"The {row} is saved, and the totals are recalculated.")
        return f"{page}?sds={row.pk}"

    caps = {"has_caps": caps_content(row.material.installation), "stored_material": row.material}
    return form_page(request, form, save, "materials/sds_form.html", back=page, **caps, **context)


@needs(Role.DATA_ENTRY)
@require_POST
def check_ingredients(request: HttpRequest, installation: Installation) -> HttpResponse:
    """What each typed ingredient will count as. Stores nothing."""
    form = RevisionForm(request.POST, load_hap_list(installation))
    form.is_valid()
    return render(request, "materials/verdicts.html", {"rows": form.rows})
