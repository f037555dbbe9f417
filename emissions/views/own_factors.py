"""The methods that a plant defines by its own cited factors."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.web.pages import attempt, form_page, posted
from emissions.core.published import published_factors
from emissions.core.substances import ingredient_names
from emissions.forms.own_method import OwnMethodForm
from emissions.forms.point import carried
from emissions.services import own_factors as service
from emissions.services.loading import load_own_methods
from installations.models import Installation
from materials.services.loading import load_hap_list, load_materials


@needs(Role.VIEWER)
def own_factor_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    methods = load_own_methods(installation, load_hap_list(installation))
    context = {
        "methods": [(each, service.uses_of(installation, each)) for each in methods],
        "published": published_factors().values(),
        "carried": carried(request.GET).urlencode(),
        "point_form": _point_form(request, installation),
    }
    return render(request, "emissions/own_factors.html", context)


@needs(Role.ADMINISTRATOR)
def edit_own_method(request: HttpRequest, installation: Installation, pk: int | None = None) -> HttpResponse:
    """A method is addressed by any one of its factors."""
    hap_list = load_hap_list(installation)
    was = get_object_or_404(installation.factors, pk=pk).method if pk else ""
    like = next((each for each in load_own_methods(installation, hap_list) if each == was), None)
    picked = None if pk else published_factors().get(request.GET.get("published", ""))
    ingredients = ingredient_names(load_materials(installation, hap_list).values())
    form = OwnMethodForm(posted(request), hap_list, ingredients, picked.method if picked else like, bool(pk))
    page = installation.url("own-factors")

    def save() -> str:
        service.save_own_method(installation, form.own, was)
        point_form = _point_form(request, installation, form.own)
        then = "" if pk or point_form else " Now choose it for a point, or on a month's line."
        messages.success(request, f"{form.own.shop_name} is saved. {form.own.explanation}{then}")
        return point_form or page

    return form_page(
        request,
        form,
        save,
        "emissions/own_method_form.html",
        title=f"Edit {was}" if pk else "Add a method",
        picked=picked,
        back=_point_form(request, installation) or page,
        delete=pk and installation.url("delete-own-method", pk),
    )


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_own_method(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    name = get_object_or_404(installation.factors, pk=pk).method
    attempt(request, lambda: service.delete_own_method(installation, name), f"The method {name} is deleted.")
    return redirect(installation.url("own-factors"))


def _point_form(request: HttpRequest, installation: Installation, method: str = "") -> str:
    """The way back to the point form that someone came from, with what they had typed there."""
    typed = carried(request.GET)
    if not (point := typed.get("point")):
        return ""
    if method:
        typed["method"] = method
    pk = next((pk for pk in installation.points.values_list("pk", flat=True) if str(pk) == point), None)
    return (
        f"{installation.url('edit-point', pk) if pk else installation.url('new-point')}?{typed.urlencode()}"
    )
