"""A draft as `hapledger sds` prints it. The JSON is a public contract."""

import json
from decimal import Decimal
from typing import Any

from common.numbers import brief, plain
from common.words import listed
from datasheets.core.draft import Draft, Found


def draft_json(draft: Draft) -> str:
    density, revised = draft.density.value, draft.revised.value
    facts: dict[str, Found[Any]] = {
        "product": draft.product,
        "supplier": draft.supplier,
        "revision_date": draft.revised,
        "density": draft.density,
        "voc_percent": draft.voc_percent,
    }
    content = {
        "product": draft.product.value,
        "supplier": draft.supplier.value,
        "revision_date": revised.isoformat() if revised else None,
        "density_lb_per_gal": _number(density.lb_per_gal) if density else None,
        "density": _number(density.amount) if density else None,
        "density_unit": str(density.unit) if density else None,
        "voc_percent": _number(draft.voc_percent.value),
        "ingredients": [
            {
                "name": row.name,
                "cas": row.cas or None,
                "printed": row.printed,
                "percent": _number(row.percent),
                "hap": row.haps[0].name if row.haps else None,
                "haps": [hap.name for hap in row.haps],
                "source": row.source,
            }
            for row in draft.rows
        ],
        "sources": {name: found.source or None for name, found in facts.items()},
        "warnings": draft.warnings,
    }
    return json.dumps(content, indent=2) + "\n"


def draft_text(draft: Draft) -> str:
    density, voc = draft.density.value, draft.voc_percent.value
    facts = (
        ("Product", draft.product.value, draft.product.source),
        ("Supplier", draft.supplier.value, draft.supplier.source),
        ("Revision date", draft.revised.value, draft.revised.source),
        ("Density", density and f"{brief(density.lb_per_gal, 3)} lb/gal", draft.density.source),
        ("VOC", None if voc is None else f"{plain(voc)}% by weight", draft.voc_percent.source),
    )
    lines = []
    for label, value, source in facts:
        lines += [f"{label + ':':15}{value or ('left empty' if source else 'not found')}", *_quoting(source)]
    lines += ["", "Ingredients:" if draft.rows else "Ingredients:   none found"]
    for row in draft.rows:
        percent = "percent unknown" if row.percent is None else f"counted at {plain(row.percent)}%"
        verdict = f"  HAP: {listed(row.haps)}, {percent}" if row.haps else ""
        lines += [
            f"  {row.name or 'No name'} ({row.cas or 'no CAS number'})  {row.printed or 'left empty'}{verdict}",
            *_quoting(row.source),
        ]
    if draft.warnings:
        lines += ["", *(f"Warning: {warning}" for warning in draft.warnings)]
    return "\n".join([*lines, "", "This is a draft: check it against the SDS. Nothing was stored.", ""])


def _quoting(source: str) -> list[str]:
    return [f"      | {line}" for line in source.splitlines()]


def _number(value: Decimal | None) -> float | None:
    return None if value is None else float(value)
