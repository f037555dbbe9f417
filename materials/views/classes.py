from contextlib import suppress

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.faults import Problem
from common.web.pages import form_page, posted
from common.words import counted
from installations.models import Installation
from materials.class_forms import CLASS, ClassesForm, class_chosen, proposal
from materials.core.sds import KINDS, Material
from materials.forms import RevisionForm
from materials.services.classes import confirm_classes, kinds_limited_by_class, unclassed
from materials.services.loading import load_hap_list


@needs(Role.DATA_ENTRY)
def classes(request: HttpRequest, installation: Installation) -> HttpResponse:
    classing, back = kinds_limited_by_class(installation), installation.url("materials")
    form = ClassesForm(posted(request), unclassed(installation, classing), classing)

    def save() -> str:
        confirm_classes(installation, form.classes)
        messages.success(request, f"The class of {counted(len(form.classes), 'material')} is confirmed.")
        return back

    return form_page(request, form, save, "materials/classes.html", title="Confirm the classes", back=back)


@needs(Role.DATA_ENTRY)
@require_POST
def check_caps(request: HttpRequest, installation: Installation) -> HttpResponse:
    """The caps that an SDS would break as it is typed, and the class that its name suggests. Stores nothing."""
    typed = request.POST
    name, kind, its_class = typed.get("name", "").strip(), KINDS.get(typed.get("kind", "")), ""
    if row := next((x for x in installation.materials.all() if str(x.pk) == typed.get("material")), None):
        name, kind, its_class = row.name, KINDS.parse(row.kind), row.material_class
    elif kind:
        with suppress(Problem):  # saving says that it does not fit
            its_class = class_chosen(typed.get(CLASS, ""), kind)
    form = RevisionForm(typed, load_hap_list(installation))
    form.is_valid()
    revision = getattr(form, "revision", None)
    context = {
        "material": kind and revision and Material(name, kind, (revision,), material_class=its_class),
        "revision": revision,
        "has_class_box": CLASS in typed,
        "proposal": "" if its_class else proposal(name, kind or ""),
    }
    return render(request, "materials/caps.html", context)
