"""The operations, put together."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import TooManyFieldsSent
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, ValidationError
from ninja.operation import Operation

from api.access import BearerToken
from api.errors import error_response
from api.exact_json import ExactRenderer
from api.faults import Code, reject
from api.views import figures, set_up, totals, usage
from common.faults import quoted

View = Callable[..., HttpResponse]


class _Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        return operation.view_func.__name__


api = _Api(
    title="HAP Ledger API",
    version="1",
    description="Send `Authorization: Bearer TOKEN`. A token has its owner's role in each installation.",
    urls_namespace="api",
    docs_url=None,  # Ninja's own page has inline script
    auth=BearerToken(),
    renderer=ExactRenderer(),
)
for module in (set_up, usage, figures, totals):
    api.add_router("", module.router)
for kind in (Exception, AuthenticationError, ValidationError):
    api.add_exception_handler(kind, error_response)


@api.exception_handler(TooManyFieldsSent)
def _too_many_parameters(request: HttpRequest, error: Exception) -> HttpResponse:
    return error_response(
        request, reject(Code.TOO_LARGE, "The address has too many parameters.", "Shorten it.")
    )


def for_programs(view: View) -> View:
    """No sign-in page and no CSRF check, since no cookie is trusted; and a wrong method is told so in JSON."""

    @wraps(view)
    def wrapper(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code == 405:
            allowed = ", ".join(sorted(response["Allow"].split(", ")))
            cause = f"This address does not take {request.method}."
            response = error_response(request, reject(Code.METHOD_NOT_ALLOWED, cause, f"It takes {allowed}."))
            response["Allow"] = allowed
        return response

    return login_not_required(csrf_exempt(never_cache(wrapper)))


@for_programs
def unknown_address(request: HttpRequest, **_: str) -> HttpResponse:
    cause = f"There is nothing at {quoted(request.path, 200)}."
    return error_response(
        request, reject(Code.NOT_FOUND, cause, "See /api/v1/docs. No address ends in a slash.")
    )
