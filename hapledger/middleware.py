from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from common.faults import Refused


class RefusalMiddleware(MiddlewareMixin):
    """Stored records that cannot be calculated get a page that says why, and no status."""

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if isinstance(exception, Refused):
            return render(request, "refused.html", {"faults": exception.faults}, status=409)
        return None


class HeadMiddleware(MiddlewareMixin):
    """Neither Django nor waitress drops the body of an answer to HEAD, and a monitor would trip over it."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if request.method == "HEAD" and isinstance(response, HttpResponse):
            response.content = b""
        elif request.method == "HEAD" and isinstance(response, StreamingHttpResponse):
            response.streaming_content = ()
        return response
