"""Whatever goes wrong becomes an answer of one JSON shape."""

import logging
from dataclasses import asdict
from typing import Any

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from ninja.errors import AuthenticationError, ValidationError

from api.exact_json import written
from api.faults import HTTP_STATUS, Code, Rejected, RequestFault, reject
from common.faults import Problem, Refused
from common.words import listed
from inspection.services.amending import NeedsReason
from installations.models import Installation

log = logging.getLogger(__name__)


def error_response(request: HttpRequest, error: Any) -> HttpResponse:
    rejected = _as_rejection(error)
    pending = error if isinstance(error, NeedsReason) else None
    answer = {
        "error": rejected.code,
        "faults": [asdict(fault) for fault in rejected.faults],
        "signed_months": [
            {"month": str(each.month), "differences": [asdict(one) for one in each.differences]}
            for each in (pending.alterations if pending else ())
        ],
        "digest": pending.digest if pending else None,
    }
    return HttpResponse(
        written(answer) + "\n",
        content_type="application/json; charset=utf-8",
        status=HTTP_STATUS[rejected.code],
        headers={"WWW-Authenticate": "Bearer"} if rejected.code is Code.UNAUTHORIZED else {},
    )


def _as_rejection(error: Exception) -> Rejected:
    match error:
        case Rejected():
            return error
        case AuthenticationError():
            remedy = "Send the header Authorization: Bearer TOKEN. Make one under “API tokens” in your menu."
            return reject(Code.UNAUTHORIZED, "The request has no token.", remedy)
        case NeedsReason():
            months = listed(each.month.name for each in error.alterations)
            remedy = "Read the differences. To go ahead, an approver repeats the request with a reason."
            remedy += " A digest, if sent, must be this one."
            return reject(
                Code.SIGNED_MONTH, f"This would alter what was signed for {months}.", remedy, "reason"
            )
        case ValidationError():
            names = [str(each["loc"][-1]) for each in error.errors]
            faults = (
                RequestFault(f"The {name} is missing.", f"Add ?{name}= and its value.", name)
                for name in names
            )
            return Rejected(Code.INVALID, faults)
        case Problem():
            return reject(Code.INVALID, error.cause, error.remedy, error.field or None)
        case Refused():
            faults = (RequestFault(f"{each.place}: {each.cause}", each.remedy) for each in error.faults)
            return Rejected(Code.RECORDS_CONFLICT, faults)
        case Installation.DoesNotExist():
            return reject(Code.NOT_FOUND, "The installation was deleted a moment ago.", "Check its ID.")
    log.error("An API request failed.", exc_info=error)
    if isinstance(error, OperationalError):
        return reject(Code.UNAVAILABLE, "The database is busy or out of reach.", "Repeat the request later.")
    remedy = "It is safe to repeat the request. If it fails again, the server's log says why."
    return reject(Code.SERVER_ERROR, "HAP Ledger failed to answer.", remedy)
