from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from accounts.access import needs
from accounts.models import Role
from common.web.pages import form_page, posted
from installations.models import Installation
from materials.blend_form import BlendForm
from materials.models import Material
from materials.services.materials import save_blend


@needs(Role.DATA_ENTRY)
def new_blend(request: HttpRequest, installation: Installation) -> HttpResponse:
    return _page(
        request, Material(installation=installation), title="Add a blend", back=installation.url("materials")
    )


@needs(Role.DATA_ENTRY)
def edit_blend(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    material = get_object_or_404(installation.materials.exclude(blend=None), pk=pk)
    delete = installation.url("delete-material", pk)
    return _page(
        request, material, title=f"Edit {material.name}", back=material.get_absolute_url(), delete=delete
    )


def _page(request: HttpRequest, material: Material, **context: str) -> HttpResponse:
    form = BlendForm(posted(request), material)

    def save() -> str:
        save_blend(material, form.cleaned_data["name"], form.blend, form.cleaned_data.get("retired", False))
        messages.success(request, f"{material.name} is saved. Enter it each month like any other material.")
        return material.get_absolute_url()

    intro = "A resin that you thin with styrene or fill in the shop. Filler, glass and powders never count."
    return form_page(request, form, save, "materials/blend_form.html", intro=intro, **context)
