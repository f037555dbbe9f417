from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.numbers import brief
from common.web.pages import attempt, form_page, posted
from installations.changes import changing
from installations.models import Installation
from materials.class_forms import CLASS
from materials.forms import FILLER, EditMaterialForm, NewMaterialForm
from materials.services import materials as service
from materials.services.classes import (
    caps_content,
    has_classes,
    kinds_limited_by_class,
    unclassed,
)
from materials.services.loading import load_hap_list, load_material, with_their_sds
from materials.tables import MaterialFilter, MaterialTable


@needs(Role.VIEWER)
def material_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    stored = installation.materials.all()
    chosen, hap_list = MaterialFilter(request.GET, stored), load_hap_list(installation)
    rows, has_caps, classing = [], caps_content(installation), kinds_limited_by_class(installation)
    for row in with_their_sds(chosen.qs):
        material = load_material(row, hap_list)
        latest = material.revisions[-1]
        haps = ", ".join(f"{content.hap} {brief(content.percent, 4)}%" for content in latest.contents)
        facts = {"haps": haps, "density": latest.own_lb_per_gal, "effective": latest.effective}
        rows.append(
            {
                "name": row.name,
                "kind": f"{row.kind} blend" if row.is_blend else row.kind,
                "material_class": material.material_class
                or ("None yet" if material.kind in classing.offered else ""),
                "retired": row.retired,
                "to_check": material if has_caps and not row.retired else None,
                "url": row.get_absolute_url(),
                **facts,
            }
        )
    with_classes = classing or has_classes(installation)
    table = MaterialTable.shown(
        request,
        rows,
        order_by="name",
        empty_text="No material matches.",
        exclude=() if with_classes else (CLASS,),
    )
    context = {
        "table": table,
        "filters": chosen.form,
        "has_any": stored.exists(),
        "unclassed": len(unclassed(installation, classing)) if classing else 0,
    }
    return render(request, "materials/list.html", context)


@needs(Role.DATA_ENTRY)
def new_material(request: HttpRequest, installation: Installation) -> HttpResponse:
    form = NewMaterialForm(posted(request), load_hap_list(installation))
    classing = kinds_limited_by_class(installation)
    if classing or has_classes(installation):
        form.ask_class(classing)
    if classing.makes_boats:
        form.ask_filler()

    def save() -> str:
        typed = form.cleaned_data
        material = service.add_material(
            installation,
            typed["name"],
            typed["kind"],
            form.revision,
            typed.get(CLASS) or "",
            typed.get(FILLER),
        )
        messages.success(request, f"{material.name} is added. Check its HAPs below against the SDS.")
        return material.get_absolute_url()

    return form_page(
        request,
        form,
        save,
        "materials/sds_form.html",
        title="Add a material",
        has_caps=caps_content(installation),
        back=installation.url("materials"),
    )


@needs(Role.DATA_ENTRY)
def edit_material(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    material = get_object_or_404(installation.materials, pk=pk)
    if material.is_blend:
        return redirect(installation.url("edit-blend", pk))
    form = EditMaterialForm(posted(request), material)
    page = material.get_absolute_url()

    def save() -> str:
        typed = form.cleaned_data
        with changing(installation):
            service.edit_material(material, typed["name"], typed["kind"], typed["retired"], typed.get(CLASS))
            if FILLER in typed and FILLER in form.data:  # a program that sends none says nothing
                service.set_filler_percent(material, typed[FILLER])
        messages.success(request, f"{material.name} is saved.")
        return page

    delete = installation.url("delete-material", pk)
    return form_page(request, form, save, title=f"Edit {material.name}", back=page, delete=delete)


@needs(Role.DATA_ENTRY)
@require_POST
def delete_material(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    material = get_object_or_404(installation.materials, pk=pk)
    if attempt(request, lambda: service.delete_material(material), f"{material.name} is deleted."):
        return redirect(installation.url("materials"))
    return redirect(installation.url("edit-material", pk))
