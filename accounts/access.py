"""Who may open a view. Every view that is not open to all is wrapped by one of these."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from accounts.models import Role, User
from common.web.forms import STORED_DIGEST
from installations.local_time import answer_in_local_time
from installations.turns import in_turn

View = Callable[..., HttpResponseBase]


def user_of(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def needs(to_open: Role, to_change: Role | None = None) -> Callable[[View], View]:
    """Gives the view the installation in its address. To someone with no role there, it does not exist."""

    def decorate(view: View) -> View:
        @wraps(view)
        def wrapper(request: HttpRequest, installation: int, **arguments: Any) -> HttpResponseBase:
            user = user_of(request)
            found = get_object_or_404(user.installations(), pk=installation)
            role = user.role_in(found) or Role.VIEWER
            vars(request).update(installation=found, role=role)
            answer_in_local_time(request, found)
            needed = to_change if to_change and request.method not in ("GET", "HEAD") else to_open
            if not role.covers(needed):
                raise PermissionDenied(f"This needs the role “{needed}”, and yours here is “{role}”.")
            if STORED_DIGEST not in request.POST or "HX-Request" in request.headers:
                return view(request, found, **arguments)
            # What the form is compared with must still be what is stored when it is saved.
            with in_turn(found):
                return view(request, found, **arguments)

        return wrapper

    return decorate


def needs_site_administrator(view: View) -> View:
    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        if not user_of(request).is_superuser:
            raise PermissionDenied("Only the administrator of this HAP Ledger can do that.")
        return view(request, **arguments)

    return wrapper


def frame(request: HttpRequest) -> dict[str, Any]:
    """For templates: the page's installation, and `can.data_entry` and the like."""
    role = getattr(request, "role", None)
    can = {each.name.lower(): role.covers(each) for each in Role} if role else {}
    return {"installation": getattr(request, "installation", None), "can": can}
