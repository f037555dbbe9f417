"""Working by an installation's own clock: its today, and the times that are shown."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from common.zones import in_zone
from installations.models import Installation


@contextmanager
def local_time(installation: Installation) -> Iterator[None]:
    with in_zone(installation.time_zone), timezone.override(installation.time_zone or None):
        yield


def answer_in_local_time(request: HttpRequest, installation: Installation) -> None:
    """For the rest of the request, which includes a page that a middleware draws after the view has raised."""
    vars(request)["until_answered"].enter_context(local_time(installation))


class LocalTimeMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with ExitStack() as stack:
            vars(request)["until_answered"] = stack
            return self.get_response(request)
