from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.web.pages import attempt, form_page, posted
from installations.models import Installation
from materials.forms import ChemicalForm
from materials.services import chemicals as service
from materials.services.loading import load_hap_list
from materials.tables import ChemicalTable


@needs(Role.VIEWER)
def hap_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    found = [each for each in load_hap_list(installation).search(query) if query or each.is_listing]
    table = ChemicalTable.shown(
        request, found, empty_text="Nothing by that name or number is on the HAP list."
    )
    context = {"table": table, "query": query, "own": installation.chemicals.all()}
    return render(request, "materials/hap_list.html", context)


@needs(Role.DATA_ENTRY)
def new_chemical(request: HttpRequest, installation: Installation) -> HttpResponse:
    form, back = ChemicalForm(posted(request)), installation.url("hap-list")

    def save() -> str:
        service.add_chemical(installation, **form.cleaned_data)
        messages.success(request, "The chemical is added, and the totals are recalculated.")
        return back

    intro = "For a chemical or trade name that the list does not know. It applies to this installation only."
    return form_page(request, form, save, title="Add a chemical", intro=intro, back=back)


@needs(Role.DATA_ENTRY)
@require_POST
def delete_chemical(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    chemical = get_object_or_404(installation.chemicals, pk=pk)
    attempt(request, lambda: service.delete_chemical(chemical), f"{chemical.name} is removed.")
    return redirect(installation.url("hap-list"))
