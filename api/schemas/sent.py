"""The bodies that a program sends, for the OpenAPI page. `api.reading` checks them, so that all faults come at once."""

from typing import Any

from common.units import UNITS
from common.words import NAME_LENGTH, NOTE_LENGTH
from emissions.core.methods import CURES, METHODS
from emissions.core.operation import FIGURES

MOST_LINES = 2000


def _text(description: str, **more: Any) -> dict[str, Any]:
    return {"type": "string", "description": description, **more}


LINE_FIELDS = {
    "key": _text(
        "Your own name for this line, such as its ticket number: one per line in the installation, for good.",
        maxLength=NAME_LENGTH,
    ),
    "month": _text(
        "2026-08. Needed unless there is a date. A day written here names its month, and dates nothing.",
        pattern=r"^\d{4}-\d\d(-\d\d)?$",
    ),
    "date": _text("The day on which all of it was used, for a limit that goes by the day.", format="date"),
    "emission_point": _text("The point's ID."),
    "material": _text("The material's name. Letter case and spacing do not matter."),
    "quantity": {
        "type": ["number", "string"],
        "minimum": 0,
        "description": "Kept digit for digit. 0 is idle.",
    },
    "unit": _text("A volume needs a density on the SDS.", enum=UNITS.words),
    "method": _text(
        "One of the installation's methods. Left out, the point's in that month.", examples=METHODS.words
    ),
    "cure": _text("Left out, open.", enum=CURES.words),
    "note": _text("Shown with the line.", maxLength=NOTE_LENGTH),
}
OPERATION_FIELDS = {
    "emission_point": LINE_FIELDS["emission_point"],
    **{
        figure: {"type": ["number", "string", "null"], "description": "Left out, it stays. Null clears it."}
        for figure in FIGURES
    },
}
SHIPMENT_FIELDS = {
    **{name: LINE_FIELDS[name] for name in ("emission_point", "material")},
    "quantity": {"type": ["number", "string"], "description": "Of the whole shipment."},
    "unit": LINE_FIELDS["unit"],
    "percent": {
        "type": ["number", "string"],
        "description": "Of the shipment that is the material, uncured.",
    },
    "manifest": _text("Its number.", maxLength=NAME_LENGTH),
}
AMENDING_FIELDS = {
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


def _object(title: str, fields: dict[str, Any], required: str) -> dict[str, Any]:
    return {
        "title": title,
        "type": "object",
        "properties": fields,
        "required": required.split(),
        "additionalProperties": False,
    }


def _body(
    title: str, name: str, rows: dict[str, Any], example: dict[str, Any], least: int = 1
) -> dict[str, Any]:
    listing = {"type": "array", "minItems": least, "maxItems": MOST_LINES, "items": rows}
    content = {
        "schema": _object(title, {name: listing} | AMENDING_FIELDS, name),
        "example": {name: [example]},
    }
    return {"requestBody": {"required": True, "content": {"application/json": content}}}


BATCH_BODY = _body(
    "Batch", "lines", _object("Line", LINE_FIELDS, "key emission_point material quantity unit"), EXAMPLE_LINE
)
BATCH_FIELDS = BATCH_BODY["requestBody"]["content"]["application/json"]["schema"]["properties"]
OPERATION_BODY = _body(
    "Operation",
    "points",
    _object("Point", OPERATION_FIELDS, "emission_point"),
    {"emission_point": "EP-02", "days": 21, "hours": 168},
)
WASTE_BODY = _body(
    "Waste",
    "shipments",
    _object("Shipment", SHIPMENT_FIELDS, "emission_point material quantity unit percent"),
    {"emission_point": "EP-02", "material": "Laminating resin", "quantity": 55, "unit": "gal", "percent": 80},
    least=0,
)
