from typing import Any

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.utils.decorators import method_decorator
from django.views.decorators.cache import never_cache

from accounts import first_visit
from accounts.forms import AdministratorForm
from common.web.pages import posted


@login_not_required
def welcome(request: HttpRequest) -> HttpResponse:
    if not first_visit.is_pending():
        return redirect("home")
    if not first_visit.is_allowed(request):
        return render(request, "accounts/token.html", status=403)
    form = AdministratorForm(posted(request))
    if form.is_valid():
        if user := first_visit.create_administrator(form):
            login(request, user, backend="django.contrib.auth.backends.ModelBackend")
        return redirect("home")
    return render(request, "accounts/welcome.html", {"form": form})


@method_decorator(login_not_required, name="dispatch")
class SignIn(LoginView):
    template_name = "accounts/sign_in.html"

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        return redirect("welcome") if first_visit.is_pending() else super().dispatch(request, *args, **kwargs)


@never_cache
def signed_in(request: HttpRequest) -> HttpResponse:
    """Asked before a form is sent. Signing in again changes the form's token, so it gives the present one."""
    return HttpResponse(get_token(request), content_type="text/plain")
