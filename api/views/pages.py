"""The pages for people: their tokens, and the API's reference."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from accounts.access import user_of
from api.services.tokens import make_token, revoke
from common.web.forms import Form, TextField
from common.web.pages import posted


class TokenForm(Form):
    name = TextField("Name", "The program that will use it. The history shows this name.", max_length=60)


@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    user, secret = user_of(request), ""
    if "revoke" in request.POST:
        for token in user.tokens.all():
            if str(token.pk) == request.POST["revoke"]:
                revoke(token)
                messages.success(request, f"“{token.name}” is revoked, and no longer works.")
        return redirect("tokens")
    form = TokenForm(posted(request))
    if form.is_valid():
        with form.checking():
            # Shown in this answer: a redirect would have to keep the secret in the session.
            secret, form = make_token(user, form.cleaned_data["name"]), TokenForm()
    return render(request, "api/tokens.html", {"form": form, "secret": secret, "tokens": user.tokens.all()})


@login_not_required
def docs(request: HttpRequest) -> HttpResponse:
    """Open to all: it holds no records, and the plant's programmer may have no sign-in."""
    return render(request, "api/docs.html")
