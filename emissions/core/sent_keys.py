"""A program's own name for a usage line, kept so that sending the line again adds nothing."""

import json
from dataclasses import dataclass
from decimal import Decimal

from common.months import Month
from common.numbers import plain
from common.units import UNITS
from emissions.core.methods import Cure, method_named
from emissions.core.records import Records, Usage


@dataclass(frozen=True)
class SentKey:
    key: str
    usage: Usage  # as last sent
    is_removed: bool = False


def content_of(records: Records, usage: Usage) -> str:
    """A stored format. The point and material go by number, so that renaming one changes nothing."""
    point, material = records.points[usage.point], records.materials[usage.material]
    amount = [plain(usage.quantity), usage.unit.name]
    return json.dumps([str(usage.month), point.pk, material.pk, *amount, usage.method or "", usage.cure])


def usage_in(records: Records, content: str, note: str) -> Usage | None:
    """None if its point or material has been deleted, so that no repeat could be taken."""
    month, point, material, quantity, unit, method, cure = json.loads(content)
    code = next((code for code, each in records.points.items() if each.pk == point), None)
    name = next((name for name, each in records.materials.items() if each.pk == material), None)
    if code is None or name is None:
        return None
    how = method_named(method), Cure(cure)
    return Usage(Month.parse(month), code, name, Decimal(quantity), UNITS.parse(unit), *how, note)
