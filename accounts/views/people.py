from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.forms import ROLE_HELP, PersonForm
from accounts.models import Role, User
from accounts.services import people as service
from common.web.pages import attempt, form_page, posted
from installations.models import Installation


@needs(Role.ADMINISTRATOR)
def people(request: HttpRequest, installation: Installation) -> HttpResponse:
    context = {
        "members": installation.members.select_related("user"),
        "site_administrators": User.objects.filter(is_superuser=True),
        "roles": ROLE_HELP,
    }
    return render(request, "accounts/people.html", context)


@needs(Role.ADMINISTRATOR)
def new_person(request: HttpRequest, installation: Installation) -> HttpResponse:
    form, back = PersonForm(posted(request)), installation.url("people")

    def save() -> str:
        service.add_person(installation, form.user, Role(form.cleaned_data["role"]))
        messages.success(request, f"{form.user.username} can now sign in to {installation.name}.")
        return back

    return form_page(request, form, save, title="Add a person", back=back)


@needs(Role.ADMINISTRATOR)
@require_POST
def change_person(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    membership = get_object_or_404(installation.members, pk=pk)
    if membership.user == request.user:
        messages.error(request, "You cannot change your own role. Ask another administrator.")
    elif "remove" in request.POST:
        attempt(
            request, lambda: service.change_role(membership, None), f"{membership} no longer has access here."
        )
    elif request.POST.get("role") in Role.values:
        role = Role(request.POST["role"])
        attempt(
            request, lambda: service.change_role(membership, role), f"{membership} now has the role “{role}”."
        )
    return redirect(installation.url("people"))
