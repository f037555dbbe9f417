from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from common.faults import Refused


class RefusalMiddleware(MiddlewareMixin):
    """Stored records that cannot be calculated get a page that says why, and no status."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, Refused):
            return render(request, "refused.html", {"faults": exception.faults}, status=409)
        return None
