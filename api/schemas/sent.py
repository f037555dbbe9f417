"""The body that posts usage, for the OpenAPI page. `api.reading` checks it, so that all faults come at once."""

from typing import Any

from common.units import UNITS
from common.words import NAME_LENGTH, NOTE_LENGTH
from emissions.core.methods import CURES, METHODS

MOST_LINES = 2000


def _text(description: str, **more: Any) -> dict[str, Any]:
    return {"type": "string", "description": description, **more}


LINE_FIELDS = {
    "key": _text(
        "Your own name for this line, such as its ticket number: one per line in the installation, for good.",
        maxLength=NAME_LENGTH,
    ),
    "month": _text("2026-08, or a day in it such as 2026-08-19.", pattern=r"^\d{4}-\d\d(-\d\d)?$"),
    "emission_point": _text("The point's ID."),
    "material": _text("The material's name. Letter case and spacing do not matter."),
    "quantity": {
        "type": ["number", "string"],
        "minimum": 0,
        "description": "Kept digit for digit. 0 is idle.",
    },
    "unit": _text("A volume needs a density on the SDS.", enum=UNITS.words),
    "method": _text("Left out, the point's usual method.", enum=METHODS.words),
    "cure": _text("Left out, open.", enum=CURES.words),
    "note": _text("Shown with the line.", maxLength=NOTE_LENGTH),
}
BATCH_FIELDS = {
    "lines": {
        "type": "array",
        "minItems": 1,
        "maxItems": MOST_LINES,
        "items": {
            "title": "Line",
            "type": "object",
            "properties": LINE_FIELDS,
            "required": ["key", "month", "emission_point", "material", "quantity", "unit"],
            "additionalProperties": False,
        },
    },
    "reason": _text("Why a signed month must change. Needs the approver's role.", maxLength=NOTE_LENGTH),
    "digest": _text(
        "From a signed_month error. With it, the reason covers only the differences shown there."
    ),
}
EXAMPLE_LINE = {
    "key": "example-1",
    "month": "2026-08",
    "emission_point": "EP-02",
    "material": "Laminating resin",
    "quantity": 452.5,
    "unit": "lb",
}
BATCH_BODY = {
    "requestBody": {
        "required": True,
        "content": {
            "application/json": {
                "schema": {
                    "title": "Batch",
                    "type": "object",
                    "properties": BATCH_FIELDS,
                    "required": ["lines"],
                    "additionalProperties": False,
                },
                "example": {"lines": [EXAMPLE_LINE]},
            }
        },
    }
}
