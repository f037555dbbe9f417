"""How the API refuses a request."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Code(StrEnum):
    MALFORMED = "malformed"
    UNAUTHORIZED = "unauthorized"
    FORBIDDEN = "forbidden"
    NOT_FOUND = "not_found"
    METHOD_NOT_ALLOWED = "method_not_allowed"
    KEY_CONFLICT = "key_conflict"
    SIGNED_MONTH = "signed_month"
    RECORDS_CONFLICT = "records_conflict"
    TOO_LARGE = "too_large"
    NOT_JSON = "not_json"
    INVALID = "invalid"
    SERVER_ERROR = "server_error"
    UNAVAILABLE = "unavailable"


HTTP_STATUS = {
    Code.MALFORMED: 400,
    Code.UNAUTHORIZED: 401,
    Code.FORBIDDEN: 403,
    Code.NOT_FOUND: 404,
    Code.METHOD_NOT_ALLOWED: 405,
    Code.KEY_CONFLICT: 409,
    Code.SIGNED_MONTH: 409,
    Code.RECORDS_CONFLICT: 409,
    Code.TOO_LARGE: 413,
    Code.NOT_JSON: 415,
    Code.INVALID: 422,
    Code.SERVER_ERROR: 500,
    Code.UNAVAILABLE: 503,
}


@dataclass(frozen=True)
class RequestFault:
    cause: str
    remedy: str
    field: str | None = None
    line: int | None = None  # counted from 1


class Rejected(Exception):
    """Nothing was done, for all of these reasons."""

    def __init__(self, code: Code, faults: Iterable[RequestFault]) -> None:
        self.code, self.faults = code, list(faults)
        super().__init__(code)


def reject(code: Code, cause: str, remedy: str, field: str | None = None) -> Rejected:
    return Rejected(code, [RequestFault(cause, remedy, field)])
