"""Views that belong to one installation."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from installations.models import Installation

View = Callable[..., HttpResponse]


def in_installation(view: View) -> View:
    """Gives the view the installation in its address, and lets the page's frame show it."""

    @wraps(view)
    def wrapper(request: HttpRequest, installation: int, **arguments: Any) -> HttpResponse:
        found = get_object_or_404(Installation, pk=installation)
        vars(request)["installation"] = found
        return view(request, found, **arguments)

    return wrapper


def frame(request: HttpRequest) -> dict[str, Any]:
    return {"installation": getattr(request, "installation", None)}
