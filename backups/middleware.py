"""A database that is damaged while the app runs gets a page that says so."""

import sys
from typing import Any

from django.core.signals import got_request_exception
from django.db import DatabaseError
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from backups.damage import is_corruption


@receiver(got_request_exception)
def _notice_damage(request: HttpRequest | None = None, **_: Any) -> None:
    """Unlike `process_exception`, this also hears of an error in reading who is signed in."""
    error = sys.exception()
    if request and isinstance(error, DatabaseError) and is_corruption(error):
        vars(request)["met_damage"] = True


class DamageMiddleware(MiddlewareMixin):
    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if getattr(request, "met_damage", False):
            return HttpResponse(render_to_string("backups/damaged.html"), status=500)
        return response
