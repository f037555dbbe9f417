"""JSON in and out, with no number passing through binary floating point."""

import json
from collections import Counter
from datetime import date
from decimal import Decimal
from typing import Any

from django.http import HttpRequest
from ninja.renderers import BaseRenderer

from api.faults import Code, reject
from common.faults import quoted
from common.numbers import plain

MOST_MEGABYTES = 2
MOST_BYTES = MOST_MEGABYTES * 1024 * 1024


def read_body(request: HttpRequest) -> Any:
    """Numbers come as the text that was sent."""
    if request.content_type != "application/json":
        cause = "The request is not marked as JSON."
        raise reject(Code.NOT_JSON, cause, "Send the header Content-Type: application/json.")
    body = request.read(MOST_BYTES + 1)
    if len(body) > MOST_BYTES:
        cause = f"The request is over the limit of {MOST_MEGABYTES} MB."
        raise reject(Code.TOO_LARGE, cause, "Send the lines in several requests.")
    try:
        return json.loads(body, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        cause = f"The body is not JSON at line {error.lineno}, column {error.colno} ({error.msg})."
        raise reject(Code.MALFORMED, cause, "Write it with a JSON library.") from None
    except UnicodeDecodeError:
        raise reject(Code.MALFORMED, "The body is not UTF-8 text.", "Encode it as UTF-8.") from None
    except RecursionError:
        raise reject(Code.MALFORMED, "The body is nested too deeply.", "Send a flat list of lines.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Left alone, the last of two values would win unseen."""
    found = dict(pairs)
    if len(found) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise reject(Code.MALFORMED, f"One object has the field {quoted(name)} twice.", "Give it once.")
    return found


def written(value: Any) -> str:
    match value:
        case Decimal():
            return plain(value)
        case date():
            return json.dumps(value.isoformat())
        case dict():
            return (
                "{" + ", ".join(f"{json.dumps(name)}: {written(each)}" for name, each in value.items()) + "}"
            )
        case list() | tuple():
            return "[" + ", ".join(map(written, value)) + "]"
    return json.dumps(value, allow_nan=False)


class ExactRenderer(BaseRenderer):
    media_type = "application/json"

    def render(self, request: HttpRequest, data: Any, *, response_status: int) -> str:
        return written(data) + "\n"
